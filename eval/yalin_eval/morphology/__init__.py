"""Measures `yalin.morphology` on a treebank."""
