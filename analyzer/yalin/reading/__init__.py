"""All that reads users' files."""
