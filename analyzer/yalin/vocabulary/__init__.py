"""The written words of some documents, and the speller that draws on them. It knows no index."""
