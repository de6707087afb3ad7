"""The C++ core of `bnr`. The extension `_bnr` is absent where no compiler was found."""

from importlib.util import find_spec

TECHNIQUES = (
    "bitsets",
    "elimination",
    "enumeration",
    "probing",
    "components",
    "parity",
    "bound",
    "squares",
    "covers",
    "lockstep",
    "deepening",
    "dominance",
    "swaps",
    "relaxation",
    "cuts",
    "sparsity",
)
"""Those that can be switched off."""


def available() -> bool:
    """Whether the extension is built."""
    return find_spec("pedp_bench.native._bnr") is not None
