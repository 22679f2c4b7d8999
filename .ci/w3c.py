"""Runs the W3C query evaluation tests through `sparql-tidy eval`: w3c.py PROGRAM SUITE-FOLDER."""
import csv
import io
import json
import re
import subprocess
import sys
from collections import Counter
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

Term = tuple[Any, ...]
Row = dict[str, Term]
XSD = "http://www.w3.org/2001/XMLSchema#"
SETS = "http://www.w3.org/2001/sw/DataAccess/tests/result-set#"

# Tests that cannot pass, with the reason. docs/evaluator.md repeats them.
EXCEPTIONS = {
    "sparql10/sort/dawg-sort-11": "orders simple literals before xsd:strings, "
                                  "which RDF 1.1 made the same terms",
}


def evaluate(program: str, *arguments: object, stdin: str = "") -> str:
    result = subprocess.run([program, "eval", *map(str, arguments)], input=stdin.encode(),
                            capture_output=True, check=False)
    if result.returncode != 0:
        raise ValueError(result.stderr.decode())
    return result.stdout.decode()


def literal(text: str, datatype: str | None, language: str, direction: str) -> Term:
    return "literal", text, datatype or XSD + "string", language.lower(), direction


def from_json(term: dict[str, Any]) -> Term:
    if term["type"] == "triple":
        return "triple", *(from_json(term["value"][p]) for p in ("subject", "predicate", "object"))
    if "literal" not in term["type"]:
        return term["type"], term["value"]
    return literal(term["value"], None if "xml:lang" in term else term.get("datatype"),
                   term.get("xml:lang", ""), term.get("its:dir", ""))


def from_xml(element: ElementTree.Element) -> Term:
    kind = element.tag.split("}")[1]
    if kind == "triple":
        return kind, *(from_xml(part[0]) for part in element)
    if kind != "literal":
        return kind, element.text
    named = {key.split("}")[-1]: value for key, value in element.attrib.items()}
    return literal(element.text or "", named.get("datatype"), named.get("lang", ""),
                   named.get("dir", ""))


def json_rows(text: str) -> list[Row]:
    result = json.loads(text)
    if "boolean" in result:
        return [{}] * result["boolean"]
    return [{name: from_json(term) for name, term in row.items()}
            for row in result["results"]["bindings"]]


def graph_rows(program: str, path: Path) -> list[Row]:
    """The triples of a file or, if it describes a result set, that set's rows."""
    triples = json_rows(evaluate(program, "-", "--data", path, "--format=json",
                                 stdin="SELECT * { ?subject ?predicate ?object }"))

    def values(subject: Term | None, name: str) -> list[Term]:
        return [t["object"] for t in triples
                if t["predicate"][1] == SETS + name and subject in (None, t["subject"])]

    if not any(t["object"][1] == SETS + "ResultSet" for t in triples):
        return triples
    if values(None, "boolean"):
        return [{}] * (values(None, "boolean")[0][1] == "true")
    solutions = sorted(values(None, "solution"),
                       key=lambda s: [int(index[1]) for index in values(s, "index")])
    return [{values(b, "variable")[0][1]: values(b, "value")[0] for b in values(s, "binding")}
            for s in solutions]


def expected_rows(program: str, path: Path) -> list[Row]:
    if path.suffix == ".srj":
        return json_rows(path.read_text())
    if path.suffix != ".srx":
        return graph_rows(program, path)
    root = ElementTree.parse(path).getroot()
    if (boolean := root.find("{*}boolean")) is not None:
        return [{}] * ((boolean.text or "").strip() == "true")
    return [{binding.attrib["name"]: from_xml(binding[0]) for binding in result}
            for result in root.iterfind(".//{*}result")]


def cell_rows(text: str, suffix: str) -> list[Row]:
    if suffix == ".csv":
        names, *rows = list(csv.reader(io.StringIO(text)))
    else:
        names, *rows = [line.split("\t") for line in text.splitlines()]

    def term(cell: str) -> Term:
        double = re.fullmatch(rf'"?([\d.]+[eE]\d+)(?:"\^\^<{XSD}double>)?', cell)
        if double and suffix == ".tsv":
            return literal(double[1], XSD + "double", "", "")
        return "bnode" if cell.startswith("_:") else "text", cell

    return [{name: term(cell) for name, cell in zip(names, row)} for row in rows]


def by_value(term: Term) -> Term:
    """The standard does not fix the lexical form of a computed number."""
    if term[0] == "literal" and term[2] in [XSD + t for t in ("decimal", "float", "double")]:
        try:
            return term[0], Decimal(term[1]), *term[2:]
        except InvalidOperation:
            pass
    return term


def unify(a: Term, b: Term, blanks: dict[Term, Term]) -> bool:
    if a[0] == b[0] == "triple":
        return all(unify(x, y, blanks) for x, y in zip(a[1:], b[1:]))
    if a[0] == b[0] == "bnode":
        return blanks.setdefault(a, b) == b and Counter(blanks.values())[b] == 1
    return a == b or by_value(a) == by_value(b)


def same(actual: list[Row], expected: list[Row], ordered: bool, blanks: dict[Term, Term]) -> bool:
    if not actual or not expected:
        return len(actual) == len(expected)
    for index, candidate in enumerate(expected[:1] if ordered else expected):
        tried = dict(blanks)
        if candidate.keys() == actual[0].keys() and all(
                unify(term, candidate[name], tried) for name, term in actual[0].items()):
            if same(actual[1:], expected[:index] + expected[index + 1:], ordered, tried):
                return True
            if tried == blanks:
                return False
    return False


def passes(program: str, suite: Path, test: dict[str, Any]) -> bool:
    query, result = suite / test["query"], suite / test["result"]
    text = query.read_text()
    named = {suite / path for path in test["graph_data"]}
    named |= {query.parent / name for name in re.findall(r"(?i)FROM\s+(?:NAMED\s+)?<(.*?)>", text)}
    arguments = [query, *(f"--data={suite / path}" for path in test["data"]),
                 *(f"--named={path}" for path in named)]
    if result.suffix in (".csv", ".tsv"):
        actual = cell_rows(evaluate(program, *arguments, "--format", result.suffix[1:]),
                           result.suffix)
        expected = cell_rows(result.read_text(), result.suffix)
    else:
        actual = json_rows(evaluate(program, *arguments, "--format=json"))
        expected = expected_rows(program, result)
    if test.get("lax_cardinality"):
        expected = [row for index, row in enumerate(expected) if row not in expected[:index]]
    outermost = text[text.rfind("}"):].upper()
    return same(actual, expected, "ORDER BY" in outermost and "CONSTRUCT" not in text.upper(), {})


def main() -> int:
    program, suite = sys.argv[1], Path(sys.argv[2]).resolve()
    counts: Counter[str] = Counter()
    for test in map(json.loads, (suite / "index.jsonl").read_text().splitlines()):
        if test["kind"] != "eval" or "/service/" in test["query"]:
            continue
        try:
            passed = passes(program, suite, test)
        except ValueError as problem:
            print(problem)
            passed = False
        excepted = test["id"] in EXCEPTIONS
        if passed == excepted:
            print("no longer an exception:" if passed else "failed:", test["id"], test["query"])
        counts["failed" if passed == excepted else "passed" if passed else "skipped"] += 1
    print(f"w3c: {counts['passed']} passed, {counts['failed']} failed, {counts['skipped']} skipped")
    return 1 if counts["failed"] or not counts["passed"] else 0


if __name__ == "__main__":
    sys.exit(main())
