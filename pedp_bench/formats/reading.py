"""Graphs from a path or from standard input."""

import importlib
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from pedp_bench.core.errors import InputError, Notify, ignore_notice
from pedp_bench.core.instance import Instance
from pedp_bench.formats.detection import detect, is_graph6
from pedp_bench.formats.folders import expand_paths
from pedp_bench.formats.listing import ListedGraph
from pedp_bench.formats.options import FORMATS, ReadOptions
from pedp_bench.formats.readers import graph6
from pedp_bench.formats.simple_graph import simple_graph
from pedp_bench.formats.source import Source, open_source, split_name

__all__ = ["FORMATS", "ReadOptions", "expand_paths", "read_instance", "read_instances"]

_DEFAULTS = ReadOptions()
_MODULES = {
    **dict.fromkeys(("edgelist", "csv", "tsv"), "tables.edge_rows"),
    "pace": "readers.dimacs",
    "mtx": "readers.matrix_market",
}


def read_instances(
    source: str | Path, options: ReadOptions = _DEFAULTS, notify: Notify = ignore_notice
) -> Iterator[Instance]:
    """Every graph of a file, as it is read. The str "-" is standard input.

    A file's only graph has the file's name, and the K-th of several is NAME:K.
    Only a stream, such as graph6, may hold no graph.
    """
    name = "stdin" if source == "-" else split_name(source)[0]
    with open_source(source, options.encoding) as opened:
        # A generator that finds nothing writes nothing, so an empty pipe is an empty stream.
        suffix = "g6" if source == "-" and not opened.start.strip() else opened.label.suffix
        streamed = options.format in ("graph6", "sparse6") or (
            options.format is None and is_graph6(opened.start, suffix)
        )
        graphs = (_streamed if streamed else _whole)(opened, name, options, notify)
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
    place = "standard input" if source == "-" else source
    if not graphs:
        raise InputError(f"{place}: there is no graph in it. Check what wrote it.")
    if len(graphs) > 1:
        raise InputError(f"{place}: there are several graphs. Put the one you mean in a file.")
    return graphs[0]


def _whole(source: Source, name: str, options: ReadOptions, notify: Notify) -> Iterator[Instance]:
    text = source.whole()
    format_name = options.format or detect(text)
    module = _MODULES.get(format_name, f"readers.{format_name}")
    if options.columns and module not in ("tables.edge_rows", "readers.gml", "readers.graphml"):
        notify(text.about(None, f"read as {format_name}, which has no --columns to choose."))
    reader = importlib.import_module(f"pedp_bench.formats.{module}")
    for position, graph in enumerate(reader.read(text, options, notify), 1):
        if source.guessed_code_page and not all(str(v).isascii() for v in graph.names or ()):
            message = "not UTF-8, so read as Windows-1252. If names look wrong, give --encoding."
            notify(text.about(None, message))
        yield simple_graph(graph, f"{name}:{position}", options, notify)


def _streamed(
    source: Source, name: str, options: ReadOptions, notify: Notify
) -> Iterator[Instance]:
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
