"""Tables as LaTeX, with booktabs. A file compiles alone, and can be input into a document."""

import unicodedata
from collections.abc import Iterable, Iterator

from tabulate import DataRow, TableFormat, tabulate

from pedp_bench.report.table import Column, Table, visible

_MOST_ROWS_IN_A_FLOAT = 26
_ROWS_ONLY = TableFormat(None, None, None, None, None, DataRow("", " & ", r" \\"), 0, None)

_PREAMBLE = (
    r"\documentclass{article}\usepackage[a4paper,landscape,margin=15mm]{geometry}"
    r"\usepackage{array,booktabs,graphicx,longtable}\begin{document}"
)
# LaTeX sets \@nodocument to \relax once a document has begun.
_OPENING = rf"""% Compile alone, or \input with array, booktabs, graphicx and longtable.
\expandafter\ifx\csname @nodocument\endcsname\relax\def\pedpbenchend{{}}\else
{_PREAMBLE}
\def\pedpbenchend{{\end{{document}}}}\fi
"""

_MATHS = {"|E|": "$|E|$", "|V|": "$|V|$", "LB0": "$LB_0$", "t(s)": "$t$(s)"}
_SYMBOLS = {
    **{symbol: f"\\{symbol}" for symbol in "&%$#_{}"},
    **{symbol: f"{{{symbol}}}" for symbol in "[]*"},  # or they would be arguments of \\
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    '"': r"\texttt{\char34}",
}
_ACCENTS = set("\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327")


def _character(character: str) -> str:
    if character.isascii():
        return _SYMBOLS.get(character, character)
    parts = unicodedata.normalize("NFD", character)
    is_accented = parts[0].isascii() and parts[1:] in _ACCENTS
    if (is_accented and character < "\u0180") or character in "ßæÆøØłŁ":
        return character
    return f"{{[}}U+{ord(character):04X}{{]}}"  # pdflatex has no glyph, and would stop


def latex_text(text: str) -> str:
    return "".join(map(_character, visible(text))).replace("--", "-{}-{}")


def _column_type(column: Column) -> str:
    if column.share:
        return rf">{{\raggedright\arraybackslash}}p{{\dimexpr{column.share}\linewidth-2\tabcolsep}}"
    return "r" if column.number else "l"


def _head(table: Table) -> Iterator[str]:
    yield r"\toprule"
    if groups := table.groups():
        spans = [rf"\multicolumn{{{span}}}{{c}}{{{latex_text(name)}}}" for name, span in groups]
        yield " & ".join(spans) + r" \\"
        last = 0
        for name, span in groups:
            last += span
            if name:
                yield rf"\cmidrule(lr){{{last - span + 1}-{last}}}"
    headers = [column.header for column in table.columns]
    yield " & ".join(_MATHS.get(header) or latex_text(header) for header in headers) + r" \\"


def _body(table: Table) -> Iterator[str]:
    for label, rows in table.blocks():
        yield r"\midrule"
        if label:
            yield rf"\multicolumn{{{len(table.columns)}}}{{l}}{{\emph{{{latex_text(label)}}}}} \\*"
        cells = [list(map(latex_text, row)) for row in rows]
        yield tabulate(cells, tablefmt=_ROWS_ONLY, disable_numparse=True)
    yield r"\bottomrule"


def as_latex(table: Table) -> str:
    types = "".join(map(_column_type, table.columns))
    caption = rf"\caption{{{latex_text(table.caption)}}}\label{{pedp:{table.name}}}"
    notes = [rf"\par\noindent {latex_text(note)}" for note in table.notes]
    if len(table.rows) > _MOST_ROWS_IN_A_FLOAT or any(column.share for column in table.columns):
        lines = [
            r"\begingroup\footnotesize",
            rf"\begin{{longtable}}{{{types}}}",
            rf"{caption} \\",
            *_head(table),
            r"\endfirsthead",
            *_head(table),
            r"\midrule\endhead",
            *_body(table),
            r"\end{longtable}",
            *notes,
            r"\par\endgroup",
        ]
    else:
        lines = [
            r"\begin{table}[htbp]\footnotesize",
            caption,
            r"\smallskip\centerline{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            rf"\begin{{tabular}}{{{types}}}",
            *_head(table),
            *_body(table),
            r"\end{tabular}}}\smallskip",
            *notes,
            r"\end{table}",
        ]
    return "\n".join([_OPENING, *lines, "", r"\pedpbenchend", ""])


def latex_document(tables: Iterable[Table]) -> str:
    """A document of all the tables, in which Tables 1-11 keep their numbers."""
    lines = [_PREAMBLE]
    for table in tables:
        number = latex_text(table.title.removeprefix("Table "))
        kind = "Table" if number.isdigit() else ""
        lines.append(
            rf"\def\tablename{{{kind}}}\def\thetable{{{number}}}\input{{{table.name}}}\clearpage"
        )
    return "\n".join([*lines, r"\end{document}", ""])
