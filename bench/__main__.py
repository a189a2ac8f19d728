"""Runs dockroute beside its peers at equal time, checks every plan, and prints a table of gaps to the reference."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict, replace
from pathlib import Path

from tqdm import tqdm

from . import table
from .contenders import CONTENDERS, LatePlan, Tools, Trial
from .routing import BadPlan
from .suites import SUITES, Suite
from .table import Run


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with reference.tsv, instances/ and data/")
    parser.add_argument("--sets", nargs="+", choices=[suite.name for suite in SUITES], help="default: all")
    parser.add_argument("--alone", action="store_true", help="run dockroute without its peers")
    parser.add_argument("--seeds", type=int, default=3, help="default: 3")
    parser.add_argument("--jobs", type=int, default=1, help="cores to use, each for one run at a time; default: 1")
    parser.add_argument("--time-factor", type=float, default=1, help="scales every time limit; default: 1")
    parser.add_argument("--runs", type=Path, help="also write each run to this file, as a line of JSON")
    args = parser.parse_args()
    if not any(suite.cases(args.data) for suite in SUITES):
        parser.error(f"{args.data} has no instances; docs/performance.md says where they go")
    return args


def build(data: Path, folder: Path) -> Tools:
    def go_build(source: Path, name: str) -> Path:
        subprocess.run(["go", "build", "-o", str(folder / name), "."], cwd=source, check=True)
        return folder / name

    yardstick, checker = data / "yardstick", data / "bin" / "check-plan"
    return Tools(
        go_build(Path(__file__).parent.parent / "cmd" / "dockroute", "dockroute"),
        go_build(yardstick, "yardstick") if yardstick.is_dir() else None,
        checker if checker.is_file() else None,
        go_build(yardstick / "timed", "timed-yardstick") if (yardstick / "timed").is_dir() else None,
    )


def attempt(suite: str, contender: str, trial: Trial) -> Run:
    run = Run(suite, contender, trial.case.label, trial.seed, trial.case.reference)
    try:
        outcome = CONTENDERS[contender](trial)
    except BadPlan as why:
        return replace(run, failure=str(why), late=isinstance(why, LatePlan))
    return replace(run, cost=outcome.cost, seconds=outcome.seconds)


def run_suite(suite: Suite, tools: Tools, seconds: float, args: argparse.Namespace) -> list[Run]:
    """Contenders take turns on each case, so that a slow spell of the machine hits them alike."""
    with ProcessPoolExecutor(max(1, args.jobs // suite.cores)) as pool:
        futures = [
            pool.submit(attempt, suite.name, contender, Trial(tools, case, seconds, seed))
            for seed in range(1, args.seeds + 1)
            for case in suite.cases(args.data)
            for contender in suite.contenders
            if tools.can_run(contender) and (contender != "OR-Tools" or seed == 1)
            if contender.startswith("dockroute") or not args.alone
        ]
        return [future.result() for future in tqdm(futures, desc=suite.name, leave=False, disable=None)]


def main() -> int:
    args = arguments()
    failed = False
    with tempfile.TemporaryDirectory() as folder, open(args.runs or os.devnull, "w") as log:
        tools = build(args.data.resolve(), Path(folder))
        print(table.HEADER)
        for suite in SUITES:
            if args.sets and suite.name not in args.sets:
                continue
            if not suite.cases(args.data):
                print(f"{suite.name} is left out, as {args.data} has none of its instances", file=sys.stderr)
                continue
            seconds = suite.seconds * args.time_factor
            runs = run_suite(suite, tools, seconds, args)
            for run in runs:
                print(json.dumps(asdict(run)), file=log, flush=True)
                if run.failure:
                    print(f"{run.contender} on {run.case}, seed {run.seed}: {run.failure}", file=sys.stderr)
                    failed = failed or run.contender.startswith("dockroute")
            for row in table.rows(runs, seconds, suite.proved, suite.by_case):
                print(row, flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
