"""Maps the source folders to packages; everything else is in pyproject.toml."""

from setuptools import find_packages, setup

setup(
    package_dir={
        "yalin": "analyzer/yalin",
        "yalin_eval": "eval/yalin_eval",
        "yalin_rules": "snowball_rules",
    },
    packages=[*find_packages("analyzer"), *find_packages("eval"), "yalin_rules"],
)
