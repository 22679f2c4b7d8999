"""The functions on queries. Any number of threads can call them at once."""
from __future__ import annotations

from collections.abc import Mapping
from datetime import datetime, timezone
from typing import TYPE_CHECKING, Literal

from ._data import Data, documents_of
from ._library import Document, Reply, call, sized
from ._options import Options, prepare
from ._results import (Comparison, Explanation, Finding, Formatted, Inquest, Operation, Optimized,
                       Step, read_findings)

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _run(job: str, text: str, options: Options, **own: object) -> Reply:
    handle, budget = prepare(options, **own)
    return call(job, handle, *sized(text), budget, None)


def check(text: str, **options: Unpack[Options]) -> list[Finding]:
    """What is wrong with a query or an update. A syntax error is a finding too."""
    return read_findings(_run("check", text, options).checked().fields["diagnostics"], text)


def fix(text: str, **options: Unpack[Options]) -> str:
    """The text after all its safe fixes."""
    return _run("check", text, options).checked().text


def optimize(text: str, *, form: str | None = None, **options: Unpack[Options]) -> Optimized:
    """A query with the same answers. One that does not parse comes back with a remark."""
    query, fields, problem = _run("optimize", text, options, form=form)
    steps = tuple(Step(step["rule"], step["proof"]) for step in fields.get("steps", ()))
    remarks = (problem,) if problem else tuple(fields.get("remarks", ()))
    return Optimized(query, steps, fields.get("expectedGain"), remarks, fields)


def compare(left: str, right: str, *, relation: str | None = None, semantics: str | None = None,
            rename: bool | None = None, answers: str | None = None,
            **options: Unpack[Options]) -> Comparison:
    """Proves or refutes that two queries are equivalent, or stand in another relation."""
    handle, budget = prepare(options, relation=relation, semantics=semantics, rename=rename,
                             answers=answers)
    fields = call("compare", handle, *sized(left), *sized(right), budget, None).checked().fields
    reason = next(fields[key] for key in ("method", "difference", "reason") if key in fields)
    return Comparison(fields["verdict"], reason, fields.get("witness"), fields)


def format(text: str, *, indent: int | Literal["tab"] | None = None,
           width: int | Literal["off"] | None = None,
           keyword_case: Literal["upper", "lower", "keep"] | None = None,
           **options: Unpack[Options]) -> Formatted:
    """The query in a tidy layout."""
    reply = _run("format", text, options, indent=indent, width=width, keyword_case=keyword_case)
    return Formatted(reply.checked().text, reply.text != text)


def explain(text: str, **options: Unpack[Options]) -> Explanation:
    """The query's fragment, variables, algebra and pattern trees."""
    fields = _run("explain", text, options).checked().fields
    operations = tuple(
        Operation(item["fragment"], tuple(item["alwaysBound"]), tuple(item["sometimesBound"]),
                  item.get("complexity"), item["algebra"], item)
        for item in fields["operations"])
    return Explanation(fields["fragment"], operations)


def why(text: str, data: Data = (), *, named: Mapping[str, Data] | None = None,
        **options: Unpack[Options]) -> Inquest:
    """What leaves a query without answers on some data, or how its rows come about."""
    documents = list(documents_of(data))
    for graph, content in (named or {}).items():
        documents += documents_of(content, graph)
    now = datetime.now(timezone.utc).strftime("%Y-%m-%dT%H:%M:%SZ")
    handle, budget = prepare(options, now=now)
    array = (Document * len(documents))(*documents)
    fields = call("why", handle, *sized(text), array, len(array), budget, None).checked().fields
    return Inquest(fields["outcome"], read_findings(fields["diagnostics"], text))
