"""What `yalin search` does: reads a folder, indexes it, and ranks its documents."""
