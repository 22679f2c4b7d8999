"""What the hooks for rdflib and pyoxigraph share: a summary, a cache, and failing open."""
from __future__ import annotations

import functools
import itertools
import logging
from collections.abc import Callable, Mapping
from typing import Any

from ._data import summarize
from ._jobs import optimize
from ._options import Options, prepare

log = logging.getLogger("sparql_tidy")

Prefixes = tuple[tuple[str, str], ...]
# Whether the engine reads a rewritten query, the second, as the optimiser does.
Approval = Callable[[str, str, Prefixes, "str | None"], bool]

CACHED_QUERIES = 256


def as_pairs(prefixes: Mapping[str, object]) -> Prefixes:
    return tuple((key, str(iri)) for key, iri in prefixes.items())


class Rewriter:
    def __init__(self, data: Any, engine: str, options: Options,
                 approves: Approval | None = None) -> None:
        for name in ("base", "prefixes", "engine"):
            if name in options:
                raise TypeError(f"{name!r} is taken from the graph and its queries")
        prepare(options)  # A wrong option is reported now, and not swallowed later.
        self._data = data
        self._options = options.copy()
        self._options["engine"] = engine
        self._approves = approves
        self._takes_summary = "summary" not in options
        self._summarized_size: int | None = None
        self._is_rdf = True
        self._calls = itertools.count(1)
        self._cached = functools.lru_cache(CACHED_QUERIES)(self._optimize)

    def rewrite(self, query: str, prefixes: Mapping[str, object], base: str | None) -> str:
        """A query with the same answers; on any trouble, `query`."""
        try:
            self._refresh_summary()
            return self._cached(query, as_pairs(prefixes), base) if self._is_rdf else query
        except Exception:
            log.warning("the optimiser failed, so the query runs as it is", exc_info=True)
            return query

    def _refresh_summary(self) -> None:
        # Even the size can take a scan, so it is asked ever less often: at calls 1, 2, 4, 8...
        # An old summary can cost time, but never answers.
        call = next(self._calls)
        if not self._takes_summary or call & (call - 1):
            return
        size, before = len(self._data), self._summarized_size
        if before is not None and before / 2 <= size <= before * 2:
            return
        self._summarized_size = size
        try:
            self._options["summary"] = summarize(self._data) if size else None
            self._is_rdf = True
        except Exception as error:
            # rdflib allows what RDF does not, such as a literal subject. Proofs are about RDF.
            log.warning("queries run as they are, since the data cannot be summarised: %s", error)
            self._is_rdf = False
        self._cached.cache_clear()

    def _optimize(self, query: str, prefixes: Prefixes, base: str | None) -> str:
        options = self._options.copy()
        options["base"] = base
        options["prefixes"] = {key: iri for key, iri in prefixes if key + ":" in query}
        result = optimize(query, **options)
        if result.query == query:
            return query
        if self._approves and not self._approves(query, result.query, prefixes, base):
            return query
        log.debug("rewritten by %s:\n%s", [step.rule for step in result.steps], result.query)
        return result.query
