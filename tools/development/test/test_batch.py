"""The requests of `batch` that take data, and those that give details."""
import json
import unittest

from support import PREFIX, SLOW, ProgramTest

DATA = PREFIX + ':a a :Book ; :title "One"@en .'


class Batch(ProgramTest):
    def ask(self, **request):
        return json.loads(self.tidy("batch", stdin=json.dumps(request) + "\n").stdout)

    def test_a_summary_serves_its_own_request_only(self):
        summary = self.ask(op="summarize", data=DATA)["summary"]
        check = {"op": "check", "query": PREFIX + "SELECT * { ?b :titel ?t }"}
        requests = [{**check, "summary": summary}, check, {**check, "summary": "nonsense"}]
        output = self.tidy("batch", stdin="".join(json.dumps(r) + "\n" for r in requests)).stdout
        informed, plain, bad = map(json.loads, output.splitlines())
        self.assertIn(":title", informed["diagnostics"][0]["message"])
        self.assertEqual(plain["diagnostics"], [])
        self.assertIn("summary", bad["error"])

    def test_why(self):
        reply = self.ask(op="why", query=PREFIX + 'ASK { ?b :title "One" }', data=DATA)
        self.assertEqual(reply["outcome"], "no-answers")
        self.assertIn("@en", json.dumps(reply["diagnostics"]))
        self.assertEqual(self.ask(op="why", query="ASK {}")["error"], "'data' is missing")

    def test_compare_names_the_side_that_does_not_parse(self):
        for side, other in (("left", "right"), ("right", "left")):
            reply = self.ask(op="compare", **{side: "ASK {", other: "ASK {}"})
            self.assertIn(f"(in '{side}')", reply["error"])

    def test_format_takes_options(self):
        reply = self.ask(op="format", query="ASK { ?s ?p ?o }", indent=4, keywordCase="lower")
        self.assertEqual(reply["query"], "ask {\n    ?s ?p ?o .\n}\n")
        self.assertIn("indent", self.ask(op="format", query="ASK {}", indent=99)["error"])

    def test_details(self):
        reply = self.ask(op="compare", details=True, left=PREFIX + "SELECT ?s ?x { ?s :p :o }",
                         right=PREFIX + "SELECT ?s { ?s :p :o FILTER(false) }")
        self.assertEqual(reply["quads"], [[":a", ":p", ":o", ""]])
        self.assertEqual(reply["tables"],
                         {"columns": ["?s", "?x"], "left": [[":a", ""]], "right": []})
        self.assertIn("\n+  OPTIONAL", self.ask(op="optimize", details=True, query=SLOW)["diff"])
        self.assertIn("<svg", self.ask(op="explain", details=True, query=SLOW)["svg"])


if __name__ == "__main__":
    unittest.main()
