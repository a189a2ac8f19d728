"""Keyword arguments as the Options message."""

from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any, Literal, TypedDict

from google.protobuf import json_format

from dockroute._errors import FieldViolation, InputError
from dockroute.v1.plan_pb2 import Plan
from dockroute.v1.solve_pb2 import Engine, Options

PlanLike = Plan | Mapping[str, Any]


class SearchOptions(TypedDict, total=False):
    """The fields of Options. Lengths of time are in seconds, and None is the default.

    `now` is a time of day, in the day's own unit. `roads` asks for the server's router.
    """

    engine: Literal["joint", "paper", "exact"] | None
    time_limit: float | timedelta | None
    iterations: int | None
    target_cost: float | None
    stall_limit: float | timedelta | None
    seed: int | None
    chains: int | None
    progress_interval: float | timedelta | None
    paper: Mapping[str, float] | None
    start: PlanLike | None
    keep_routes: bool | None
    locked_doors: Sequence[str] | None
    warnings: Sequence[str] | None
    roads: bool | None
    replan: bool | None
    change_cost: float | None
    now: float | None


def to_options(keywords: SearchOptions) -> Options:
    options = Options()
    for name, value in keywords.items():
        if name not in SearchOptions.__annotations__:
            known = ", ".join(SearchOptions.__annotations__)
            raise TypeError(f"there is no option called {name!r}; the options are {known}")
        if value is None or name == "roads":  # That goes into the day.
            continue
        try:
            options.MergeFrom(Options(**{name: _field(name, value)}))
        except InputError:
            raise
        except (TypeError, ValueError, OverflowError) as error:
            raise InputError([FieldViolation(f"options.{name}", str(error))]) from None
    return options


def _field(name: str, value: Any) -> Any:
    match name:
        case "time_limit" | "stall_limit" | "progress_interval" if not isinstance(value, timedelta):
            return timedelta(seconds=value)
        case "engine":
            if value not in ("joint", "paper", "exact"):
                raise ValueError(f"is {value!r}; it must be joint, paper or exact")
            return Engine.Value(f"ENGINE_{value.upper()}")
        case "start":
            return to_plan(value, "options.start")
        case "paper":
            return dict(value)
        case "locked_doors" if isinstance(value, str):
            raise TypeError(f"is a list of ids; write [{value!r}]")
        case "warnings" if isinstance(value, str):
            raise TypeError(f"is a list; write [{value!r}]")
    return value


def to_plan(plan: PlanLike, field: str) -> Plan:
    if isinstance(plan, Plan):
        return plan
    if not isinstance(plan, Mapping):
        raise TypeError(f"{field} must be a Plan or a dict, not {type(plan).__name__}")
    try:
        return json_format.ParseDict(dict(plan), Plan())
    except json_format.ParseError as error:
        raise InputError([FieldViolation(field, str(error))]) from None
