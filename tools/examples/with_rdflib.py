"""Optimises a query before rdflib runs it, and shows that the results are equal.

usage: with_rdflib.py DATA.ttl QUERY
"""
import ctypes
import sys
from collections import Counter

import rdflib

library = ctypes.CDLL("libsparql-tidy.so.0")
library.sparql_tidy_optimize.restype = ctypes.c_void_p
library.sparql_tidy_optimize.argtypes = [ctypes.c_void_p, ctypes.c_char_p, ctypes.c_size_t,
                                         ctypes.c_uint64, ctypes.c_void_p]
library.sparql_tidy_result_text.restype = ctypes.c_void_p
library.sparql_tidy_result_text.argtypes = [ctypes.c_void_p, ctypes.POINTER(ctypes.c_size_t)]
library.sparql_tidy_result_free.argtypes = [ctypes.c_void_p]


def optimize(query: str) -> str:
    """The same answers, perhaps sooner; on any trouble, the query itself."""
    encoded, size = query.encode(), ctypes.c_size_t()
    result = library.sparql_tidy_optimize(None, encoded, len(encoded), 0, None)
    if not result:
        return query
    text = ctypes.string_at(library.sparql_tidy_result_text(result, size), size.value)
    library.sparql_tidy_result_free(result)
    return text.decode()


def main(data: str, query: str) -> int:
    graph = rdflib.Graph().parse(data, format="turtle")
    faster = optimize(query)
    before, after = (Counter(graph.query(text)) for text in (query, faster))
    print(faster)
    print(f"{after.total()} rows, {'equal' if before == after else 'different'} results")
    return int(before != after)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
