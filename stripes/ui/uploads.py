"""The panel for results from other tools: upload or paste, see what was read, correct it, then use it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from stripes import text
from stripes.algorithms.catalogue import ALGORITHMS
from stripes.files.joining import distinct_runs, expected_of
from stripes.files.reader import expectation
from stripes.files.results import BLOCKS, ONE_SET, Expected, ResultSet, column_label
from stripes.problems.problem import Problem
from stripes.ui.shelf import Shelf, Upload

_SHELF = "uploads"
_PREVIEW_ROWS = 4
_SETS = {ONE_SET[0]: "Nothing: all rows are one run", BLOCKS[0]: "Empty lines and comments"}
_TEXT_CHOICES: dict[str, tuple[str, dict[Any, str]]] = {
    "decimal": ("Decimal mark", {".": "Point", ",": "Comma"}),
    "header": ("First row", {True: "A header", False: "A point"}),
    "encoding": (
        "Encoding",
        {
            "cp1252": "Western (cp1252)",
            "mac_roman": "Western (Mac)",
            "cp1250": "Central European (cp1250)",
            "cp1251": "Cyrillic (cp1251)",
            "cp1253": "Greek (cp1253)",
            "cp1254": "Turkish (cp1254)",
            "gb18030": "Chinese (GBK)",
            "big5": "Chinese (Big5)",
            "cp932": "Japanese (cp932)",
            "cp949": "Korean (cp949)",
        },
    ),
}


def any_files() -> bool:
    return bool(_shelf().uploads)


def panel(problem: Problem | None) -> list[ResultSet]:
    """Draw the panel, and return the sets that the visitor has seen and chosen to use."""
    shelf = _shelf()
    _inputs(shelf)
    of_problem, of_files = expected_of(problem), None
    sets: list[ResultSet] = []
    for upload in shelf.uploads:
        with st.spinner(f"Reading {text.markdown(upload.title)}"):
            shelf.read(upload, of_problem or of_files, agree=of_problem is None)
        _card(shelf, upload, of_problem)
        if upload.used and upload.readings:
            of_files = of_files or expectation(upload.readings[0])
            sets += upload.sets()
    return distinct_runs(_apart_from_ours(result) for result in sets)


def _shelf() -> Shelf:
    # Not a widget's state, which Streamlit drops on a change of page.
    shelf: Shelf = st.session_state.setdefault(_SHELF, Shelf())
    return shelf


def _apart_from_ours(result: ResultSet) -> ResultSet:
    ours = {name.casefold() for kind in ALGORITHMS.values() for name in (kind.name, kind.title)}
    clash = result.algorithm.casefold() in ours
    return replace(result, algorithm=f"{result.algorithm} (file)") if clash else result


def _inputs(shelf: Shelf) -> None:
    picker, pasted = f"uploads-picker-{shelf.batches}", f"uploads-pasted-{shelf.batches}"
    left, right = st.columns([3, 1], vertical_alignment="center")
    left.file_uploader(
        "Result files",
        accept_multiple_files=True,
        key=picker,
        on_change=lambda: shelf.add([(file.name, file.getvalue()) for file in st.session_state[picker]]),
        label_visibility="collapsed",
    )
    with right.popover("Paste numbers", width="stretch"), st.form(f"{pasted}-form", border=False):
        st.text_area("One point a row", key=pasted, height=180, placeholder="0.0  1.0\n0.25 0.5\n1.0  0.0")
        st.form_submit_button("Read", on_click=lambda: shelf.paste(st.session_state[pasted]))
    if shelf.refusal:
        st.error(text.markdown(shelf.refusal))
    if not shelf.uploads:
        st.caption(
            "Text, CSV, Excel or NumPy, packed or not, from jMetal, pymoo, MOEA Framework, Optuna, R, MATLAB "
            "or your own code. Only you see them, and they are gone when you reload or close the tab."
        )


def _card(shelf: Shelf, upload: Upload, of_problem: Expected | None) -> None:
    with st.container(key=f"upload-{upload.number}", gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center"):
            state = " · in use" if upload.used and upload.readings else ""
            st.markdown(f"**{text.markdown(upload.title)}**{state}", width="stretch")
            if upload.readings and not upload.used:
                st.button("Use these results", f"use-{upload.number}", type="primary", on_click=upload.use)
            st.button(
                "Remove", f"remove-{upload.number}", type="tertiary", on_click=shelf.remove, args=(upload,)
            )
        if upload.error:
            st.error(text.markdown(upload.error))
        else:
            _what_was_read(upload, of_problem)
        with st.expander("Correct the reading", expanded=upload.troubled):
            _corrections(upload)


def _what_was_read(upload: Upload, of_problem: Expected | None) -> None:
    first, sets = upload.readings[0], upload.sets()
    st.markdown(text.markdown(replace(first, sets=tuple(sets)).summary()))
    several = len(upload.readings) > 1
    remarks = [f"{r.name}: " * several + remark for r in upload.readings for remark in r.remarks()]
    remarks += [f"{r.name}: {r.summary()}" for r in upload.readings if r.goals() != first.goals()]
    if of_problem and first.maximize != of_problem.maximize:
        remarks.append(
            f"Where a direction differs from that of {of_problem.source}, the values count as negated."
        )
    if remarks:
        shown = remarks[:12] + [f"{len(remarks) - 12:,} more remarks."] * (len(remarks) > 12)
        st.caption("  \n".join(map(text.markdown, shown)))
    if not upload.used:
        _preview(sets)


def _preview(sets: Sequence[ResultSet]) -> None:
    """The algorithms found, beside the first values, so that a wrong column or decimal mark shows."""
    runs, rows = Counter(result.algorithm for result in sets), Counter[str]()
    for result in sets:
        rows[result.algorithm] += result.rows
    found = pd.DataFrame({"Algorithm": list(runs), "Runs": list(runs.values()), "Rows": list(rows.values())})
    first = sets[0]
    names = [
        f"{number}. {name} ({'max' if up else 'min'})"
        for number, (name, up) in enumerate(zip(first.objectives, first.maximize, strict=True), 1)
    ]
    values = pd.DataFrame(
        [[f"{value:.10g}" for value in row] for row in first.F[:_PREVIEW_ROWS]], columns=names
    )
    height = 35 * (min(max(len(found), len(values)), _PREVIEW_ROWS) + 1) + 3
    for column, frame in zip(st.columns([2, 3]), (found, values), strict=True):
        column.dataframe(frame, hide_index=True, height=min(height, 35 * (len(frame) + 1) + 3), row_height=35)


def _corrections(upload: Upload) -> None:
    """Each widget starts from what the upload holds, so nothing depends on a widget's own memory."""
    if upload.columns:
        _column_choices(upload)
    for column, (field, (label, options)) in zip(st.columns(3), _TEXT_CHOICES.items(), strict=True):
        values = [None, *options]
        labels = {None: "As found", **options}
        with column:
            index = values.index(getattr(upload.choices, field))
            st.selectbox(label, values, index, labels.__getitem__, **_bound(upload, field, index))


def _column_choices(upload: Upload) -> None:
    labels = {str(column + 1): column_label(upload.columns, column) for column in range(len(upload.columns))}
    objectives, maximize = upload.picked()
    top, bottom = st.columns(2), st.columns(2)
    with top[0]:
        bound = _bound(upload, "objectives", objectives)
        st.multiselect(
            "Objective columns",
            labels,
            objectives,
            labels.__getitem__,
            placeholder="Pick two or more",
            **bound,
        )
    with top[1]:
        bound = _bound(upload, "maximize", (objectives, maximize))
        st.multiselect("Maximised", objectives, maximize, labels.__getitem__, placeholder="None", **bound)
    with bottom[0]:
        options = _SETS | {number: label for number, label in labels.items() if number not in objectives}
        picked = [option for option in upload.choices.sets or () if option in options]
        bound = _bound(upload, "sets", (objectives, picked))
        st.multiselect(
            "Runs are told apart by", options, picked, options.__getitem__, placeholder="As found", **bound
        )
    if (name := upload.single_name()) is not None:
        key = f"upload-{upload.number}-name"
        bottom[1].text_input(
            "Algorithm",
            name,
            max_chars=60,
            key=key,
            on_change=lambda: upload.rename(st.session_state[key]),
            help="Files with the same name here count as runs of one algorithm.",
        )


def _bound(upload: Upload, field: str, shown: object) -> dict[str, Any]:
    """A key that changes with what the widget should show, and a callback that makes the correction."""
    key = f"upload-{upload.number}-{field}-{shown}"
    return {"key": key, "on_change": lambda: upload.correct(field, st.session_state[key])}
