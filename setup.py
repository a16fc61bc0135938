"""Maps the source folders to packages, and builds the C code. The rest is in pyproject.toml."""

import os
import sys
import sysconfig
from glob import glob

from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext

# The stable ABI is CPython's, and its free-threaded builds lack it.
HAS_STABLE_ABI = sys.implementation.name == "cpython" and not sysconfig.get_config_var(
    "Py_GIL_DISABLED"
)
IS_PURE = os.environ.get("YALIN_PURE", "").strip().lower() not in ("", "0", "false", "no")
FLAGS = ["/std:c11"] if sys.platform == "win32" else ["-std=c11", "-O3", "-fvisibility=hidden"]


def files(*patterns):
    return sorted(path for pattern in patterns for path in glob(pattern))


C_RUNTIME = Extension(
    "yalin._native",
    sources=files("analyzer/native/*.c"),
    depends=files("analyzer/native/*.h"),
    define_macros=[("Py_LIMITED_API", "0x030A0000"), ("NDEBUG", None)],
    extra_compile_args=FLAGS,
    py_limited_api=True,
    optional=True,  # with no compiler, the Python runtime gives the same terms
)

# A library for SQLite to load, and no Python module. It finds the models by lying beside them.
TOKENIZER = Extension(
    "yalin.models.libyalin",
    sources=[
        path
        for path in files("analyzer/native/*.c", "plugins/utf8/*.c", "plugins/sqlite/*.c")
        if not os.path.basename(path).startswith("python_")
    ],
    depends=files("analyzer/native/*.h", "plugins/utf8/*.h", "plugins/sqlite/*.h"),
    include_dirs=["analyzer/native", "plugins/utf8"],
    define_macros=[("NDEBUG", None)],
    libraries=["dl", "pthread"] if sys.platform == "linux" else [],
    extra_compile_args=FLAGS,
    optional=True,
)


class BuildExtensions(build_ext):
    def get_ext_filename(self, fullname):
        if not fullname.endswith("libyalin"):
            return super().get_ext_filename(fullname)
        ending = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
        return os.path.join(*fullname.split(".")) + ending

    def get_export_symbols(self, ext):
        """Windows would look for a module's PyInit function."""
        return [] if ext.name == TOKENIZER.name else super().get_export_symbols(ext)


extensions = [] if IS_PURE else [C_RUNTIME, TOKENIZER] if HAS_STABLE_ABI else [TOKENIZER]

setup(
    package_dir={
        "yalin": "analyzer/yalin",
        "yalin_eval": "eval/yalin_eval",
        "yalin_rules": "snowball_rules",
    },
    packages=[*find_packages("analyzer"), *find_packages("eval"), "yalin_rules"],
    ext_modules=extensions,
    cmdclass={"build_ext": BuildExtensions},
    options={"bdist_wheel": {"py_limited_api": "cp310"}} if C_RUNTIME in extensions else {},
)
