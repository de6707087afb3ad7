"""The C++ core of `bnr`. Its extensions are absent where no compiler was found."""

from importlib import import_module

TECHNIQUES: tuple[str, ...] = ()
"""Those that can be switched off."""

WAY_OUT = "install a C++17 compiler and the Python headers, then install pedp-bench again"
"""What to do if the extensions are not available."""

try:
    TECHNIQUES = import_module("pedp_bench.native._bnr").TECHNIQUES
except ModuleNotFoundError:
    pass
except ImportError as error:
    WAY_OUT = f"install pedp-bench again on this machine ({error})"


def available() -> bool:
    """Whether the extensions are built, and run on this processor."""
    return bool(TECHNIQUES)
