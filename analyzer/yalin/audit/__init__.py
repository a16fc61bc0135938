"""Checks what the analyzer makes of a catalogue's words, for `yalin audit`."""
