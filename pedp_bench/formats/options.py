"""What a user can tell the readers where a file leaves something open."""

from dataclasses import dataclass

FORMATS = (
    "dimacs",
    "pace",
    "steinlib",
    "metis",
    "mtx",
    "edgelist",
    "csv",
    "tsv",
    "gml",
    "graphml",
    "pajek",
    "graph6",
    "sparse6",
)
MERGE_RULES = ("min", "max", "sum")


@dataclass(frozen=True)
class ReadOptions:
    format: str | None = None  # one of FORMATS; None lets the content decide
    columns: str | None = None  # "FROM,TO" or "FROM,TO,WEIGHT": names, or positions from 1
    merge: str | None = None  # one of MERGE_RULES, for repeated edges of different weight
    weighted: bool = False  # whether unusable weights are an error
    encoding: str | None = None
    header: bool | None = None  # whether a table's first row names its columns
