"""docs/django-haystack.md, as a Django project in a process of its own."""

import re
import subprocess
import sys

import pytest
from paths import ROOT

PAGE = (ROOT / "docs" / "django-haystack.md").read_text(encoding="utf-8")
DATABASE = "\nDATABASES = {'default': {'ENGINE': 'django.db.backends.sqlite3', 'NAME': 'db'}}"
MORE = """
>>> [hit.text for hit in SearchQuerySet().auto_query('"son hafta" -hırsızlıklar')]
['Son hafta']
>>> [hit.highlighted for hit in SearchQuerySet().autocomplete(starts="isc").highlight()]
[{'text': ['']}]
>>> call_command("update_index", verbosity=0)
>>> SearchQuerySet().filter(content="işçi").count()
1
"""
RUN = """
import doctest, os, sys, django
from django.core.management import call_command
os.environ["DJANGO_SETTINGS_MODULE"] = "settings"
django.setup()
call_command("migrate", run_syncdb=True, verbosity=0)
failed, tried = doctest.testfile("session", module_relative=False, encoding="utf-8")
sys.exit(failed or tried < 10)
"""


@pytest.mark.slow
def test_the_page_runs_as_shown(tmp_path):
    (tmp_path / "notes").mkdir()
    for name, text in re.findall(r"^```python\n# (\S+)\n(.*?)^```", PAGE, re.M | re.S):
        text += DATABASE if name == "settings.py" else ""
        (tmp_path / name).write_text(text, encoding="utf-8")
    (session,) = re.findall(r"^```pycon\n(.*?)^```", PAGE, re.M | re.S)
    (tmp_path / "session").write_text(session + MORE, encoding="utf-8")
    command = [sys.executable, "-X", "utf8", "-c", RUN]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
