"""A setting is declared once; its widget, URL key, option and validation derive from that."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Literal, TypeAlias

from stripes.errors import InputError, shown, unknown

Value: TypeAlias = int | float | str


@dataclass(frozen=True)
class Parameter:
    name: str
    label: str
    default: Value
    help: str
    low: float = 0
    high: float = math.inf
    limit: float | None = None
    """The most that the dashboard allows; the library stops only at `high`."""
    slider: tuple[float, float, float] | None = None
    """The range worth exploring, and a step."""
    choices: tuple[str, ...] = ()
    basic: bool = False
    """In view on a page, not folded away."""
    live: bool = True
    """May change in the middle of a run."""
    log: bool = False

    @property
    def kind(self) -> Literal["int", "float", "choice"]:
        if self.choices:
            return "choice"
        return "int" if isinstance(self.default, int) else "float"

    def parse(self, value: object) -> Value:
        """The value in its own type, from that type or from text."""
        if self.choices:
            return self._choice(value)
        number = self._number(value)
        if number < self.low:
            raise InputError(f"{self.name} must be at least {self.low:,}, not {shown(value)}.")
        if number > self.high:
            raise InputError(f"{self.name} must be at most {self.high:,}, not {shown(value)}.")
        return number

    def _choice(self, value: object) -> str:
        text = str(value).strip().lower()
        if "on" in self.choices:
            text = {"true": "on", "false": "off"}.get(text, text)
        if text not in self.choices:
            raise InputError(f"{self.name} must be one of {', '.join(self.choices)}, not {shown(value)}.")
        return text

    def _number(self, value: object) -> int | float:
        whole = self.kind == "int"
        if isinstance(value, Integral | Real | str) and not isinstance(value, bool):
            try:
                # Through int first: a float would round a long seed.
                if whole and (isinstance(value, Integral) or str(value).strip().isdecimal()):
                    return int(str(value))
                number = float(value)
            except (ValueError, OverflowError):
                number = math.nan
            if math.isfinite(number) and (number.is_integer() or not whole):
                return int(number) if whole else number
        raise InputError(f"{self.name} must be a {'whole ' if whole else ''}number, not {shown(value)}.")


def resolve(parameters: Iterable[Parameter], given: Mapping[str, object], owner: str) -> dict[str, Value]:
    """Every parameter's value: the given one, checked, or else the default."""
    declared = {parameter.name: parameter for parameter in parameters}
    for name in given:
        if name not in declared:
            raise unknown(f"{owner} parameter", name, declared)
    return {name: p.parse(given[name]) if name in given else p.default for name, p in declared.items()}


EVALUATIONS = Parameter(
    "evaluations",
    "Evaluations",
    3000,
    "The budget: how many designs the optimiser may try.",
    low=1,
    limit=200_000,
    slider=(500, 20_000, 500),
    live=False,
)
SEED = Parameter(
    "seed",
    "Seed",
    1,
    "Fixes the random numbers: the same seed gives the same run.",
    limit=2**32 - 1,
    basic=True,
    live=False,
)
