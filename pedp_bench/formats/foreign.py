"""Formats that we know by sight and do not read, each with a way to convert it."""

import re

from pedp_bench.formats.text import Text

_COMMENTS = r"(?:\s++|//[^\n]*+|#[^\n]*+|/\*(?s:.*?)\*/)*+"
_FROM_NAUTY = "Give the graph6 file that listg read"
_SAVE = "Save the graph as GraphML, or as one edge a line"
_LITERALS = (
    r"\w+\s*+(?:=|:=|<-)\s*+\w*+[\[{(]",  # A = [
    r"\[\s*+[\[(]|\{\s*+\{",  # a list of lists
    r"\[[-0-9.]++(?: ++[-0-9.]++)++(?:;|\]\n)",  # [0 1; or [0 1]
    r"\{\s*+(?:[0-9]++|'[^']*+'):",  # a dictionary
    r"\{[^{},]+ (?:<->|->|\\\[\w+Edge\]) ",
    r'Graph\[\{|"?(?:Und|D)irectedEdge\[',
)
_FOREIGN = {
    "DOT": (
        _COMMENTS + r'(?:strict\s+)?(?:di)?graph\s*(?:[\w.]+|"[^"]*")?\s*\{',
        "Convert it with Graphviz: gv2gml FILE > FILE.gml",
    ),
    "LEDA": (
        _COMMENTS + r"LEDA\.GRAPH\s",
        "Convert it with networkx: write_graphml(read_leda(FILE), NEW)",
    ),
    "digraph6": (r"(?:>>digraph6<<)?&[?-~]+(?:\n|\Z)", "Convert it with nauty's underlyingg"),
    "dreadnaut's compact form": (r";n[0-9]+d?g", "Convert it with nauty's dretog"),
    "Magma, Maple or GAP code": (r"\w+ := (?:(?:di)?graph<|matrix\(|\[\s*rec\()", _FROM_NAUTY),
    "nauty's summary of sizes": (r"graph [0-9]+ has [0-9]+ vertices", _FROM_NAUTY),
    "UCINET's DL": (r"\s*dl[\s,]+n[rcm]?\s*=", "Export it as Pajek"),
    "GDF": (r"\s*nodedef>", _SAVE),
    "Tulip's TLP": (r"\s*\(tlp\s", _SAVE),
    "networkx's text picture": (r"[╙╟]──|\+-- \S+\n\s*[|L]-[->] ", _SAVE),
    "plantri's edge code": (r">>edge_code", "Write planar code or graph6 instead"),
    "a graph or matrix as R prints it": (
        r"IGRAPH \w+ [UD]|\+ [0-9]+/[0-9]+ edges? |(?:.*\n){0,3} *\[1,\] ",
        "Save it with write.csv, or with igraph's write_graph",
    ),
    "a list in the notation of Python, Sage, MATLAB or Mathematica": (
        f"{_COMMENTS}(?:{'|'.join(_LITERALS)})",
        "Save one edge or one row of the matrix a line, without brackets, or save graph6",
    ),
    "Cytoscape's edge table": (
        r"(?![^\n]*source)(?=[^\n]*\bname\b)[^\n]*\binteraction\b.*\n.*\S \([^()]+\) \S",
        "Both ends stand in one cell. Export the network as GraphML, SIF or Cytoscape.js JSON",
    ),
    "PDF": (r"%PDF-", _SAVE),
    "a Git LFS pointer": (r"version https://git-lfs", "Fetch the file itself with git lfs pull"),
}


def refuse_foreign(text: Text) -> None:
    for name, (mark, advice) in _FOREIGN.items():
        if re.match(mark, text.content[:5000], re.IGNORECASE):
            raise text.error(None, f"this is {name}, which is not read. {advice}.")
