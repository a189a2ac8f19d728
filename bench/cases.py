"""Finds the instances of a data folder, with their reference costs."""

import csv
import json
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import vrplib

from .backhauls import backhaul_day

# reference.tsv has four decimals.
CLOSE = 1e-3


@dataclass(frozen=True)
class Case:
    name: str
    path: Path
    reference: float
    exclusive: bool = False
    # Whether it is a VRPLIB file with backhauls, which is checked as the day that it stands for.
    backhauls: bool = False

    @property
    def is_day(self) -> bool:
        """Whether it is a dockroute instance, rather than a routing file."""
        return self.path.suffix == ".json"

    @property
    def label(self) -> str:
        return f"{self.name} (exclusive)" if self.exclusive else self.name

    @cached_property
    def day(self) -> Any:
        return backhaul_day(self.path) if self.backhauls else json.loads(self.path.read_text())


def days(data: Path, group: str) -> list[Case]:
    """The instances under instances/GROUP that reference.tsv lists."""
    if not (data / "reference.tsv").is_file():
        return []
    with (data / "reference.tsv").open(newline="") as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["set"] == group]
    folder = data / "instances" / group
    return [
        Case(row["instance"], folder / f"{row['instance']}.json", float(row["cost"]), row["mode"] == "exclusive")
        for row in rows
    ]


def routing_files(data: Path, group: str) -> list[Case]:
    """The Solomon or VRPLIB files under data/GROUP, each with the cost of its .sol."""
    return [
        Case(path.stem, path, float(vrplib.read_solution(path.with_suffix(".sol"))["cost"]))
        for path in sorted((data / "data" / group).glob("*"))
        if path.suffix in (".vrp", ".txt")
    ]


def backhaul_files(data: Path) -> list[Case]:
    files = routing_files(data, "routing/dialects")
    return [replace(case, backhauls=True) for case in files if "BACKHAUL_SECTION" in case.path.read_text()]
