"""The full factorial design of the paper's Table 2."""

import itertools
import random
from collections import defaultdict
from collections.abc import Iterator
from statistics import mean
from typing import NamedTuple

from ..cases import CLOSE, Case
from .journal import Journal, Outcome

SEEDS = range(1, 6)


class Setting(NamedTuple):
    initial_temperature: float
    alpha: float
    max_inner_loop: int
    limit: int
    limit_int: int

    def run(self, journal: Journal, case: Case, seed: int, target: float | None = None) -> Outcome:
        flags = [f"--paper-{name.replace('_', '-')}={value}" for name, value in self._asdict().items()]
        if target is not None:
            flags.append(f"--target-cost={target!r}")
        # A limit that is never reached lifts the 30 s backstop, so a busy machine changes no result.
        return journal.solve(case, "--engine=paper", f"--seed={seed}", "--time-limit=1h", *flags)


LEVELS = ((5, 10, 15), (0.8, 0.9, 0.99), (1000, 3000, 5000), (50, 100, 200), (50_000, 100_000, 200_000))


def gap(cost: float, case: Case) -> float:
    """Equation 25."""
    return 0 if abs(cost - case.reference) <= CLOSE else 100 * (cost / case.reference - 1)


def gaps_by_setting(journal: Journal, small: list[Case]) -> dict[Setting, list[float]]:
    def all_limits(task: tuple[Setting, Case, int]) -> list[tuple[Setting, float]]:
        """A run with a smaller LIMIT is the start of one with a larger, and no run beats the optimum.
        So each can stop as soon as it reaches the cost of the one before, and its result is the same."""
        setting, case, seed = task
        target, gaps = case.reference + CLOSE, []
        for limit in sorted(LEVELS[3], reverse=True):
            cost = setting._replace(limit=limit).run(journal, case, seed, target).cost
            gaps.append((setting._replace(limit=limit), gap(cost, case)))
            target = max(target, cost)
        return gaps

    cases = random.Random(1).sample([case for case in small if not case.exclusive], 10)
    settings = [
        Setting(t0, alpha, inner, 0, back) for t0, alpha, inner, back in itertools.product(*LEVELS[:3], LEVELS[4])
    ]
    gaps = defaultdict(list)
    for answers in journal.each("factorial design", all_limits, list(itertools.product(settings, cases, SEEDS))):
        for setting, value in answers:
            gaps[setting].append(value)
    return gaps


def ranked(gaps: dict[Setting, list[float]]) -> list[Setting]:
    """By mean gap. Of equals, the one that tries the fewest moves before it gives up comes first."""
    return sorted(gaps, key=lambda s: (round(mean(gaps[s]), 6), s.max_inner_loop * s.limit, s))


def report(gaps: dict[Setting, list[float]]) -> Iterator[str]:
    yield "| Rank | T0 | Alpha | MAXINNERLOOP | LIMIT | LIMITINT | Mean gap | Runs at the optimum |"
    yield "| ---: " * 8 + "|"
    for rank, setting in enumerate(ranked(gaps), 1):
        if rank <= 3 or rank == len(gaps):
            own = gaps[setting]
            yield f"| {rank} | {' | '.join(map(str, setting))} | {mean(own):.3f}% | {own.count(0)} of {len(own)} |"
    yield ""
    yield "| Factor | Mean gap at each level |\n| --- | --- |"
    for i, name in enumerate(("T0", "Alpha", "MAXINNERLOOP", "LIMIT", "LIMITINT")):
        effects = [f"{level}: {mean(mean(g) for s, g in gaps.items() if s[i] == level):.2f}%" for level in LEVELS[i]]
        yield f"| {name} | {', '.join(effects)} |"
