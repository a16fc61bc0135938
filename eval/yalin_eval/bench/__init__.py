"""Measures yalin's speed and memory beside its peers. `make bench` runs it."""
