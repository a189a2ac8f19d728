"""Records as the CSV files that ParseInstance reads."""

import csv
import io
import json
import math
import re
from collections.abc import Iterable, Mapping
from datetime import time, timedelta
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

from dockroute.v1.solver_service_pb2 import File

Records = Iterable[Mapping[Any, Any]]
Matrix = Mapping[Any, Mapping[Any, Any]]
Rows = list[list[Any]]

_DECIMAL_MARK = re.compile(r"decimal[\W_]*(mark|separator)?", re.IGNORECASE)
_THREE_DECIMALS = re.compile(r"(\.\d{3})(?!\d)")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def tables_to_files(
    doors: Records,
    destinations: Records,
    shipments: Records,
    origins: Records | None,
    fleet: Records | None,
    distances: Matrix | None,
    durations: Matrix | None,
    handling: Matrix | None,
    crossing_times: Matrix | None,
    settings: Mapping[str, Any] | None,
) -> list[File]:
    records = {
        "doors": doors,
        "destinations": destinations,
        "shipments": shipments,
        "origins": origins,
        "fleet": fleet,
    }
    matrices = {
        "distances": distances,
        "durations": durations,
        "handling": handling,
        "crossing times": crossing_times,
    }
    settings = settings or {}
    own_mark = any(_DECIMAL_MARK.fullmatch(name.strip()) for name in settings)
    if not own_mark:
        settings = {**settings, "decimal mark": "point"}
    tables = {name: _record_rows(name, table) for name, table in records.items() if table is not None}
    tables |= {name: _matrix_rows(table) for name, table in matrices.items() if table is not None}
    tables["settings"] = [["setting", "value"], *map(list, settings.items())]
    return [_file(name, rows, own_mark) for name, rows in tables.items() if len(rows) > 1]


def _record_rows(name: str, table: Records) -> Rows:
    records = list(table)
    if not all(isinstance(record, Mapping) for record in records):
        raise TypeError(f'{name} must be a dict for each row; for a DataFrame, use to_dict("records")')
    headings = list(dict.fromkeys(key for record in records for key in record))
    return [headings, *([record.get(key) for key in headings] for record in records)]


def _matrix_rows(matrix: Matrix) -> Rows:
    # A row may leave out its own diagonal, so the rows' ids are columns too.
    ids = list(dict.fromkeys([*matrix, *(key for row in matrix.values() for key in row)]))
    rows = ([start, *(row.get(end) for end in ids)] for start, row in matrix.items())
    return [["from", *ids], *rows]


def _file(name: str, rows: Rows, own_mark: bool) -> File:
    out = io.StringIO()
    csv.writer(out, quoting=csv.QUOTE_ALL).writerows([_cell(v, own_mark) for v in row] for row in rows)
    return File(name=f"{name}.csv", data=out.getvalue().encode())


def _cell(value: Any, own_mark: bool) -> str:
    if isinstance(value, str):
        return _text(value)
    if _is_missing(value):
        return ""
    if isinstance(value, bool):
        return str(value)
    if isinstance(value, Integral):
        return str(int(value))
    if isinstance(value, Real | Decimal):
        number = float(value)
        # pandas makes floats of a column of whole numbers that has a gap, and the id 7 must stay "7".
        if number.is_integer():
            return str(int(number))
        # With a decimal comma, 1.234 would be over a thousand. 1.2340 has one reading.
        return _THREE_DECIMALS.sub(r"\g<1>0", repr(number)) if own_mark else repr(number)
    if isinstance(value, time):
        minutes = 60 * value.hour + value.minute
        value = timedelta(minutes=minutes, seconds=value.second, microseconds=value.microsecond)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if hasattr(value, "tolist"):  # NumPy's arrays.
        value = value.tolist()
    if isinstance(value, list | tuple) and value and all(_is_pair(item) for item in value):
        return "; ".join(_window(start, end, own_mark) for start, end in value)
    if isinstance(value, list | tuple | set | frozenset):
        ids = [item if isinstance(item, str) else _cell(item, own_mark) for item in value]
        return json.dumps(ids, ensure_ascii=False) if ids else ""
    return _text(str(value))


def _is_pair(value: Any) -> bool:
    return isinstance(value, list | tuple) and len(value) == 2


def _window(start: Any, end: Any, own_mark: bool) -> str:
    opens = _cell(start, own_mark)
    return f"from {opens}" if _is_missing(end) or end == math.inf else f"{opens}-{_cell(end, own_mark)}"


def _is_missing(value: Any) -> bool:
    if isinstance(value, Real | Decimal):
        return bool(value != value)
    return value is None or type(value).__name__ in ("NAType", "NaTType")  # pandas' NA and NaT.


def _text(text: str) -> str:
    """Escapes what reading would change, except the spaces around an id."""
    text = text.strip()
    if _CONTROL.search(text):
        return "'" + json.dumps(text, ensure_ascii=False)
    return "'" + text if text.startswith(("'", "=")) else text
