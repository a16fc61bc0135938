"""`Index`: documents, their terms and their ranking, in one SQLite file or in memory.

It is for one machine. Past that, the same queries go to a cluster through `yalin.elasticsearch`.
"""
