"""Our own CSV files need no guessing, whatever names they hold."""

import re

from stripes.errors import InputError
from stripes.files.headers import Header
from stripes.files.layout import Layout, split
from stripes.files.names import direction
from stripes.files.results import Choices
from stripes.files.table import Table, cut_table, framed
from stripes.files.tables import FORMAT

# In the comments a space follows every comma, which tells them from a header that starts with #.
_OPENING = re.compile(r"# stripes (\w+), format (\d{1,9})\n(?:# (?:[^,\n]|,(?=\s))*+\n)*+(.*)")


def own_table(text: str, choices: Choices) -> Table | None:
    """The table, or None for any other text, including ours as a spreadsheet has saved it again."""
    opening = _OPENING.match(text)
    if not opening:
        return None
    kind, version, header = opening.groups()
    if int(version) > FORMAT:
        raise InputError(f"it has format {version}, from a newer Stripes; upgrade to read it")
    if kind == "runs":
        raise InputError("it holds the metrics of runs, not their points; download the fronts instead")
    if not text[opening.end() :].strip():
        raise InputError("it holds no points")
    names = tuple(split(header, ","))
    if sum(direction(name)[1] is not None for name in names) < 2:
        return None
    line = opening[0].count("\n") + 1
    layout = Layout(",", len(names), line + 1, Header(names, line, line), {}, [], 0)
    table = cut_table("\n" * line + framed(text[opening.end() + 1 :]), layout, choices.decimal)
    table.designs = kind == "front"
    return table
