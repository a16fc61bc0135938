"""What `yalin search` does: reads a folder, indexes it with Whoosh, and ranks its documents."""

import yalin.whoosh  # noqa: F401  (names the missing extra before any module here needs Whoosh)
