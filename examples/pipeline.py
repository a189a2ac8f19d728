"""Reads a day, checks it, plans it, and writes the sheets for the floor.

With `dockroute serve` running:

    pip install ./client/python
    python examples/pipeline.py examples/regional.xlsx plan.xlsx

Ctrl-C ends the search early, and the best plan so far is written.
"""

import argparse
import os
import sys
from pathlib import Path

import dockroute
from dockroute import Status


def show(progress: dockroute.Progress) -> None:
    if progress.HasField("plan"):
        print(f"{progress.fraction_done:4.0%}  best so far {progress.best_cost:.2f}", file=sys.stderr)


def plan_day(client: dockroute.Client, source: Path, sheets: Path, seconds: float) -> None:
    day = client.parse(source)
    if proofs := client.validate(day).violations:
        sys.exit("\n".join(["the day is impossible:", *(proof.message for proof in proofs)]))

    result = client.solve(day, time_limit=seconds, on_progress=show)
    for warning in result.warnings:
        print(f"warning: {warning}", file=sys.stderr)
    if result.status not in (Status.STATUS_FEASIBLE, Status.STATUS_OPTIMAL):
        sys.exit("\n".join(["no plan was found", *(broken.message for broken in result.violations)]))

    sheets.write_bytes(client.export_result(day, result, "xlsx"))
    for route in result.plan.routes:
        print(f"{route.door}: {', '.join(stop.destination for stop in route.stops)}")
    print(f"{len(result.plan.routes)} routes, total cost {result.plan.total_cost:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description="Plan a day, and write the sheets for the floor.")
    parser.add_argument("day", type=Path, help="a JSON, .xlsx or Solomon file, or a folder of CSV files")
    parser.add_argument("sheets", type=Path, help="the .xlsx file to write")
    parser.add_argument("--server", default="127.0.0.1:50051")
    parser.add_argument("--seconds", type=float, default=5)
    args = parser.parse_args()
    try:
        with dockroute.Client(args.server, token=os.environ.get("DOCKROUTE_TOKEN")) as client:
            plan_day(client, args.day, args.sheets, args.seconds)
    except (dockroute.Error, OSError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
