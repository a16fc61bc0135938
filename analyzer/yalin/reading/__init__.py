"""All that reads users' files.

`decoding` turns bytes into text, `textfiles` streams it, and `repairing` undoes wrong conversions.
On these stand `tables`, `wordlists` and `documents`, which has a reader for each of the `formats`.
`folders` finds the files.
"""
