"""The C++ core of `bnr`. Its extensions are absent where no compiler was found."""

from importlib import import_module

TECHNIQUES: tuple[str, ...] = ()
"""Those that can be switched off."""

_obstacle: str | None = None
try:
    TECHNIQUES = import_module("pedp_bench.native._bnr").TECHNIQUES
except ModuleNotFoundError:
    _obstacle = "install a C++17 compiler and the Python headers, then install pedp-bench again"
except ImportError as error:
    _obstacle = f"install pedp-bench again on this machine ({error})"


def missing() -> str | None:
    """What to do to get the extensions, or None if they work."""
    return _obstacle


def available() -> bool:
    """Whether the extensions work."""
    return _obstacle is None
