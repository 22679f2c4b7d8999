"""Runs a query on rdflib without and with the optimiser, and shows that the results are equal.

usage: with_rdflib.py DATA.ttl QUERY
"""
import sys
from collections import Counter

import rdflib
import sparql_tidy


def main(data: str, query: str) -> int:
    for finding in sparql_tidy.check(query):
        print(finding)
    graph = rdflib.Graph().parse(data, format="turtle")
    before = Counter(graph.query(query))
    graph = sparql_tidy.optimizing(graph)
    after = Counter(graph.query(query))
    print(f"{after.total()} rows, {'equal' if before == after else 'different'} results")
    return int(before != after)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
