"""What flexible doors save on generated timed days as doors get scarcer, and how many each mode needs."""

import itertools
import subprocess
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from ..cases import Case
from .journal import Journal

DESTINATIONS = 100
DOORS = (8, 6, 5, 4, 3, 2)
SEEDS = range(1, 9)
# For a comparison of both modes.
SECONDS = 5


class Day(NamedTuple):
    """The days of one seed differ only in their doors."""

    seed: int
    doors: int
    case: Case


class Dock(NamedTuple):
    """A day's cost in each mode, or None where no plan was on time."""

    seed: int
    doors: int
    exclusive: float | None
    mixed: float | None


def generate(binary: Path, folder: Path, seeds: Sequence[int] = SEEDS, doors: Sequence[int] = DOORS) -> list[Day]:
    days = []
    for seed, count in itertools.product(seeds, doors):
        path = folder / f"timed-{DESTINATIONS}-{seed}-d{count}.json"
        flags = [f"--destinations={DESTINATIONS}", f"--doors={count}", f"--seed={seed}"]
        subprocess.run([str(binary), "generate", "--timed", *flags, "-o", str(path)], check=True)
        days.append(Day(seed, count, Case(path.stem, path, reference=0)))
    return days


def compare_docks(journal: Journal, days: list[Day], seconds: float) -> list[Dock]:
    def compare(day: Day) -> Dock:
        exclusive, mixed = journal.run("compare", day.case, f"--time-limit={seconds:g}s").costs
        return Dock(day.seed, day.doors, exclusive, mixed)

    return journal.each("timed days", compare, days)


def _percent(ratios: list[float]) -> str:
    return f"{100 * mean(ratios):.1f}%" if ratios else "-"


def savings(docks: list[Dock]) -> Iterator[str]:
    """Each mean is over the days that are on time. A day's best is its least cost at any dock and in any mode."""
    yield (
        "| Doors | Days | On time, exclusive | Mixed | Above the day's best, exclusive | Mixed "
        "| Mean saving | Least | Most |\n" + "| ---: " * 9 + "|"
    )

    def above_best(seed: int, cost: float) -> float:
        return cost / min(c for d in docks if d.seed == seed for c in (d.exclusive, d.mixed) if c is not None) - 1

    for doors in sorted({dock.doors for dock in docks}, reverse=True):
        own = [dock for dock in docks if dock.doors == doors]
        exclusive = [above_best(d.seed, d.exclusive) for d in own if d.exclusive is not None]
        mixed = [above_best(d.seed, d.mixed) for d in own if d.mixed is not None]
        saved = sorted(1 - d.mixed / d.exclusive for d in own if d.mixed is not None and d.exclusive is not None)
        figures = " | ".join(map(_percent, (exclusive, mixed, saved, saved[:1], saved[-1:])))
        yield f"| {doors} | {len(own)} | {len(exclusive)} | {len(mixed)} | {figures} |"


def doors_needed(docks: list[Dock]) -> Iterator[str]:
    """Counts the days by the fewest doors, of those tried, at which a plan on time was found."""
    yield "| Fewest doors with a plan on time | Days, exclusive | Mixed |\n" + "| ---: " * 3 + "|"
    never, seeds = max(dock.doors for dock in docks) + 1, {dock.seed for dock in docks}

    def count(on_time: list[Dock]) -> Counter[int]:
        return Counter(min((d.doors for d in on_time if d.seed == seed), default=never) for seed in seeds)

    exclusive = count([dock for dock in docks if dock.exclusive is not None])
    mixed = count([dock for dock in docks if dock.mixed is not None])
    for doors in sorted(exclusive | mixed):
        yield f"| {doors if doors < never else f'over {never - 1}'} | {exclusive[doors]} | {mixed[doors]} |"
