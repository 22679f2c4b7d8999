"""Keyword arguments, as the options of the C interface."""
from __future__ import annotations

import functools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypedDict

from ._library import Error, Handle, encode, functions
from ._results import Summary


class Options(TypedDict, total=False):
    """What every function takes. None stands for the default."""

    dialect: str | None
    sparql: str | None
    engine: str | None
    base: str | None
    prefixes: Mapping[str, str] | None
    templates: bool | None
    given: str | Sequence[str] | None
    rules: Mapping[str, str] | None
    rewrite_rules: str | Sequence[str] | None
    schema: str | Sequence[str] | None
    closed_under_schema: bool | None
    summary: Summary | str | None
    budget: int | None


_MAPPINGS = {"prefixes": "prefix:", "rules": "rule:"}
_LISTS = {"given": "given", "rewrite_rules": "rewrite-rule", "schema": "schema"}


def _text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name!r} takes text as a str, not {type(value).__name__}")
    return value


def _pairs(options: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    # The base comes first, since schemas and summaries are read against it.
    for name in sorted(options, key=lambda name: name != "base"):
        value = options[name]
        if value is None or name == "budget":
            continue
        if name in _MAPPINGS:
            if not hasattr(value, "items"):
                raise TypeError(f"{name!r} takes a mapping, not {type(value).__name__}")
            yield from ((_MAPPINGS[name] + key, str(item)) for key, item in value.items())
        elif name in _LISTS:
            is_list = isinstance(value, Iterable) and not isinstance(value, (str, bytes))
            items = value if is_list else [value]
            yield from ((_LISTS[name], _text(name, item)) for item in items)
        elif name == "summary":
            yield name, value.text if isinstance(value, Summary) else _text(name, value)
        else:
            text = str(value)
            yield name.replace("_", "-"), text.lower() if isinstance(value, bool) else text


# Reading a schema or a summary can take longer than the job, and the next call likely repeats it.
@functools.lru_cache(maxsize=16)
def _handle(pairs: tuple[tuple[str, str], ...]) -> Handle:
    handle = Handle("options")
    for key, value in pairs:
        if b"\0" in encode(key) + encode(value):
            raise Error(f"the option {key!r} holds a null character")
        problem = functions["options_set"](handle, encode(key), encode(value))
        if problem:
            raise Error(problem.decode(errors="replace"))
    return handle


def prepare(options: Mapping[str, Any], **own: object) -> tuple[Handle, int]:
    """The library's options and the budget. `own` has the options of one function alone."""
    for name in options:
        if name not in Options.__annotations__:
            raise TypeError(f"unexpected keyword argument {name!r}")
    budget = options.get("budget")
    if budget is not None and not (isinstance(budget, int) and 0 < budget < 2**64):
        raise Error("the budget is a whole number from 1")
    return _handle(tuple(_pairs({**options, **own}))), budget or 0
