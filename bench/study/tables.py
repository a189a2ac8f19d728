"""The paper's Table 3, and the same question asked of its larger instances."""

from collections.abc import Iterator
from dataclasses import replace
from statistics import mean
from typing import NamedTuple

from ..cases import Case
from .factorial import SEEDS, Setting, gap
from .journal import Journal, Outcome

# Moves for a comparison, for each destination.
EFFORT = 60_000


class Small(NamedTuple):
    case: Case
    exact: Outcome
    paper: list[Outcome]
    joint: Outcome


def solve_small(journal: Journal, cases: list[Case], setting: Setting) -> list[Small]:
    def solve(case: Case) -> Small:
        exact = journal.solve(case, "--engine=exact")
        # Only the first run is timed, so the others may stop at the optimum.
        paper = [setting.run(journal, case, seed, exact.cost + 1e-6 if seed > 1 else None) for seed in SEEDS]
        return Small(case, exact, paper, journal.solve(case))

    return journal.each("Table 3", solve, cases)


def small_summary(rows: list[Small]) -> Iterator[str]:
    yield (
        "| Engine | Mode | Optima | Mean gap | Worst gap | Mean CPU time | Longest |\n| --- | --- "
        + "| ---: " * 5
        + "|"
    )
    for exclusive in (False, True):
        own = [row for row in rows if row.case.exclusive == exclusive]
        for name, runs in (
            ("exact, with proof", [[r.exact if r.exact.proved else replace(r.exact, costs=[None])] for r in own]),
            ("joint, one run", [[r.joint] for r in own]),
            ("paper, best of five", [r.paper for r in own]),
            ("paper, one run", [r.paper[:1] for r in own]),
        ):
            gaps = [gap(min(o.cost for o in outcomes), row.case) for row, outcomes in zip(own, runs, strict=True)]
            times = [outcomes[0].cpu_seconds for outcomes in runs]
            timing = "| |" if len(runs[0]) > 1 else f"| {mean(times):.2f} s | {max(times):.2f} s"
            mode = "exclusive" if exclusive else "mixed"
            optima = f"{gaps.count(0)} of {len(gaps)}"
            yield f"| {name} | {mode} | {optima} | {mean(gaps):.3f}% | {max(gaps):.2f}% {timing} |"


def small_in_full(rows: list[Small]) -> Iterator[str]:
    yield "| Problem | Mode | Exact | CPU (s) | Paper, best of five | Joint |\n| --- | --- " + "| ---: " * 4 + "|"
    for case, exact, paper, joint in rows:
        costs = f"{exact.cost:.2f} | {exact.cpu_seconds:.2f} | {min(o.cost for o in paper):.2f} | {joint.cost:.2f}"
        yield f"| {case.name} | {'exclusive' if case.exclusive else 'mixed'} | {costs} |"


class Modes(NamedTuple):
    """One instance's cost in both modes, by our best means and by one run of the paper's annealer."""

    case: Case
    exclusive: float
    mixed: float
    paper_exclusive: float
    paper_mixed: float

    @property
    def saving(self) -> float:
        """Equation 26, with its sign turned."""
        return round(100 * (1 - self.mixed / self.exclusive), 6)


def small_modes(rows: list[Small]) -> list[Modes]:
    exclusive = {row.case.name: row for row in rows if row.case.exclusive}
    pairs = [(exclusive[row.case.name], row) for row in rows if not row.case.exclusive]
    return [Modes(m.case, e.exact.cost, m.exact.cost, e.paper[0].cost, m.paper[0].cost) for e, m in pairs]


def solve_larger(journal: Journal, cases: list[Case], setting: Setting) -> list[Modes]:
    def solve(case: Case) -> Modes:
        exclusive, mixed = journal.run("compare", case, f"--iterations={EFFORT * len(case.day['destinations'])}").costs
        if exclusive is None or mixed is None:
            raise RuntimeError(f"{case.name} has no feasible plan in one of the modes")
        paper = [setting.run(journal, replace(case, exclusive=mode), 1).cost for mode in (True, False)]
        return Modes(case, exclusive, mixed, *paper)

    return journal.each("medium and large", solve, cases)


def savings(rows: list[Modes]) -> Iterator[str]:
    yield (
        "| Destinations | Instances | With a saving | Mean saving | Largest "
        "| Paper's annealer above ours, exclusive | Mixed |\n" + "| ---: " * 7 + "|"
    )
    for size in sorted({len(row.case.day["destinations"]) for row in rows}):
        own = [row for row in rows if len(row.case.day["destinations"]) == size]
        saved = [row.saving for row in own]
        behind = (
            mean(100 * (row.paper_exclusive / row.exclusive - 1) for row in own),
            mean(100 * (row.paper_mixed / row.mixed - 1) for row in own),
        )
        yield (
            f"| {size} | {len(own)} | {sum(s > 0 for s in saved)} | {mean(saved):.3f}% | {max(saved):.2f}% "
            f"| {behind[0]:.1f}% | {behind[1]:.1f}% |"
        )


def larger_in_full(rows: list[Modes]) -> Iterator[str]:
    yield "| Problem | Exclusive | Mixed | Saving | Paper, exclusive | Paper, mixed |\n| --- " + "| ---: " * 5 + "|"
    for row in rows:
        ours = f"{row.exclusive:.2f} | {row.mixed:.2f} | {row.saving:.2f}%"
        yield f"| {row.case.name} | {ours} | {row.paper_exclusive:.2f} | {row.paper_mixed:.2f} |"
