"""Derives the root lists and guessers of Azerbaijani and Turkmen."""
