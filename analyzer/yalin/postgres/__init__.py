"""Full-text search in PostgreSQL: vectors and queries as parameters, and what to do with the hits.

It needs no extension, and its queries fit the extension's vectors too.
"""

from yalin.postgres.highlighting import highlight
from yalin.postgres.lexemes import quoted as quoted
from yalin.postgres.queries import tsquery
from yalin.postgres.ranking import rerank
from yalin.postgres.vectors import tsvector
from yalin.postgres.vectors import write_vector as write_vector

__all__ = ["highlight", "rerank", "tsquery", "tsvector"]
