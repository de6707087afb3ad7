"""A config: which graphs, which runs on them, and under what limits."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from pedp_bench.config.blueprint import Blueprint, read_blueprints
from pedp_bench.config.slurm_settings import SlurmSettings, read_slurm_settings
from pedp_bench.config.toml_table import Section
from pedp_bench.core.errors import InputError
from pedp_bench.core.limits import DEFAULT_TIME_LIMIT, MAX_SOLVER_SEED
from pedp_bench.core.problem import Problem
from pedp_bench.generators.seeds import DEFAULT_SEED, derive_seed

_KEYS = (
    *("note", "seed", "include", "graphs", "draws", "algorithms", "problems", "runs"),
    *("time_limit", "memory_limit", "jobs", "solver_seeds", "cluster"),
)


@dataclass(frozen=True)
class RunGroup:
    """These algorithms on these graphs."""

    algorithms: tuple[str, ...]
    graphs: frozenset[str]
    place: str  # of `algorithms` in the file
    time_limit: float | None = None  # None for the config's


@dataclass(frozen=True)
class Config:
    name: str
    seed: int = DEFAULT_SEED
    graphs: Sequence[Blueprint] = ()
    groups: Sequence[RunGroup] = ()
    problems: tuple[Problem, ...] = (Problem.PEDP,)
    time_limit: float = DEFAULT_TIME_LIMIT
    memory_limit: int | None = None
    jobs: int = 1
    solver_seeds: tuple[int, ...] = (0,)
    cluster: SlurmSettings | None = None
    note: str | None = None

    @property
    def results_folder(self) -> Path:
        return Path("results", self.name)

    @property
    def algorithms(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(algo for group in self.groups for algo in group.algorithms))

    def covers(self, algo: str, graph: str) -> bool:
        """An algorithm that the config does not name runs on every graph."""
        own = [group for group in self.groups if algo in group.algorithms]
        return not own or any(graph in group.graphs for group in own)

    def time_limit_of(self, algo: str, graph: str | None) -> float:
        """The longest limit of the groups that ask for this run."""
        limits = (
            group.time_limit or self.time_limit
            for group in self.groups
            if algo in group.algorithms and graph in group.graphs
        )
        return max(limits, default=self.time_limit)

    @property
    def longest_time_limit(self) -> float:
        return max([self.time_limit, *(group.time_limit or 0 for group in self.groups)])

    def expected_runs(self) -> list[tuple[str, str, Problem, str]]:
        """Instance, family, problem and algorithm of every run."""
        return [
            (graph.name, graph.recipe.family, problem, algo)
            for algo in self.algorithms
            for graph in self.graphs
            if self.covers(algo, graph.name)
            for problem in self.problems
        ]


def shipped_configs() -> list[str]:
    return sorted(path.stem for path in _shipped_folder().glob("*.toml"))


def load_config(name_or_path: str | Path, seed: int | None = None) -> Config:
    """`seed` overrides the config's."""
    path, top = _open(name_or_path, Path())
    set_seed, graphs = _read_graphs(path, top, seed, [path.resolve()])
    names = top.several("problems", str) or ("pedp", "wpedp")
    with top.blaming("problems"):
        problems = [Problem.named(name) for name in names]
    solver_seeds = top.several("solver_seeds", int, 0) or (0,)
    if max(solver_seeds) > MAX_SOLVER_SEED:
        top.fail("solver_seeds", f"a solver seed is at most {MAX_SOLVER_SEED}.")
    cluster = top.table("cluster")
    return Config(
        name=path.stem,
        seed=set_seed,
        graphs=graphs,
        groups=list(_read_groups(top, graphs, set_seed)),
        problems=tuple(dict.fromkeys(problems)),
        time_limit=top.positive("time_limit") or DEFAULT_TIME_LIMIT,
        memory_limit=top.one("memory_limit", int, 1),
        jobs=top.one("jobs", int, 1) or 1,
        solver_seeds=tuple(dict.fromkeys(solver_seeds)),
        cluster=read_slurm_settings(cluster) if cluster else None,
        note=top.one("note", str),
    )


def _shipped_folder() -> Path:
    package = Path(__file__).parents[1]
    in_wheel = package / "configs"
    return in_wheel if in_wheel.is_dir() else package.parent / "configs"


def _open(name_or_path: str | Path, base: Path) -> tuple[Path, Section]:
    """A file, else a name in ./configs, else a name that comes with the package."""
    name = str(name_or_path)
    candidates = {base / name: str(base / name)}
    if re.fullmatch(r"[\w.-]+", name):
        for folder in (Path("configs"), _shipped_folder()):
            candidates.setdefault(folder / f"{name}.toml", f"configs/{name}.toml")
    for path, label in candidates.items():
        if path.is_file():
            top = Section.of_file(path, label)
            top.allow_only(_KEYS)
            return path, top
    names = ", ".join(shipped_configs())
    raise InputError(f"{name}: no such config. Give a TOML file, or one of {names}.")


def _read_graphs(
    path: Path, top: Section, seed: int | None, opened: list[Path]
) -> tuple[int, list[Blueprint]]:
    """The config's seed, and its graphs. Included graphs stay in their own config's folder."""
    own_seed = top.one("seed", int, 0)
    seed = own_seed if seed is None else seed
    graphs: dict[str, Blueprint] = {}
    if included := top.one("include", str):
        with top.blaming("include"):
            other_path, other = _open(included, path.parent)
        if other_path.resolve() in opened:
            top.fail("include", f"{included} includes itself. Rename one of the files.")
        if own_seed is not None:
            top.fail("seed", f"the seed comes from {included}. Remove seed, or include.")
        seed, inherited = _read_graphs(other_path, other, seed, [*opened, other_path.resolve()])
        graphs = {graph.name: graph for graph in inherited}
    seed = DEFAULT_SEED if seed is None else seed
    draws = _read_draws(top, seed)
    for section in top.tables("graphs"):
        for graph in read_blueprints(section, seed, draws, Path("instances", path.stem)):
            graphs.setdefault(graph.name, graph)
    if not graphs:
        top.fail(None, 'no graphs. Add a [[graphs]] section, or include = "paper".')
    return seed, list(graphs.values())


def _read_draws(top: Section, seed: int) -> dict[str, int]:
    """Draws stand under the seed that they were found for, so another seed cannot inherit them."""
    if not (by_seed := top.table("draws")):
        return {}
    for key in by_seed.values:
        if not (key.isdecimal() and by_seed.table(key)):
            by_seed.fail(key, f"draws stand under their seed, as [draws.{seed}].")
    draws = by_seed.table(str(seed))
    return {name: draws.one(name, int, 1) or 1 for name in draws.values} if draws else {}


def _read_groups(top: Section, graphs: Sequence[Blueprint], seed: int) -> Iterator[RunGroup]:
    sections = top.tables("runs")
    if algorithms := top.several("algorithms", str) or (() if sections else ("bca", "scip")):
        yield RunGroup(algorithms, frozenset(g.name for g in graphs), top.place("algorithms"))
    present = list(dict.fromkeys(graph.recipe.family for graph in graphs))
    for section in sections:
        section.allow_only(("algorithms", "families", "share", "time_limit"))
        if not (algorithms := section.several("algorithms", str)):
            section.fail(None, '[[runs]] needs algorithms, such as algorithms = ["bca"].')
        families = section.several("families", str) or present
        if strays := [family for family in families if family not in present]:
            section.fail("families", f"no {strays[0]} graphs here. Use {', '.join(present)}.")
        if (share := section.positive("share") or 1.0) > 1:
            section.fail("share", f"share is a fraction of the graphs, up to 1, not {share:g}.")
        names = [graph.name for graph in graphs if graph.recipe.family in families]
        names.sort(key=lambda name: derive_seed(seed, "share", name))
        taken = frozenset(names[: max(1, round(share * len(names)))])
        yield RunGroup(
            algorithms, taken, section.place("algorithms"), section.positive("time_limit")
        )
