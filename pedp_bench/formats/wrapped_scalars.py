"""Since numpy 2, a program that writes a scalar with repr gives np.float64(4.0) for 4.0."""

import re

_SCALAR = re.compile(
    r"\b(?:np|NP)\.(?i:(?:u?int|float)[0-9]{1,3}|(?:u?long|u?int)(?:long|double|c|p)?)"
    r"\('?([-+.0-9a-zA-Z]{1,50})'?\)"
    r"""|\bnp\.str_\(('[^'\n]{0,500}'|"[^"\n]{0,500}")\)"""
    r"|\bnp\.(True|False)_"
)


def unwrapped(content: str) -> str:
    """The text as numpy 1 would have written it."""
    if "np." not in content and "NP." not in content:
        return content
    return _SCALAR.sub(r"\1\2\3", content)
