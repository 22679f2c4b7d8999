"""The optimiser in front of rdflib."""
from __future__ import annotations

import functools
import inspect
from collections.abc import Mapping
from typing import Any, NamedTuple

from rdflib import plugin
from rdflib.graph import ReadOnlyGraphAggregate
from rdflib.plugins import sparql
from rdflib.plugins.sparql import processor as engine
from rdflib.query import Processor

from ._misreadings import is_misread
from ._options import Options
from ._rewriter import CACHED_QUERIES, Prefixes, Rewriter, as_pairs, log

# rdflib 6 has few types, and 7 has many.
_engine: Any = engine


class _Reading(NamedTuple):
    """What rdflib makes of a text."""

    base: str
    namespaces: dict[str, Any]
    columns: tuple[Any, ...]


@functools.lru_cache(2 * CACHED_QUERIES)
def _read(query: str, prefixes: Prefixes, base: str | None) -> _Reading:
    prepared = _engine.prepareQuery(query, dict(prefixes), base)
    return _Reading(str(prepared.prologue.base or ""),
                    dict(prepared.prologue.namespace_manager.namespaces()),
                    tuple(prepared.algebra.PV or ()))


def _reads_alike(query: str, rewritten: str, prefixes: Prefixes, base: str | None) -> bool:
    """rdflib has its own ways with terms, and forgets one of two prefixes for a namespace."""
    try:
        before, after = _read(query, prefixes, base), _read(rewritten, prefixes, base)
    except Exception:
        return False
    if before.base and not before.base.startswith(("http://", "https://", "file://")):
        return False
    if is_misread(query, before.base) or is_misread(rewritten, after.base):
        return False
    return all(before.namespaces.get(key, iri) == iri for key, iri in after.namespaces.items())


class _Processor(_engine.SPARQLProcessor):  # type: ignore[misc]
    """rdflib calls it with the namespaces in force, and only if the store has no engine itself."""

    def __init__(self, graph: Any, options: Options) -> None:
        super().__init__(graph)
        self._rewriter = Rewriter(graph, "rdflib", options, _reads_alike)

    def query(self, query: Any, bindings: Any = None, namespaces: Mapping[str, Any] | None = None,
              **more: Any) -> Any:
        # No proof covers how rdflib passes initial bindings down, an algebra that a program may
        # have changed, a custom evaluation, or the repeated triples of an aggregate.
        if (isinstance(query, str) and not bindings and not sparql.CUSTOM_EVALS
                and not isinstance(self.graph, ReadOnlyGraphAggregate)):
            rewritten = self._rewriter.rewrite(query, namespaces or {}, more.get("base"))
            if rewritten != query:
                try:
                    result = super().query(rewritten, bindings, namespaces, **more)
                    if result["type_"] == "SELECT":
                        # For SELECT *, rdflib lists even the variables that are out of scope, and
                        # in the order of their hashes. Rows are unpacked by that list.
                        original = _read(query, as_pairs(namespaces or {}), more.get("base"))
                        result["vars_"] = list(original.columns)
                    return result
                except Exception:
                    log.warning("the rewritten query failed, so the original runs", exc_info=True)
        return super().query(query, bindings, namespaces, **more)


def hook(graph: Any, options: Options) -> None:
    ours = _Processor(graph, options)
    original = getattr(graph.query, "without_optimizer", graph.query)
    # A subclass may have a `query` of its own, whose arguments can mean anything.
    signature = inspect.signature(original)
    if "processor" not in signature.parameters:
        log.warning("queries run as they are, since %s.query has no parameter 'processor'",
                    type(graph).__name__)
        return

    @functools.wraps(original)
    def query(*positional: Any, **named: Any) -> Any:
        call = signature.bind(*positional, **named)
        chosen = call.arguments.get("processor", signature.parameters["processor"].default)
        # Another engine may have been registered under the usual name.
        if chosen == "sparql" and plugin.get(chosen, Processor) is _engine.SPARQLProcessor:
            call.arguments["processor"] = ours
        return original(*call.args, **call.kwargs)

    vars(query)["without_optimizer"] = original
    graph.query = query
