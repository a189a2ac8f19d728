"""Paths or a dict as the files that ParseInstance reads."""

import json
import math
import os
from collections.abc import Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

from dockroute._connection import MAX_MESSAGE_BYTES
from dockroute._errors import FieldViolation, InputError
from dockroute.v1.solver_service_pb2 import File

PathLike = str | os.PathLike[str]
Source = PathLike | Sequence[PathLike] | Mapping[str, Any]


def to_files(source: Source) -> list[File]:
    if isinstance(source, Mapping):
        return [File(data=json.dumps(_plain(source)).encode())]
    given = [Path(source)] if isinstance(source, str | os.PathLike) else [Path(p) for p in source]
    paths = [file for path in given for file in _files_at(path)]
    if sum(p.stat().st_size for p in paths) > MAX_MESSAGE_BYTES:
        problem = f"holds more than the limit of {MAX_MESSAGE_BYTES >> 20} MiB"
        raise InputError([FieldViolation(", ".join(map(str, given)), problem)])
    return [File(name=p.name, data=p.read_bytes()) for p in paths]


def _files_at(path: Path) -> list[Path]:
    paths = sorted(filter(_is_table, path.iterdir())) if path.is_dir() else [path]
    if not paths:
        raise InputError([FieldViolation(str(path), "is a folder with no .csv file in it")])
    return paths


def _is_table(path: Path) -> bool:
    hidden = path.name.startswith((".", "~"))
    return path.suffix.lower() in (".csv", ".tsv", ".txt") and not hidden and not path.is_dir()


def _plain(value: Any) -> Any:
    """Rewrites what JSON has no form for."""
    if isinstance(value, float):
        # Protobuf's JSON takes Infinity and NaN as strings.
        return value if math.isfinite(value) else json.dumps(value)
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, Decimal):
        return _plain(float(value))
    if hasattr(value, "tolist"):  # NumPy's arrays and numbers.
        return _plain(value.tolist())
    return value
