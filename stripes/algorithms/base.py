"""Ask and tell: the budget, the checks and the recording that every optimiser shares."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from stripes.algorithms.judge import Judge
from stripes.algorithms.operators import Box
from stripes.arrays import Facts, Floats
from stripes.dominance import Points
from stripes.errors import InputError
from stripes.parameters import Parameter, resolve
from stripes.problems.problem import Problem
from stripes.recording import Generation, Recording


class Optimizer(ABC):
    """A search that is driven from outside: `ask` for designs, evaluate them, and `tell` the values."""

    name: ClassVar[str]
    title: ClassVar[str]
    summary: ClassVar[str]
    mechanism: ClassVar[str]
    parameters: ClassVar[tuple[Parameter, ...]]
    size_parameter: ClassVar[Parameter]
    """The parameter that counts one generation's evaluations."""
    extension: ClassVar[bool] = False
    """True for this project's own extensions, which no paper describes."""
    max_objectives: ClassVar[float] = math.inf

    def __init__(
        self, problem: Problem, given: Mapping[str, object], seed: int, budget: int | None, record: bool
    ) -> None:
        self.settings = self.check(problem, given, budget)
        self.size: int = self.settings[self.size_parameter.name]
        self.budget = budget
        self.evaluations = 0
        self.generation = -1
        """The last generation that is complete. 0 is the random start."""
        self.recording = Recording() if record else None
        self.rng = np.random.default_rng(seed)
        self.box = Box(problem.lower, problem.upper)
        self.archive = Points.none(problem.n_variables, problem.n_objectives or 0)
        self.judge = Judge(problem)
        self._auto_scale = problem.scale
        self._asked: Floats | None = None
        self._used: Facts = {}
        self._told: list[Points] = []
        self._before = self.archive
        self._configure()

    @classmethod
    def check(cls, problem: Problem, given: Mapping[str, object], budget: int | None) -> dict[str, Any]:
        """All settings for a run, or the reason why there can be no such run."""
        settings: dict[str, Any] = resolve(cls.parameters, given, cls.name)
        size = cls.size_parameter.name
        if budget is not None and budget < settings[size]:
            raise InputError(
                f"A budget of {budget:,} evaluations is less than one generation "
                f"({size} is {settings[size]:,})."
            )
        if budget is None and settings.get("mutation_rule") == "shrinking":
            raise InputError("A shrinking mutation needs a budget to shrink over, so give evaluations.")
        if problem.n_objectives is not None:
            cls._check_objectives(problem.n_objectives, settings)
        return settings

    @property
    def done(self) -> bool:
        return self.evaluations == self.budget

    @property
    def front(self) -> Floats:
        """The feasible archive, minimised."""
        return self.archive.F.compress(self.archive.violation == 0, 0)

    @property
    def X(self) -> Floats:
        """The designs of the front so far."""
        return self.archive.X.compress(self.archive.violation == 0, 0)

    @property
    def F(self) -> Floats:
        """The front so far, in the user's signs."""
        return self.judge.signed(self.front)

    def ask(self) -> Floats:
        """The designs to evaluate next, one a row. Asking again before `tell` gives the same ones."""
        if self._asked is None:
            left = self.size if self.budget is None else self.budget - self.evaluations
            if not left:
                raise InputError(f"The budget of {self.budget:,} evaluations is used up.")
            count = min(left, self.size)
            self._asked = self._propose(count) if self.evaluations else self.box.sample(count, self.rng)
        return self._asked.copy()

    def tell(self, objectives: ArrayLike, constraints: ArrayLike | None = None) -> None:
        """The values of the designs last asked for, row by row, in the user's own signs."""
        if self._asked is None:
            raise InputError("There is nothing to tell yet, so call ask first.")
        batch = self.judge(self._asked, objectives, constraints)
        if self.evaluations:
            self._learn(batch)
        else:
            self._check_objectives(batch.F.shape[1], self.settings)
            self._start(batch)
        self._asked = None
        self.evaluations += len(batch.X)
        if self.recording is not None:
            self._told.append(batch)
        if self.evaluations % self.size == 0 or self.evaluations == self.budget:
            self.generation += 1
            if self.recording is not None:
                self._record(self.recording)

    def change(self, given: Mapping[str, object]) -> None:
        """Go on with other settings from the next `ask`."""
        self.settings = resolve(self.parameters, {**self.settings, **given}, self.name)
        self._configure()

    @property
    def scale(self) -> bool:
        return {"on": True, "off": False}.get(self.settings.get("scale", "auto"), self._auto_scale)

    @property
    def progress(self) -> float:
        return self.evaluations / self.budget if self.budget else 0.0

    @classmethod
    def _check_objectives(cls, count: int, settings: Mapping[str, Any]) -> None:
        if count < 2:
            raise InputError(f"A front needs at least two objectives, but this problem has {count}.")
        if count > cls.max_objectives:
            raise InputError(
                f"{cls.name} works with {cls.max_objectives} objectives, but this problem has {count}."
            )
        room = "archive_size" if "archive_size" in settings else cls.size_parameter.name
        if cls.mechanism == "stripes" and settings[room] < count:
            raise InputError(f"{room} must be at least {count}, to hold one anchor for each objective.")

    def _record(self, recording: Recording) -> None:
        if recording.wants(self.generation) or self.done:
            batch = Points.stack(self._told)
            recording.add(
                Generation.of(
                    self.generation, self.evaluations, batch, self._before, self.archive, self._used
                )
            )
        self._before, self._told, self._used = self.archive, [], {}

    @abstractmethod
    def _configure(self) -> None:
        """Build whatever follows from the settings alone."""

    @abstractmethod
    def _start(self, batch: Points) -> None:
        """Take in the random first generation."""

    @abstractmethod
    def _propose(self, count: int) -> Floats:
        """The next designs, at most `count`. While recording, note in `_used` what they came from."""

    @abstractmethod
    def _learn(self, batch: Points) -> None:
        """Take in the proposed designs, evaluated."""
