"""Derives a language's root list and costs from public sources. It is not in the wheel."""
