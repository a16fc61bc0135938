"""Only reads an old format: the SQLite index that `yalin search` kept in release 2.0.

Its files are read again, so all that is needed of it is its edition and language.
"""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

from yalin.analyzer import Analyzer
from yalin.errors import EditionError, YalinError
from yalin.layering import STEM
from yalin.search.storage import damaged

DATABASE = "index.sqlite"


def read_analyzer(location: Path, name: Path) -> Analyzer | None:
    """None if the run that was to make the index did not finish."""
    try:
        with closing(sqlite3.connect(location / DATABASE)) as connection:
            if not connection.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]:
                return None
            query = "SELECT max(options) FROM layers WHERE name = ?"
            return Analyzer(**json.loads(connection.execute(query, [STEM]).fetchone()[0]))
    except EditionError:
        raise
    except (sqlite3.DatabaseError, ValueError, TypeError) as error:
        if isinstance(error, sqlite3.OperationalError) and "no such" not in str(error):
            raise YalinError(f"{name}: SQLite cannot use the index: {error}") from error
        raise damaged(name, str(error)) from error
