"""Compares two setups on a search log, with no judgments."""
