"""Problems typed as formulas. A formula is data: it is parsed into a tree, and never run as code.

text -> tokens -> parser -> tree (value) and latex;  rows -> definition -> reading -> problem, file and link
"""

from stripes.problems.typed.problem import TypedProblem, load_problem, problem_from_token

__all__ = ["TypedProblem", "load_problem", "problem_from_token"]
