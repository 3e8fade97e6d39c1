"""A study's finished runs on disk, one JSON line each, so that it can go on where it stopped."""

import json
import os
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from stripes.arrays import Floats
from stripes.errors import InputError
from stripes.parameters import Value
from stripes.runs import RunSpec
from stripes.study import Outcome

KIND = "stripes journal"
FORMAT = 1
_HEADER = (json.dumps({"kind": KIND, "format": FORMAT}) + "\n").encode()


class Journal:
    """Only ever appended to. A line that a crash cut short is passed over, and its run is done again."""

    def __init__(self, path: Path) -> None:
        self.path = path
        content = self._read()
        self._runs: dict[str, list[tuple[dict[str, Value], Floats]]] = {}
        for key, parameters, front in filter(None, map(_entry, self._checked(content).splitlines()[1:])):
            self._runs.setdefault(key, []).append((parameters, front))
        # Also shows at once, and not after the first run, that the file cannot be written.
        self._append(
            _HEADER[len(content) :] if _HEADER.startswith(content) else b"\n" * (content[-1:] != b"\n")
        )

    def finished(self, specs: Iterable[RunSpec]) -> list[Outcome]:
        """The outcomes of those specs that the journal holds."""
        fronts = ((spec, self._front(spec)) for spec in specs)
        return [Outcome.of(spec, front) for spec, front in fronts if front is not None]

    def add(self, outcome: Outcome) -> None:
        """Keep a run, unless it failed: that one is tried again."""
        if outcome.spec and not outcome.error:
            # Defaults are spelt out, so that a run from before a default changed is not taken for today's.
            run = {**_identity(outcome.spec), "parameters": outcome.spec.settings}
            line = {"run": run, "front": outcome.front.tolist()}
            self._append(f"{json.dumps(line)}\n".encode())

    def _front(self, spec: RunSpec) -> Floats | None:
        """A parameter that is newer than the journal counts as having been at its default."""
        settings = spec.settings
        for stored, front in self._runs.get(_key(_identity(spec)), []):
            if stored.items() <= settings.items() and spec.parameters.keys() <= stored.keys():
                return front
        return None

    def _read(self) -> bytes:
        try:
            return self.path.read_bytes()
        except FileNotFoundError:
            return b""
        except OSError as error:
            raise InputError(f"Cannot read {self.path}: {_reason(error)}.") from error

    def _checked(self, content: bytes) -> bytes:
        if _HEADER.startswith(content):
            return content
        try:
            header = json.loads(content.partition(b"\n")[0])
            ours, version = header["kind"] == KIND, int(header["format"])
        except (ValueError, TypeError, KeyError, RecursionError):
            ours, version = False, 0
        if not ours:
            raise InputError(
                f"{self.path} is not a Stripes journal, so it is left as it is; name another file."
            )
        if version > FORMAT:
            raise InputError(f"{self.path} has journal format {version}, which needs a newer Stripes.")
        return content

    def _append(self, line: bytes) -> None:
        try:
            with self.path.open("ab") as stream:
                stream.write(line)
                stream.flush()
                os.fsync(stream.fileno())
        except OSError as error:
            raise InputError(f"Cannot write {self.path}: {_reason(error)}.") from error


def _identity(spec: RunSpec) -> dict[str, object]:
    return {
        "problem": spec.problem.key,
        "algorithm": spec.algorithm,
        "evaluations": spec.evaluations,
        "seed": spec.seed,
        "change": spec.change,
    }


def _key(identity: object) -> str:
    return json.dumps(identity, sort_keys=True)


def _entry(line: bytes) -> tuple[str, dict[str, Value], Floats] | None:
    try:
        entry = json.loads(line)
        parameters, front = dict(entry["run"].pop("parameters")), np.array(entry["front"], dtype=np.float64)
        front = front if len(front) else np.empty((0, 0))
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        return None
    return (_key(entry["run"]), parameters, front) if front.ndim == 2 and np.isfinite(front).all() else None


def _reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
