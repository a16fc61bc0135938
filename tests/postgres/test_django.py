"""A real Django project, with the models of docs/django.md and tests of its own."""

import os
import shutil
import subprocess
import sys

import pytest
from paths import FIXTURES
from postgres_samples import examples, shown_output

pytestmark = pytest.mark.slow

FIRST_MIGRATION = """from django.contrib.postgres.operations import CreateExtension
from django.db import migrations


class Migration(migrations.Migration):
    operations = [CreateExtension("yalin")]
"""


@pytest.fixture(scope="module")
def manage(newest, tmp_path_factory):
    project = shutil.copytree(FIXTURES / "django-project", tmp_path_factory.mktemp("web") / "site")
    product, _, article = examples("django.md", "python")
    (project / "shop" / "models.py").write_text(product + article, encoding="utf-8")
    for app in ("shop", "kinds"):
        (project / app / "migrations").mkdir()
        (project / app / "migrations" / "__init__.py").touch()
        (project / app / "migrations" / "0001_extension.py").write_text(FIRST_MIGRATION)
    environment = {
        **os.environ,
        "PGHOST": f"{newest.folder}/data",
        "PGUSER": "tester",
        "PGDATABASE": newest.new_database(),
    }

    def run(*arguments):
        command = [sys.executable, "-X", "utf8", "manage.py", *arguments]
        done = subprocess.run(
            command, cwd=project, env=environment, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout + done.stderr

    run("makemigrations")
    run("migrate")
    return run


def test_the_manuals_examples(manage):
    search = examples("django.md", "python")[1]
    assert manage("shell", "-v0", "-c", search).splitlines() == shown_output(search)
    (command,) = examples("django.md", "sh")
    assert manage(*command.split()[2:]) == "shop.Product.terms: 2 rows\n"


def test_a_migration_holds_all_of_a_field(manage):
    assert "No changes" in manage("makemigrations", "--check")


def test_the_projects_own_tests(manage):
    report = manage("test", "kinds")
    assert "Ran 0 " not in report and "OK" in report, report
