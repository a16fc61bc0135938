"""All that reads users' files.

`decoding` turns bytes into text, `textfiles` streams it, and `repairing` undoes wrong conversions.
On these stand `tables`, `wordlists` and `files`, which has a reader for each of the `formats` and
gives `parts`. `folders` finds the files, and `public` has `yalin.read_files`.
"""
