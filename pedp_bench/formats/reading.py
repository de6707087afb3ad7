"""Graphs from a path or from standard input."""

import importlib
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from pedp_bench.core.errors import InputError, Notify, ignore_notice
from pedp_bench.core.instance import Instance
from pedp_bench.formats.detection import detect, stream_format
from pedp_bench.formats.folders import expand_paths
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.options import FORMATS, ReadOptions
from pedp_bench.formats.readers import graph6, planar_code, plantri, showg
from pedp_bench.formats.simple_graph import simple_graph
from pedp_bench.formats.source import STANDARD_INPUT, Source, open_source, split_name

__all__ = [
    "FORMATS",
    "ReadOptions",
    "expand_paths",
    "read_instance",
    "read_instances",
    "read_opened",
]

_DEFAULTS = ReadOptions()
_READERS = {
    **{name: name for name in ("dimacs", "steinlib", "metis", "pajek", "hcp")},
    **{name: name for name in ("gml", "graphml", "gexf")},
    "pace": "dimacs",
    "mtx": "matrix_market",
    "json": "node_link",
}
_WITH_COLUMNS = ("gml", "graphml", "gexf", "json")


def read_instances(
    source: str | Path, options: ReadOptions = _DEFAULTS, notify: Notify = ignore_notice
) -> Iterator[Instance]:
    """Every graph of a file, as it is read. The str "-" is standard input.

    A file's only graph has the file's name, and the K-th of several is NAME:K.
    Only a stream, such as graph6, may hold no graph.
    """
    name = "stdin" if source == "-" else split_name(source)[0]
    with open_source(source, options.encoding, options.format) as opened:
        yield from read_opened(opened, name, options, notify)


def read_opened(
    source: Source, name: str, options: ReadOptions, notify: Notify
) -> Iterator[Instance]:
    """The same for a file that is open already."""
    graphs = _numbered(source, name, options, notify)
    first = next(graphs, None)
    if first is None:
        return
    try:
        second = next(graphs, None)
    except InputError:
        yield first
        raise
    if second is None:
        yield replace(first, name=name)
    else:
        yield from chain([first, second], graphs)


def read_instance(
    source: str | Path, options: ReadOptions = _DEFAULTS, notify: Notify = ignore_notice
) -> Instance:
    """The only graph of a file."""
    graphs = list(islice(read_instances(source, options, notify), 2))
    place = STANDARD_INPUT if source == "-" else source
    if not graphs:
        raise InputError(f"{place}: there is no graph in it. Check what wrote it.")
    if len(graphs) > 1:
        raise InputError(f"{place}: there are several graphs. Put the one you mean in a file.")
    return graphs[0]


def _numbered(
    source: Source, name: str, options: ReadOptions, notify: Notify
) -> Iterator[Instance]:
    label = source.label
    format_name = source.binary or options.format or stream_format(source.start, label.suffix)
    if options.sheet and format_name != "xlsx":
        notify(label.about(None, "this is no workbook, so it has no --sheet to choose."))
    if not format_name and label.place == STANDARD_INPUT and not source.start.strip():
        format_name = "graph6"  # a generator that finds nothing writes nothing
    if format_name in ("graph6", "sparse6"):
        yield from _graph6(source, name, options, notify)
        return
    for position, graph in enumerate(_listed(source, format_name, options, notify), 1):
        if source.guessed_code_page and not all(str(v).isascii() for v in graph.names or ()):
            message = "not UTF-8, so read as Windows-1252. If names look wrong, give --encoding."
            notify(label.about(None, message))
        yield simple_graph(graph, f"{name}:{position}", options, notify)


def _listed(
    source: Source, format_name: str | None, options: ReadOptions, notify: Notify
) -> Iterable[ListedGraph]:
    if format_name == "showg":
        return showg.graphs(source.label, source.streamed_lines())
    if format_name == "plantri":
        return plantri.graphs(source.label, source.streamed_lines())
    if format_name == "planarcode":
        return planar_code.graphs(source.label, source.chunks)
    if format_name == "xlsx":
        from pedp_bench.formats.readers import workbook

        return workbook.graphs(source.label, source.chunks, options, notify)
    text = source.whole()
    format_name = format_name or detect(text, notify)
    module = f"readers.{_READERS[format_name]}" if format_name in _READERS else "tables.choice"
    if options.columns and format_name in _READERS and format_name not in _WITH_COLUMNS:
        notify(text.about(None, f"read as {format_name}, which has no --columns to choose."))
    reader = importlib.import_module(f"pedp_bench.formats.{module}")
    graphs: Iterable[ListedGraph] = reader.read(text, options, notify)
    return graphs


def _graph6(source: Source, name: str, options: ReadOptions, notify: Notify) -> Iterator[Instance]:
    position = 0
    for number, line in source.streamed_lines():
        if not (line := graph6.payload(line)):
            continue
        position += 1
        graph = graph6.decode(source.label, number, line)
        if isinstance(graph, ListedGraph):
            yield replace(simple_graph(graph, f"{name}:{position}", options, notify), line=line)
            continue
        order, edges = graph
        if options.weighted and edges:
            message = "graph6 holds no weights. Ask for a problem without weights."
            raise source.label.error(number, message)
        weights: list[int] | None = None if edges else []
        yield Instance(f"{name}:{position}", order, edges, weights, range(order), line=line)
