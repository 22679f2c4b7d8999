#!/usr/bin/env python3
"""Measures the checks that read a summary, and `why`, on queries with one slip seeded in each.

A workload is NAME.jsonl, with an "id" and a "query" on each line, beside its data: NAME.nt.gz, or
another gzipped file of Turtle or N-Triples whose name starts like it. Oxigraph (the package
pyoxigraph) tells which queries have answers. docs/data.md has the method.
"""

import argparse
import collections
import gzip
import hashlib
import importlib
import json
import multiprocessing
import random
import re
import subprocess
import tempfile
from collections.abc import Iterator
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple

RDF_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
XSD = "http://www.w3.org/2001/XMLSchema#"
KINDS = ["property", "direction", "class", "tag", "datatype"]
TRIES_OF_A_KIND = 2
TOKEN = re.compile(
    r"""(?P<comment>\#[^\n]*)
      | (?P<iri><[^<>\s"{}]*>)
      | (?P<string>(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')
                   (?:@[\w-]+|\^\^(?:<[^>]*>|[\w-]*:\w+))?)
      | (?P<variable>[?$]\w+)
      | (?P<name>(?:[A-Za-z][\w-]*)?:(?:[\w.%-]*[\w%-])?)
      | (?P<number>\d+(?:\.\d+)?)
      | (?P<word>\w+)
      | (?P<mark>\S)""",
    re.VERBOSE,
)


class Slip(NamedTuple):
    kind: str
    query: str
    start: int
    end: int


class Data:
    """Answers are cached. A query runs in a child process, so that it can be given up."""

    def __init__(self, path: Path, cache: Path, seconds: float) -> None:
        self.path, self.seconds = path, seconds
        self.stem = cache / hashlib.sha256(path.read_bytes()).hexdigest()[:16]
        self.file = self.stem.with_suffix(".json")
        self.known: dict[str, Any] = json.loads(self.file.read_text()) if self.file.exists() else {}
        self.store: Any = None

    def _run(self, query: str, most: int, pipe: Connection) -> None:
        try:
            result = self.store.query(query)
        except (SyntaxError, RuntimeError):
            pipe.send(None)
            return
        if not hasattr(result, "__next__"):
            pipe.send([""] if result else [])
            return
        # The one row of an aggregate over nothing is no answer.
        rows = (row for row in result if any(t is not None and t.value != "0" for t in row))
        pipe.send([getattr(row[0], "value", "") for _, row in zip(range(most), rows)])

    def first_column(self, query: str, most: int) -> list[str] | None:
        """Nothing if the query is refused or takes too long."""
        if query not in self.known:
            if self.store is None:
                oxigraph = importlib.import_module("pyoxigraph")
                self.store = oxigraph.Store()
                text = gzip.decompress(self.path.read_bytes())
                self.store.load(text, oxigraph.RdfFormat.TURTLE, lenient=True)
            ours, theirs = multiprocessing.Pipe(duplex=False)
            child = multiprocessing.get_context("fork").Process(
                target=self._run, args=(query, most, theirs)
            )
            child.start()
            theirs.close()
            try:
                self.known[query] = ours.recv() if ours.poll(self.seconds * most) else None
            except EOFError:
                self.known[query] = None
            child.kill()
            child.join()
            self.file.write_text(json.dumps(self.known))
        rows: list[str] | None = self.known[query]
        return rows

    def has_answers(self, query: str) -> bool | None:
        # Nothing is sent to the endpoints that a query names.
        if re.search(r"\bSERVICE\b", query, re.IGNORECASE):
            return None
        rows = self.first_column(query, 1)
        return None if rows is None else bool(rows)

    def terms(self, pattern: str) -> list[str]:
        query = f"SELECT DISTINCT ?t {{ {pattern} FILTER(isIRI(?t)) }}"
        return sorted(self.first_column(query, 10000) or [])


def slips_of(query: str, properties: list[str], classes: list[str], dice: random.Random
             ) -> Iterator[Slip]:
    """A wrong property or class is another one of the data, and never a mere misspelling."""
    prefixes = dict(re.findall(r"(?i)prefix\s+([\w-]*):\s*<([^>]*)>", query))

    def slip(kind: str, token: re.Match[str], text: str) -> Slip:
        changed = query[:token.start()] + text + query[token.end():]
        return Slip(kind, changed, token.start(), token.start() + len(text))

    for token in TOKEN.finditer(query, max(query.find("{"), 0)):
        text, iri = token.group(), ""
        if token.lastgroup == "iri":
            iri = text[1:-1]
        elif token.lastgroup == "name":
            prefix, _, name = text.partition(":")
            iri = prefixes.get(prefix, "") + name
        if iri in properties and iri != RDF_TYPE:
            yield slip("property", token, f"<{dice.choice(properties)}>")
            yield slip("direction", token, "^" + text)
        elif iri in classes:
            yield slip("class", token, f"<{dice.choice(classes)}>")
        elif token.lastgroup == "number":
            yield slip("datatype", token, f'"{text}"')
        elif token.lastgroup == "string":
            bare = text[:text.rindex(text[0]) + 1]
            if "^^" in text[len(bare):] and not text.rstrip(">").endswith("string"):
                yield slip("datatype", token, bare)
            else:
                yield slip("tag", token, bare if text[len(bare):][:1] == "@" else bare + "@en")
                yield slip("datatype", token, f"{bare}^^<{XSD}token>")


def emptying_slip(slips: list[Slip], data: Data, dice: random.Random) -> Slip | None:
    for kind in dice.sample(KINDS, len(KINDS)):
        some = [slip for slip in slips if slip.kind == kind]
        for slip in dice.sample(some, min(len(some), TRIES_OF_A_KIND)):
            if data.has_answers(slip.query) is False:
                return slip
    return None


def findings(program: str, command: str, query: str, options: list[str]) -> list[Any]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "query.rq")
        path.write_bytes(query.encode())
        done = subprocess.run([program, command, str(path), "--format", "json", *options],
                              capture_output=True, text=True, check=False)
    found: list[Any] = json.loads(done.stdout or "[]")
    return found


def names_place(found: list[Any], slip: Slip) -> bool:
    """Whether a finding, or one of its notes, marks some of the slip."""
    def place(offset: int) -> tuple[int, int]:
        return slip.query.count("\n", 0, offset) + 1, offset - slip.query.rfind("\n", 0, offset)

    return any(
        (part["start"]["line"], part["start"]["column"]) < place(slip.end)
        and (part["end"]["line"], part["end"]["column"]) > place(slip.start)
        for finding in found
        for part in [finding, *finding.get("notes", [])]
    )


def measure(workload: Path, options: argparse.Namespace, tally: collections.Counter[str]) -> None:
    source = min(workload.parent.glob(workload.stem.split("-")[0] + "*.gz"))
    data = Data(source, options.cache, options.seconds)
    summary = str(data.stem.with_suffix(".summary"))
    if not Path(summary).exists():
        subprocess.run([options.program, "summarize", str(source), "--output", summary],
                       check=True, capture_output=True)
    properties, classes = data.terms("?s ?t ?o"), data.terms("?s a ?t")

    def warnings(query: str, *more: str) -> list[Any]:
        return [finding for finding in findings(options.program, "check", query, list(more))
                if finding["severity"] in ("warning", "error")]

    def added(after: list[Any], before: list[Any]) -> list[Any]:
        known = {finding["message"] for finding in before}
        return [finding for finding in after if finding["message"] not in known]

    def count(what: str, happened: bool, name: str, detail: str) -> None:
        tally[what] += happened
        if options.verbose and happened == (what == "warned"):
            print(f"{'warned' if happened else 'missed by ' + what}: {name}: {detail}", flush=True)

    for line in workload.read_text().splitlines():
        entry = json.loads(line)
        name, query = f"{workload.stem}/{entry['id']}", entry["query"]
        if not data.has_answers(query):
            continue
        tally["answered"] += 1
        before = warnings(query, "--summary", summary)
        alarms = added(before, warnings(query))
        count("warned", bool(alarms), name, "; ".join(alarm["message"] for alarm in alarms))
        dice = random.Random(f"{options.seed} {name}")
        slip = emptying_slip(list(slips_of(query, properties, classes, dice)), data, dice)
        if slip is None:
            continue
        tally["seeded"] += 1
        tally[slip.kind] += 1
        detail = f"{slip.kind} in {slip.query[max(slip.start - 30, 0):slip.end + 30]!r}"
        after = warnings(slip.query, "--summary", summary)
        count("check", names_place(added(after, before), slip), name, detail)
        if not options.no_why:
            found = findings(options.program, "why", slip.query, ["--data", str(source)])
            count("why", names_place(found, slip), name, detail)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the sparql-tidy to measure")
    parser.add_argument("workloads", nargs="+", type=Path, help="NAME.jsonl, or a folder of them")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--no-why", action="store_true", help="measure only `check`")
    parser.add_argument("--verbose", action="store_true", help="list each warning and each miss")
    parser.add_argument("--seconds", type=float, default=2, help="for Oxigraph's first answer")
    parser.add_argument("--cache", type=Path, default=Path.home() / ".cache/sparql-tidy-slips",
                        help="where summaries and Oxigraph's answers are kept")
    options = parser.parse_args()
    options.cache.mkdir(parents=True, exist_ok=True)
    tally: collections.Counter[str] = collections.Counter()
    for path in options.workloads:
        for workload in sorted(path.glob("*.jsonl")) if path.is_dir() else [path]:
            measure(workload, options, tally)
    print(f"{tally['warned']} of {tally['answered']} queries with answers get a warning")
    print(f"{tally['seeded']} slips: " + ", ".join(f"{tally[kind]} {kind}" for kind in KINDS))
    for command in ["check"] if options.no_why else ["check", "why"]:
        print(f"{command} names the place of {tally[command]}")


if __name__ == "__main__":
    main()
