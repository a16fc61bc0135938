from uuid import uuid4

from whoosh.filedb.filestore import RamStorage


def index_in_memory(schema):
    """Whoosh names a temporary folder after the index, so two processes must not share a name."""
    return RamStorage().create_index(schema, indexname=uuid4().hex)
