"""Graphs from a path or from standard input."""

from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module
from itertools import chain, islice
from pathlib import Path

from pedp_bench.core.errors import InputError, Notify, ignore_notice
from pedp_bench.core.instance import Instance
from pedp_bench.formats.detection import detect, stream_format
from pedp_bench.formats.folders import expand_paths
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.options import DEFAULTS, READERS, SUFFIXES, ReadOptions
from pedp_bench.formats.readers import graph6
from pedp_bench.formats.simple_graph import simple_graph
from pedp_bench.formats.source import STANDARD_INPUT, Source, open_source, split_name

__all__ = ["ReadOptions", "expand_paths", "read_instance", "read_instances", "read_opened"]

_STREAMED = ("graph6", "sparse6", "showg", "plantri")
_WITH_COLUMNS = ("gml", "graphml", "node_link", "workbook")


def read_instances(
    source: str | Path, options: ReadOptions = DEFAULTS, notify: Notify = ignore_notice
) -> Iterator[Instance]:
    """Every graph of a file, as it is read. The str "-" is standard input.

    A file's only graph has the file's name, and the K-th of several is NAME:K.
    Only a stream, such as graph6, may hold no graph.
    """
    name = "stdin" if source == "-" else split_name(source)[0]
    with open_source(source, options) as opened:
        yield from read_opened(opened, name, notify)


def read_opened(source: Source, name: str, notify: Notify) -> Iterator[Instance]:
    """The same for a file that is open already."""
    graphs = _numbered(source, name, notify)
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
    source: str | Path, options: ReadOptions = DEFAULTS, notify: Notify = ignore_notice
) -> Instance:
    """The only graph of a file."""
    graphs = list(islice(read_instances(source, options, notify), 2))
    place = STANDARD_INPUT if source == "-" else source
    if not graphs:
        raise InputError(f"{place}: there is no graph in it. Check what wrote it.")
    if len(graphs) > 1:
        raise InputError(f"{place}: there are several graphs. Put the one you mean in a file.")
    return graphs[0]


def _numbered(source: Source, name: str, notify: Notify) -> Iterator[Instance]:
    label, options = source.label, source.label.options
    format_name = source.binary or options.format or stream_format(source.start, label.suffix)
    if not format_name and label.place == STANDARD_INPUT and not source.start.strip():
        format_name = "graph6"  # a generator that finds nothing writes nothing
    text = label if source.binary or format_name in _STREAMED else source.whole()
    format_name = format_name or detect(text)
    module = READERS.get(format_name)
    if options.bipartite and format_name not in ("table", "edgelist", "csv", "tsv", "xlsx"):
        raise label.error(None, "only an edge list has two columns. Drop --bipartite.")
    if options.columns and module and module not in _WITH_COLUMNS:
        notify(label.about(None, f"read as {format_name}, which has no --columns to choose."))
    if module == "metis" and module not in (options.format, SUFFIXES.get(label.suffix)):
        notify(label.about(None, "read as METIS; the first line gives the sizes."))
    if module == "graph6":
        yield from _graph6(source, name, notify)
        return
    reader = import_module(f".readers.{module}" if module else ".tables.choice", __package__)
    graphs = reader.read_source(source) if text is label else reader.read(text)
    for position, graph in enumerate(graphs, 1):
        yield simple_graph(graph, f"{name}:{position}", options, notify)


def _graph6(source: Source, name: str, notify: Notify) -> Iterator[Instance]:
    position, options = 0, source.label.options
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
