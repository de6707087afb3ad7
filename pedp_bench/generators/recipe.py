"""Everything that decides one generated graph."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from pedp_bench.core.errors import InputError
from pedp_bench.core.instance import Instance
from pedp_bench.generators import bipartite, cr, eed, hamiltonian, planted
from pedp_bench.generators.seeds import Stream, derive_seed

_MODULES = {"eed": eed, "bipartite": bipartite, "cr": cr, "random": hamiltonian, "planted": planted}
FAMILIES = tuple(_MODULES)
MAX_WEIGHT = 1000
MAX_SIZE = 20_000_000  # vertices or edges; about 8 GB
MAX_DRAWS = 100_000


@dataclass(frozen=True)
class Recipe:
    family: str
    vertices: int
    edges: int
    seed: int
    draw: int = 1  # which of the seed's graphs

    def stream(self) -> Stream:
        return Stream(derive_seed(self.seed, self.draw))

    def build(self, name: str) -> Instance:
        stream = self.stream()
        drawn = _MODULES[self.family].draw(self.vertices, self.edges, stream)
        edges = sorted((u, v) if u < v else (v, u) for u, v in drawn)
        weights = [1 + stream.below(MAX_WEIGHT) for _ in edges]
        return Instance(name, self.vertices, edges, weights, family=self.family)

    def first_passing(
        self, name: str, is_nontrivial: Callable[[Instance], bool], max_draws: int = MAX_DRAWS
    ) -> "Recipe":
        """The first draw whose optimum is below |E|."""
        for draw in range(1, max_draws + 1):
            recipe = replace(self, draw=draw)
            if is_nontrivial(recipe.build(name)):
                return recipe
        raise InputError(
            f"{name}: none of {max_draws:,} draws has a non-trivial solution. "
            "Try another size or seed, or raise the --max-draws of generate."
        )


def edge_count(family: str, vertices: int, edges: int | None, degree: int | None = None) -> int:
    """Checks the parameters. Without `edges`, the feasible count nearest to 1.5 a vertex."""
    if family not in FAMILIES:
        raise InputError(f"unknown family {family!r}. Choose from {', '.join(FAMILIES)}.")
    if family == "planted":
        sizes = planted.sizes(vertices, 3 if degree is None else degree)
    elif degree is None:
        sizes = _MODULES[family].sizes(vertices)
    else:
        raise InputError(f"only the planted family takes a degree, {family} does not.")
    if edges is None:
        edges = min(max(3 * vertices // 2, sizes[0]), sizes[-1])
    if not sizes[0] <= edges <= sizes[-1]:
        feasible = f"exactly {sizes[0]}" if sizes[0] == sizes[-1] else f"{sizes[0]} to {sizes[-1]}"
        raise InputError(
            f"with {vertices} vertices the {family} family has {feasible} edges, not {edges}."
        )
    if max(vertices, edges) > MAX_SIZE:
        raise InputError(f"graphs are generated with up to {MAX_SIZE:,} vertices and edges.")
    return edges
