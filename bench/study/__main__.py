"""Repeats the paper's study, adds timed days, and prints the tables. Stop it at any time: it goes on where it was."""

import argparse
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from ..cases import days
from . import factorial, tables, timed
from .journal import Journal


def section(title: str, lines: Iterable[str]) -> None:
    print(f"## {title}\n", *lines, "", sep="\n", flush=True)


def repeat_the_paper(journal: Journal, data: Path) -> None:
    gaps = factorial.gaps_by_setting(journal, days(data, "small"))
    section("The parameters", factorial.report(gaps))
    winner = factorial.ranked(gaps)[0]
    small = tables.solve_small(journal, days(data, "small"), winner)
    section("The small instances", tables.small_summary(small))
    larger = tables.solve_larger(journal, days(data, "medium") + days(data, "large"), winner)
    section("What flexible doors save", tables.savings(tables.small_modes(small) + larger))
    section("Each small instance", tables.small_in_full(small))
    section("Each medium and large instance", tables.larger_in_full(larger))


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.study", description=__doc__)
    parser.add_argument("data", type=Path, nargs="?", help="the folder with reference.tsv and instances/")
    parser.add_argument("--timed", action="store_true", help="only the timed days, which need no data folder")
    parser.add_argument("--time-factor", type=float, default=1, help="scales the timed days' limits; default: 1")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="runs at a time; default: one a core")
    parser.add_argument(
        "--journal",
        type=Path,
        default=Path("out/study.jsonl"),
        help="keeps finished runs; delete it after changing an engine; default: %(default)s",
    )
    args = parser.parse_args()
    if not args.timed and not args.data:
        parser.error("give the data folder, or --timed")
    if not args.timed and not (args.data / "reference.tsv").is_file():
        parser.error(f"{args.data} has no reference.tsv")
    with tempfile.TemporaryDirectory() as folder:
        binary = Path(folder) / "dockroute"
        subprocess.run(["go", "build", "-o", binary, "./cmd/dockroute"], cwd=Path(__file__).parents[2], check=True)
        journal = Journal(binary, args.journal, args.jobs)
        if not args.timed:
            repeat_the_paper(journal, args.data)
        docks = timed.compare_docks(journal, timed.generate(binary, Path(folder)), timed.SECONDS * args.time_factor)
        section("What flexible doors save on timed days", timed.savings(docks))
        section("The doors that a timed day needs", timed.doors_needed(docks))


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit("stopped; run it again to go on")
