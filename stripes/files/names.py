"""What a column's name says about it."""

import re
import unicodedata

from stripes.text import from_csv_cell, one_line

_DIRECTION = re.compile(r"(.*?)\s*(?:[(\[（](min|max)(?:imi[sz]ed?)?[)\]）]|([↓↑]))", re.IGNORECASE)
_NUMBERED = re.compile(
    r"(?:.* )??(?:f|obj|objective|objectives|objv|values|fitness|fval|func?) ?(\d{1,2})(?: x)?"
)
_ROLES = {
    "algorithm": r"(alg|algo|algorithm|algorithme|algorithmus|algoritmo|method|methode|optimi[sz]er|"
    r"solver|sampler|approach|moea|variant|config|configuration)( ?name)?",
    "run": r"((independent|random) ?)?(run|seed|set|rep|repeat|repetition|replicate|replication|execution|"
    r"lauf|trial)( ?(id|no|nr|number|index|idx))?",
    "problem": r"(problem|instance|benchmark)( ?name)?",
    "generation": r"(n |num )?(gen|generations?|iter|iterations?|nfe|fes?|evals?|evaluations?)",
    "index": r"(unnamed \d+|level \d+|index|idx|i|n|no|nr|num|number|row|row names|rownames|id|.* id|"
    r"solution|point|individual|design|sample|step)",
    "violation": r"cv|violations?|(total |overall )?constraint ?violations?",
    "feasible": r"(is ?)?feasible|feas",
    "state": r"state|status",
    "constraint": r"(g|h|c|con|cons|constr|constraint|constraints) ?\d+|constraint( .*)?",
    "variable": r"(x|var|variable|variables|dv|decision|gene|param|parameter) ?\d+|(params?|var|x|dv) .+",
    "other": r"(pareto |non ?dominated |front )?rank|front|crowding( ?dist(ance)?)?|"
    r"(is ?)?(non ?)?dominated|(is ?)?pareto( ?optimal)?|stripe|"
    r"(user|system) attrs .*|datetime .*|date|timestamp|"
    r"(elapsed|wall|wall clock)( ?time)?|hv|hypervolume|igd( paper| plus)?|success count|points|rows|"
    r"stripe (coverage|evenness)",
}
_PATTERNS = {role: re.compile(pattern) for role, pattern in _ROLES.items()}


def clean(text: str) -> str:
    """A name from a file: one line, one spelling of each accent, and no guard against formulas."""
    return one_line(unicodedata.normalize("NFC", from_csv_cell(text)))


def key(name: str) -> str:
    """What two spellings of a name have in common."""
    return clean(name).casefold()


def _words(name: str) -> str:
    plain = re.sub(r"\s[\[(].*[\])]$", "", unicodedata.normalize("NFKC", name).casefold())
    return re.sub(r"[\W_]+", " ", plain[:100]).strip()


def direction(name: str) -> tuple[str, bool | None]:
    """The name without its (min) or (max), and whether it is maximised, if it says."""
    match = _DIRECTION.fullmatch(name) if len(name) < 500 else None
    if not match:
        return name, None
    return match[1], (match[2] or match[3]).lower() in ("max", "↑")


def bare(name: str) -> str:
    """The name without its direction and its unit, for matching."""
    return key(re.sub(r"\s*[\[(][^\[(]*[\])]$", "", direction(name)[0]))


def objective_number(name: str) -> int | None:
    """The 2 of f2, obj_2 or values_2."""
    match = _NUMBERED.fullmatch(_words(name))
    return int(match[1]) if match else None


def role_of(name: str) -> str | None:
    """What a column of this name holds, where that is not an objective."""
    if direction(name)[1] is not None:
        return None
    words = "index" if name in ("#", "№") else _words(name)
    return next((role for role, pattern in _PATTERNS.items() if pattern.fullmatch(words)), None)
