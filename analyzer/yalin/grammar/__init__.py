"""Reads a rules folder. The compiler, `yalin explain` and `yalin.morphology` all build on this."""
