"""Limits on files: above what people bring, and low enough to refuse a hostile file quickly."""

MAX_NESTING = 200  # of JSON values and XML elements
MAX_CELL_LENGTH = 10_000_000  # of a quoted cell that runs over several lines
MAX_UNPACKED_BYTES = 2_000_000_000  # of an Office file
MAX_WORD_XML_BYTES = 200_000_000  # of a Word file's text and markup, which are held in memory
MAX_PACKING_RATIO = 200  # real sheets and documents shrink about 5 to 50 times
MAX_SHEET_ROWS = 1_048_576  # Excel's own limit
MAX_ENTITY_LENGTH = 200  # of an entity that an XML file defines
