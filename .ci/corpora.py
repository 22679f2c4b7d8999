"""On real queries: `format` keeps the algebra and the comments, and it and fixing both end."""
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

DIALECTS = {"wikidata": "wikidata", "dbpedia": "dbpedia", "qald": "dbpedia"}


def ask(program: str, dialect: str, operation: str, queries: list[str]) -> list[dict[str, Any]]:
    requests = "".join(json.dumps({"op": operation, "query": query}) + "\n" for query in queries)
    replies = subprocess.run([program, "batch", "--no-config", "--dialect", dialect], check=True,
                             input=requests.encode(), stdout=subprocess.PIPE).stdout
    return [json.loads(line) for line in replies.splitlines()]


def algebra_of(reply: dict[str, Any]) -> list[str]:
    """An unnamed column is named after its place in the text."""
    return [re.sub(r"callret-\d+", "", item["algebra"]) for item in reply["operations"]]


def faults_in(program: str, corpus: Path) -> int:
    dialect = DIALECTS.get(corpus.stem.split("-")[0], "standard")
    queries = [json.loads(line)["query"] for line in corpus.read_bytes().splitlines()]
    queries = [query for query, reply in zip(queries, ask(program, dialect, "parse", queries))
               if reply["valid"]]
    tidy = [reply.get("query", "!") for reply in ask(program, dialect, "format", queries)]
    fixed = [reply["fixed"] for reply in ask(program, dialect, "check", queries)]
    faults = 0
    for query, once, twice, before, after, mended, again in zip(
            queries, tidy, ask(program, dialect, "format", tidy),
            ask(program, dialect, "explain", queries), ask(program, dialect, "explain", tidy),
            fixed, ask(program, dialect, "check", fixed)):
        if (twice.get("query") != once or algebra_of(before) != algebra_of(after)
                or query.count("#") != once.count("#") or again["fixed"] != mended):
            faults += 1
            print(f"fault on:\n{query}\n")
    print(f"{corpus.name}: {len(queries)} valid queries, {faults} faults")
    return faults


if __name__ == "__main__":
    sys.exit(sum(faults_in(sys.argv[1], Path(name)) for name in sys.argv[2:]) > 0)
