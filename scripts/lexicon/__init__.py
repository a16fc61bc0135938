"""The steps of derive_roots.py."""
