"""What the functions give. `details` is the whole reply, as the batch protocol has it."""
from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any, Literal


@dataclass(frozen=True)
class Position:
    """In characters. `offset` is an index of the text; `line` and `column` count from 1."""

    offset: int
    line: int
    column: int


@dataclass(frozen=True)
class Edit:
    start: Position
    end: Position
    text: str


@dataclass(frozen=True)
class Fix:
    title: str
    safe: bool
    edits: tuple[Edit, ...]

    def apply(self, text: str) -> str:
        """`text` is the one that was checked."""
        in_order = sorted(self.edits, key=lambda edit: (edit.start.offset, edit.end.offset))
        for edit in reversed(in_order):
            text = text[:edit.start.offset] + edit.text + text[edit.end.offset:]
        return text


@dataclass(frozen=True)
class Note:
    message: str
    start: Position
    end: Position


@dataclass(frozen=True)
class Finding:
    rule: str
    severity: Literal["hint", "info", "warning", "error"]
    message: str
    start: Position
    end: Position
    notes: tuple[Note, ...]
    help: str | None
    fix: Fix | None

    def __str__(self) -> str:
        place = f"{self.start.line}:{self.start.column}"
        return f"{place}: {self.severity}: {self.message} [{self.rule}]"


@dataclass(frozen=True)
class Step:
    rule: str
    proof: str


@dataclass(frozen=True)
class Optimized:
    """`query` can always be run in place of the input. `remarks` say why any of it was left."""

    query: str
    steps: tuple[Step, ...]
    expected_gain: float | None
    remarks: tuple[str, ...]
    details: dict[str, Any] = field(repr=False, compare=False)


@dataclass(frozen=True)
class Comparison:
    """True only if the relation holds. `witness` is the dataset of a refutation, in TriG."""

    verdict: Literal["holds", "refuted", "unknown"]
    reason: str
    witness: str | None
    details: dict[str, Any] = field(repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.verdict == "holds"


@dataclass(frozen=True)
class Formatted:
    query: str
    changed: bool


@dataclass(frozen=True)
class Operation:
    """A query, or one operation of an update."""

    fragment: str
    always_bound: tuple[str, ...]
    sometimes_bound: tuple[str, ...]
    complexity: str | None
    algebra: str
    details: dict[str, Any] = field(repr=False, compare=False)


@dataclass(frozen=True)
class Explanation:
    fragment: str
    operations: tuple[Operation, ...]


@dataclass(frozen=True)
class Summary:
    """`text` is what the command `summarize` writes."""

    triples: int
    text: str = field(repr=False)


@dataclass(frozen=True)
class Inquest:
    outcome: Literal["no-answers", "has-answers", "not-known"]
    findings: list[Finding]


def read_findings(diagnostics: list[dict[str, Any]], text: str) -> list[Finding]:
    line_starts = [0, *(ending.end() for ending in re.finditer(r"\r\n?|\n", text))]

    def position(line: int, column: int) -> Position:
        return Position(line_starts[line - 1] + column - 1, line, column)

    def span(item: dict[str, Any]) -> tuple[Position, Position]:
        return position(**item["start"]), position(**item["end"])

    def fix(item: dict[str, Any]) -> Fix:
        edits = tuple(Edit(*span(edit), edit["text"]) for edit in item["edits"])
        return Fix(item["title"], item["safe"], edits)

    return [Finding(item["rule"], item["severity"], item["message"], *span(item),
                    tuple(Note(note["message"], *span(note)) for note in item.get("notes", ())),
                    item.get("help"), fix(item["fix"]) if "fix" in item else None)
            for item in diagnostics]
