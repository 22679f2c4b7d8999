"""Runs the queries that the hook rewrites, without it and with it. All answers must be equal, and
some query must take less than half the work.

usage: speed_up.py DATA QUERIES    Turtle, perhaps gzipped; one query, or JSON lines with `query`
"""
import gzip
import json
import sys
from pathlib import Path

import rdflib
import sparql_tidy
from counting import TooMuchWork, counting_graph, run

MOST_WORK = 100_000


def main(data, queries):
    text = gzip.decompress(data.read_bytes()) if data.suffix == ".gz" else data.read_bytes()
    plain = counting_graph().parse(data=text, format="nt" if ".nt" in data.suffixes else "turtle")
    summary = sparql_tidy.summarize(plain)
    hooked = sparql_tidy.optimizing(rdflib.Graph(plain.store, plain.identifier))
    hooked.query("ASK {}")  # The summary is taken once, and is no part of a query's work.
    plain.store.most = MOST_WORK
    if queries.suffix == ".jsonl":
        cases = [json.loads(line) for line in queries.read_text().splitlines()]
    else:
        cases = [{"id": queries.name, "query": queries.read_text()}]

    gains = []
    for case in cases:
        query = case["query"]
        # Which rows a LIMIT keeps may be the engine's choice, and a SERVICE is never asked.
        if any(word in query.upper() for word in ("LIMIT", "SERVICE", "FROM")):
            continue
        if not sparql_tidy.optimize(query, engine="rdflib", summary=summary).steps:
            continue
        try:
            expected, before = run(plain, query)
        except TooMuchWork:
            print(f"{case['id']}: skipped, since the original takes over {MOST_WORK}")
            continue
        rows, after = run(hooked, query)
        print(f"{case['id']}: {sum(rows.values())} rows, work {before} -> {after}")
        assert rows == expected, "the answers differ"
        if rows:
            gains.append(before / after)
    assert gains and max(gains) > 2, "no query with answers has become faster"


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
