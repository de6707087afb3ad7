"""Matrix Market coordinate files. Each stored entry is an edge, even if its value is zero."""

from collections.abc import Iterator

from pedp_bench.core.errors import Notify
from pedp_bench.formats import limits
from pedp_bench.formats.listing import ListedGraph, Listing
from pedp_bench.formats.options import ReadOptions
from pedp_bench.formats.text import Text
from pedp_bench.formats.vertices import by_number


def read(text: Text, _options: ReadOptions, notify: Notify) -> Iterator[ListedGraph]:
    banner = _banner(text)
    if "array" in banner:
        message = "a dense array does not say which entries are edges. Save it as coordinates."
        raise text.error(None, message)
    rows = text.words()
    line, sizes = next((row for row in rows if row[1][0].isdigit()), (0, []))
    if len(sizes) != 3:
        raise text.error(line, "there is no size line 'ROWS COLUMNS ENTRIES'. Add it.")
    height, width = (text.count(line, size, limits.MAX_VERTICES, "vertices") for size in sizes[:2])
    entries = text.count(line, sizes[2], limits.MAX_EDGES, "entries")
    if height != width:
        message = f"a {height} x {width} matrix is no adjacency matrix. Use a square one."
        raise text.error(line, message)
    listing = Listing(text)
    for number, words in rows:
        listing.add_words(number, words)
    listing.expect(line, entries, notify, "entries")
    for kind in ("complex", "skew-symmetric"):
        if kind in banner:
            listing.drop_weights(f"a {kind} matrix gives an edge two values. Keep one")
    yield by_number(listing, height)


def _banner(text: Text) -> list[str]:
    for _, line in text.lines():
        words = line.lower().lstrip("% \t").split()
        if words[:1] == ["matrixmarket"]:
            return words
        if line.lstrip()[:1].isdigit():
            break
    return []
