"""Files that are not lines of text: workbooks, NumPy's .npy, and JSON."""

import csv
import io
import json
import warnings
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from stripes.errors import InputError
from stripes.files.layout import MAX_COLUMNS
from stripes.files.names import clean
from stripes.files.table import Table
from stripes.files.unpack import check_size

NPY = b"\x93NUMPY"
_EXCEL_ROWS = 2**20


def sheets(data: bytes, limit: int) -> dict[str, str]:
    """Each visible sheet that holds anything, as CSV, so that one reader serves both."""
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            texts: dict[str, str] = {}
            for sheet in book.worksheets:
                if sheet.sheet_state == "visible":
                    # Some writers state a wrong size, and openpyxl would stop at it.
                    sheet.reset_dimensions()
                    used = sum(map(len, texts.values()))
                    texts[sheet.title] = _as_csv(sheet.iter_rows(values_only=True), limit, used)
    except InputError:
        raise
    except Exception:  # openpyxl lets every error of its XML and zip readers through.
        raise InputError("the workbook is damaged; save it again, or as CSV") from None
    return {title: text for title, text in texts.items() if text.strip(',"\n')}


def _as_csv(rows: Iterable[Iterable[object]], limit: int, used: int = 0) -> str:
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    for row in rows:
        writer.writerow(" ".join(cell.split()) if isinstance(cell, str) else cell for cell in row)
        check_size(used + out.tell(), limit)
    return out.getvalue()


def npy_table(data: bytes) -> Table:
    """A matrix, a stack of one matrix a run, or a record array."""
    try:
        array = np.load(io.BytesIO(data), allow_pickle=False)
    except Exception as error:  # A damaged header fails in Python's own parser, in many ways.
        cause = "holds pickled objects, which could run code" if "pickle" in str(error) else "is damaged"
        raise InputError(f"the NumPy file {cause}; save an array of floats") from None
    if array.dtype.names and array.ndim == 1 and not any(array.dtype[n].shape for n in array.dtype.names):
        cells = pd.DataFrame({k: _native(array[name]) for k, name in enumerate(array.dtype.names)})
        return Table(cells.set_axis(cells.index + 1), tuple(map(clean, array.dtype.names)), ".", unit="row")
    if (
        array.dtype.kind not in "fiu"
        or array.ndim not in (2, 3)
        or not array.size
        or array.shape[-1] > MAX_COLUMNS
    ):
        raise InputError(
            f"its array is {array.dtype.name} of shape {array.shape}; save real numbers, one point a row"
        )
    cells = pd.DataFrame(array.reshape(-1, array.shape[-1]).astype(np.float64))
    # A break belongs to the block before it, so each is the last row of a run.
    breaks = list(range(array.shape[-2], len(cells), array.shape[-2]))
    return Table(cells.set_axis(cells.index + 1), ("",) * array.shape[-1], breaks=breaks, unit="row")


def _native(values: Any) -> Any:
    return values.astype(np.float64 if values.dtype.kind in "fiu" else str)


def json_as_csv(text: str, limit: int) -> str | None:
    """JSON with named columns, as pandas and R write it; None for any other text."""
    if not text[:200].lstrip(" \t\n[").startswith(('{"', "{\n", '{ "')):
        return None
    try:
        try:
            value = json.loads(text)
        except json.JSONDecodeError:
            value = [json.loads(line) for line in text.split("\n") if line.strip()]
        return _as_csv(_json_rows(value), limit)
    except InputError:
        raise
    except (ValueError, TypeError, AttributeError, KeyError, RecursionError):
        raise InputError("its JSON is not a table of records or of columns; save the values as CSV") from None


def _json_rows(value: Any) -> Iterator[Iterable[object]]:
    if isinstance(value, dict) and "columns" in value and "data" in value:
        yield value["columns"]
        yield from value["data"]
        return
    if isinstance(value, dict) and "F" in value:
        yield from value["F"]
        return
    if isinstance(value, dict) and "schema" in value:
        value = value["data"]
    if isinstance(value, dict):
        if len(value) > MAX_COLUMNS or (all(map(str.isdigit, value)) and _holds_records(value)):
            value = list(value.values())
        else:
            frame = pd.DataFrame(value, dtype=object)
            yield () if all(map(str.isdigit, value)) else frame.columns
            yield from frame.itertuples(index=False)
            return
    names = list(dict.fromkeys(name for record in value for name in record.keys()))  # noqa: SIM118
    yield names
    yield from ([record.get(name) for name in names] for record in value)


def _holds_records(value: dict[str, Any]) -> bool:
    """Keys 0, 1, 2 number the rows, unless the keys within are numbers too."""
    first = next(iter(value.values()))
    return isinstance(first, dict) and not all(map(str.isdigit, first))
