"""A Sphinx extension: `extensions = ["yalin.sphinx"]` gives a site's search yalin's terms.

Python indexes the pages, and the search page analyzes the query with the same model, in the script
that is built from plugins/javascript/sphinx/search.ts. A word that no page has matches the words
that it starts. The search works on a site that is opened from disk too, but shows no summaries.
"""

from __future__ import annotations

import base64
import gzip
import json
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sphinx.errors import ConfigError, ExtensionError
from sphinx.search import SearchLanguage
from sphinx.util import logging

from yalin.analyzer import Analyzer
from yalin.editions import EDITION, LANGUAGES, model_path
from yalin.errors import YalinError
from yalin.version import __version__

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.config import Config

__all__ = ["setup"]

_SCRIPT = Path(__file__).parent / "static" / "yalin-search.js"
_MODEL_SCRIPT = "yalin-model.js"

# It runs on the search page alone, so no other page loads the model. They are scripts because a
# site that is opened from disk may fetch nothing else.
_LOADER = """
if (typeof Search !== "undefined") {
  const here = document.currentScript.src;
  const load = (name) => new Promise((resolve, reject) => {
    const script = document.head.appendChild(document.createElement("script"));
    script.onload = resolve;
    script.onerror = () => reject(new Error(`cannot load ${script.src}`));
    script.src = new URL(`${name}?v=%(version)s`, here);
  });
  const ready = Promise.all(%(scripts)s.map(load))
    .then(() => yalin.takeOverSearch(%(options)s, YALIN_MODEL));
  const query = Search.query;
  Search.query = (text) => ready.then(() => query(text), (error) => {
    Search.stopPulse();
    Search.status.innerText = `yalin: ${error.message}`;
  });
}
"""


def setup(app: Sphinx) -> dict[str, Any]:
    app.require_sphinx((8, 1))
    app.add_config_value("yalin_options", {}, "env", types=[dict])
    app.connect("config-inited", _add_language)
    app.connect("build-finished", _write_scripts)
    return {
        "version": __version__,
        # With a new default edition, every page is indexed again.
        "env_version": EDITION,
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }


def _key(term: str) -> str:
    """Sphinx drops digits, does not require a short term, and matches inside a longer one."""
    return f"[{term}]"


class _Search(SearchLanguage):
    analyzer: Analyzer

    def split(self, input: str) -> list[str]:
        return [_key(term) for term in self.analyzer.index_terms(input)]

    def stem(self, word: str) -> str:
        """Only a page's meta keywords come here without being split."""
        return word if word.startswith("[") else "".join(self.split(word)[:1])

    def word_filter(self, word: str) -> bool:
        return word.startswith("[")


def _add_language(app: Sphinx, config: Config) -> None:
    code = config.html_search_language or config.language
    language = code.replace("-", "_").partition("_")[0]
    if language not in LANGUAGES:
        logging.getLogger(__name__).warning(
            f"yalin.sphinx leaves the search as it is, since the site's language is {code!r}: "
            "for Turkish, set language = 'tr' in conf.py",
            type="yalin",
            subtype="language",
        )
        return
    try:
        analyzer = Analyzer(**config.yalin_options, language=language)
    except (YalinError, TypeError) as error:
        raise ConfigError(f"yalin_options: {error}") from error
    attributes = {
        "lang": code,
        "language_name": f"{LANGUAGES[language].title()}, by yalin",
        "analyzer": analyzer,
        "js_splitter_code": _loader(analyzer),
    }
    app.add_search_language(type("YalinSearch", (_Search,), attributes))


def _loader(analyzer: Analyzer) -> str:
    options = analyzer.options
    del options["cache_size"]
    return _LOADER % {
        "version": f"{__version__}-{analyzer.language}{analyzer.edition}",
        "scripts": json.dumps([_SCRIPT.name, _MODEL_SCRIPT]),
        "options": json.dumps(options),
    }


def _write_scripts(app: Sphinx, error: Exception | None) -> None:
    search = getattr(getattr(app.builder, "indexer", None), "lang", None)
    if error or not isinstance(search, _Search):
        return
    if not _SCRIPT.exists():
        raise ExtensionError(
            "this yalin was installed without its script for browsers: run `make javascript` in "
            "yalin's source folder, and install yalin again"
        )
    model = Path(model_path(search.analyzer.edition, search.analyzer.language)).read_bytes()
    packed = base64.b64encode(gzip.compress(model, compresslevel=6, mtime=0))
    static = Path(app.outdir, "_static")
    static.mkdir(exist_ok=True)
    (static / _SCRIPT.name).write_bytes(_SCRIPT.read_bytes())
    (static / _MODEL_SCRIPT).write_bytes(b'var YALIN_MODEL = "%s";\n' % packed)
