"""Turns runs into a Markdown table."""

from collections.abc import Iterable
from dataclasses import dataclass
from statistics import mean, median

from .cases import CLOSE

HEADER = (
    "| Set | Time | Solver | Runs | Mean gap | Worst gap | Notes |\n| --- | ---: | --- | ---: | ---: | ---: | --- |"
)


@dataclass(frozen=True)
class Run:
    suite: str
    contender: str
    case: str
    seed: int
    reference: float
    cost: float | None = None
    seconds: float | None = None
    failure: str = ""
    # Whether the failure is only that the plan is not on time.
    late: bool = False


def _gaps(runs: Iterable[Run]) -> list[float]:
    return [100 * (run.cost / run.reference - 1) for run in runs if run.cost is not None]


def rows(runs: list[Run], seconds: float, proved: bool = False, by_case: bool = False) -> Iterable[str]:
    """One row for each contender of a suite. Failed runs are counted, never averaged away in silence."""
    for contender in dict.fromkeys(run.contender for run in runs):
        own = [run for run in runs if run.contender == contender]
        gaps = _gaps(own)
        figures = f"{mean(gaps):+.2f}% | {max(gaps):+.2f}%" if gaps else "- | -"
        late = sum(run.late for run in own)
        failures = {"late in": late, "no valid plan in": len(own) - len(gaps) - late}
        notes = [f"{what} {count}" for what, count in failures.items() if count]
        if proved:
            notes.append(f"optimal in {sum(run.cost is not None and run.cost <= run.reference + CLOSE for run in own)}")
        for case in dict.fromkeys(run.case for run in own if by_case and run.cost is not None):
            notes.append(f"{case} {mean(_gaps(run for run in own if run.case == case)):+.2f}%")
        times = [1000 * run.seconds for run in own if run.seconds is not None]
        if times and contender.endswith("to the optimum"):
            notes.append(f"median {median(times):.1f} ms, slowest {max(times):.0f} ms")
        yield f"| {own[0].suite} | {seconds:g} s | {contender} | {len(own)} | {figures} | {'; '.join(notes)} |"
