"""The SPARQL linter and optimiser that proves what it says."""
from . import _library
from ._data import Data, summarize
from ._hooks import optimizing
from ._jobs import check, compare, explain, fix, format, optimize, why
from ._library import Error
from ._options import Options
from ._results import (Comparison, Edit, Explanation, Finding, Fix, Formatted, Inquest, Note,
                       Operation, Optimized, Position, Step, Summary)

__version__: str = _library.functions["version"]().decode()

__all__ = [
    "check", "compare", "explain", "fix", "format", "optimize", "optimizing", "summarize", "why",
    "Comparison", "Data", "Edit", "Error", "Explanation", "Finding", "Fix", "Formatted", "Inquest",
    "Note", "Operation", "Optimized", "Options", "Position", "Step", "Summary",
]
