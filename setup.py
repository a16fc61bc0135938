"""Maps the source folders to packages, and builds the C runtime. The rest is in pyproject.toml."""

import sys
import sysconfig
from glob import glob

from setuptools import Extension, find_packages, setup

# The stable ABI is CPython's, and its free-threaded builds lack it.
HAS_STABLE_ABI = sys.implementation.name == "cpython" and not sysconfig.get_config_var(
    "Py_GIL_DISABLED"
)

C_RUNTIME = Extension(
    "yalin._native",
    sources=sorted(glob("analyzer/native/*.c")),
    depends=sorted(glob("analyzer/native/*.h")),
    define_macros=[("Py_LIMITED_API", "0x030A0000"), ("NDEBUG", None)],
    extra_compile_args=(
        ["/std:c11"] if sys.platform == "win32" else ["-std=c11", "-O3", "-fvisibility=hidden"]
    ),
    py_limited_api=True,
    optional=True,  # with no compiler, the Python runtime gives the same terms
)

setup(
    package_dir={
        "yalin": "analyzer/yalin",
        "yalin_eval": "eval/yalin_eval",
        "yalin_rules": "snowball_rules",
    },
    packages=[*find_packages("analyzer"), *find_packages("eval"), "yalin_rules"],
    ext_modules=[C_RUNTIME] if HAS_STABLE_ABI else [],
    options={"bdist_wheel": {"py_limited_api": "cp310"}} if HAS_STABLE_ABI else {},
)
