"""`yalin search`: keeps a folder in step with an index, and says where in a file each hit is."""
