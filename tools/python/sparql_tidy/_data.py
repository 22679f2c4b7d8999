"""RDF as the library takes it, from text, a file, an rdflib graph or a pyoxigraph store."""
from __future__ import annotations

import codecs
import gzip
import itertools
import json
import os
import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, Union

from ._library import Document, Error, Handle, call, encode
from ._options import Options, prepare
from ._results import Summary

if TYPE_CHECKING:
    from typing_extensions import Unpack

# A str is a document's text, never a path. Open files, graphs and stores are iterable.
Data = Union[str, bytes, "os.PathLike[str]", Iterable[Any]]

_STATEMENTS_IN_A_PIECE = 20_000


def is_instance(value: object, module: str, name: str) -> bool:
    """Imports nothing: a module that is not loaded has no instances."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def _rdflib_term(term: Any) -> str:
    # rdflib lets a blank node have any label.
    if is_instance(term, "rdflib", "BNode"):
        return "_:b" + encode(term).hex()
    if is_instance(term, "rdflib", "Literal"):
        # A string of JSON is one of Turtle. rdflib's own quoting goes wrong on some long strings.
        quoted = json.dumps(str(term), ensure_ascii=False)
        if term.language:
            return f"{quoted}@{term.language}"
        return f"{quoted}^^{_rdflib_term(term.datatype)}" if term.datatype else quoted
    try:
        return str(term.n3())
    except Exception as error:  # rdflib raises nothing narrower.
        raise Error(f"the graph holds {str(term)!r}, which is no IRI") from error


def _rdflib_triples(graph: Any) -> Iterator[str]:
    for triple in graph.triples((None, None, None)):
        yield " ".join(map(_rdflib_term, triple)) + " .\n"


def _rdflib_dataset(dataset: Any, counting: bool) -> Iterator[str]:
    default = getattr(dataset, "default_graph", None)
    if default is None:
        default = dataset.default_context
    # A query may see the union of all graphs as the default one, but a triple counts only once.
    yield from _rdflib_triples(default if counting else dataset)
    for graph in dataset.store.contexts():
        if graph.identifier != default.identifier:
            name = _rdflib_term(graph.identifier)
            yield from (f"{name} {{ {triple} }}\n" for triple in _rdflib_triples(graph))


def _statements(data: Any, counting: bool) -> tuple[str, Iterator[str]] | None:
    """The ending of a format, and the statements of a graph or a store in it."""
    if is_instance(data, "rdflib", "ConjunctiveGraph"):
        return ".trig", _rdflib_dataset(data, counting)
    if is_instance(data, "rdflib", "Graph"):
        return ".ttl", _rdflib_triples(data)
    if is_instance(data, "pyoxigraph", "Store") or is_instance(data, "sparql_tidy._oxigraph",
                                                               "OptimizingStore"):
        return ".nq", (f"{quad} .\n" for quad in data)
    return None


def documents_of(data: Data, graph: str | None = None, *, name: str = "data",
                 counting: bool = False) -> Iterator[Document]:
    """For counting, a graph or a store comes in pieces; otherwise it is one document."""
    def document(name: str, text: bytes) -> Document:
        return Document(encode(name), text, len(text), encode(graph) if graph else None)

    # Terms are strings, and a mapping would give only its keys.
    if (not isinstance(data, (os.PathLike, Iterable)) or isinstance(data, Mapping)
            or is_instance(data, "rdflib.term", "Identifier")):
        raise TypeError("expected a document, a path, a file, a graph, a store or a list of those, "
                        f"not {type(data).__name__}")
    if isinstance(data, (str, bytes, bytearray)):
        yield document(name, encode(data) if isinstance(data, str) else bytes(data))
    elif hasattr(data, "read"):
        yield from documents_of(data.read(), graph, name=name)
    elif isinstance(data, os.PathLike):
        path = os.fspath(data)
        with gzip.open(path) if path.endswith(".gz") else open(path, "rb") as file:
            yield document(path.removesuffix(".gz"), file.read().removeprefix(codecs.BOM_UTF8))
    elif found := _statements(data, counting):
        ending, statements = found
        most = _STATEMENTS_IN_A_PIECE if counting else None
        while text := "".join(itertools.islice(statements, most)):
            yield document(name + ending, encode(text))
    else:
        items: Iterable[Any] = data
        for number, item in enumerate(items, 1):
            yield from documents_of(item, graph, name=f"{name} {number}", counting=counting)


def summarize(data: Data, **options: Unpack[Options]) -> Summary:
    """What a dataset holds, for the option `summary`."""
    handle, _ = prepare(options)
    summarizer = Handle("summarizer")
    for document in documents_of(data, counting=True):
        call("summarizer_add", summarizer, handle, document).checked()
    reply = call("summarizer_finish", summarizer).checked()
    return Summary(reply.fields["triples"], reply.text)
