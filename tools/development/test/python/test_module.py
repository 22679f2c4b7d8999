"""The functions of the installed module, and its command."""
import gzip
import io
import os
import subprocess
import sys
import tempfile
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import sparql_tidy

SLOW = "SELECT * { ?p <urn:name> ?n OPTIONAL { ?p <urn:mail> ?m } ?p <urn:city> <urn:Oslo> }"
CIRCLE, NEVER = "ASK { ?s ?p ?x, ?y FILTER(?x < ?y && ?y < ?x) }", "ASK { FILTER(false) }"
DATA = '<urn:a> <urn:name> "A" ; <urn:city> <urn:Bergen> .'
XML = """<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
  <rdf:Description rdf:about="urn:a"><rdf:value>1</rdf:value></rdf:Description></rdf:RDF>"""


class Functions(unittest.TestCase):
    def test_offsets_index_the_text(self):
        text = "# é\r\n# \u2028\x0c\rSELECT ('😀' AS ?e) ?gone {}"
        [finding] = sparql_tidy.check(text)
        self.assertEqual(text[finding.start.offset:finding.end.offset], "?gone")
        self.assertEqual((finding.start.line, finding.start.column), (3, 20))
        self.assertEqual(sparql_tidy.check(text, rules={finding.rule: "off"}), [])
        self.assertEqual(sparql_tidy.check(text, given=["gone"]), [])

    def test_a_fix_applies_to_the_text(self):
        text = "# 😀\nPREFIX unused: <urn:é>\nASK { ?s ?p ?o }"
        [fix] = [finding.fix for finding in sparql_tidy.check(text) if finding.fix]
        self.assertEqual(fix.apply(text), "# 😀\nASK { ?s ?p ?o }")
        self.assertEqual(sparql_tidy.fix(text), fix.apply(text))

    def test_optimize_gives_a_proved_equivalent(self):
        result = sparql_tidy.optimize(SLOW, engine="jena")
        self.assertEqual(result.steps[0].rule, "opt-and-pushdown")
        self.assertTrue(sparql_tidy.compare(SLOW, result.query))

    def test_a_broken_text_is_reported_and_kept(self):
        for text in ("ASK {", "ASK { \0 }", "ASK { ?s ?p '\ud800' ", ""):
            result = sparql_tidy.optimize(text)
            self.assertEqual(result.query, text)
            if text:
                self.assertTrue(result.remarks)
                self.assertEqual(sparql_tidy.check(text)[0].severity, "error")
                self.assertRaises(sparql_tidy.Error, sparql_tidy.format, text)

    def test_compare(self):
        left, right = "ASK { ?s <urn:p> ?o }", "ASK { ?s <urn:q> ?o }"
        refuted = sparql_tidy.compare(left, right)
        self.assertEqual((refuted.verdict, bool(refuted)), ("refuted", False))
        self.assertIn("urn:", refuted.witness)
        schema = "<urn:p> <http://www.w3.org/2000/01/rdf-schema#subPropertyOf> <urn:q> ."
        self.assertTrue(sparql_tidy.compare(left, right, relation="contained", schema=schema))
        self.assertIn("Z3", sparql_tidy.compare(CIRCLE, NEVER, relation="contained").reason)

    def test_format_and_explain(self):
        tidy = sparql_tidy.format(SLOW, indent="tab", keyword_case="lower")
        self.assertIn("\n\toptional", tidy.query)
        self.assertTrue(tidy.changed)
        explanation = sparql_tidy.explain(SLOW)
        self.assertEqual(explanation.fragment, "well-designed")
        self.assertEqual(len(explanation.operations[0].always_bound), 2)

    def test_summarize_takes_text_files_and_lists(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "data.ttl.gz")
            path.write_bytes(gzip.compress(DATA.encode()))
            summary = sparql_tidy.summarize([path, XML])
        self.assertEqual(summary.triples, 3)
        query = "SELECT ?s ?o { ?s <urn:nmae> ?o }"
        self.assertEqual(sparql_tidy.check(query), [])
        self.assertTrue(sparql_tidy.check(query, summary=summary))

    def test_why(self):
        inquest = sparql_tidy.why(SLOW, DATA)
        self.assertEqual(inquest.outcome, "no-answers")
        cause = inquest.findings[0]
        self.assertIn("urn:Oslo", SLOW[cause.start.offset:cause.end.offset])
        query = "ASK { GRAPH <urn:g> { ?s ?p ?o } }"
        self.assertEqual(sparql_tidy.why(query, named={"urn:g": DATA}).outcome, "has-answers")

    def test_an_open_file_is_one_document(self):
        text = "@prefix : <urn:> .\n_:a :p 1 .\n_:a :q 2 .\n"
        for data in (io.StringIO(text), io.BytesIO(text.encode()), bytearray(text.encode())):
            inquest = sparql_tidy.why("ASK { ?s <urn:p> 1 ; <urn:q> 2 }", data)
            self.assertEqual(inquest.outcome, "has-answers")
        for data in (None, [1], {"urn:g": text}):
            self.assertRaisesRegex(TypeError, "expected a document", sparql_tidy.summarize, data)

    def test_an_option_of_the_wrong_type_is_named(self):
        for name, value in (("summary", Path("data.summary")), ("schema", Path("schema.ttl")),
                            ("schema", b""), ("given", [1]), ("rules", ["never-bound"])):
            with self.assertRaisesRegex(TypeError, f"'{name}' takes"):
                sparql_tidy.check(SLOW, **{name: value})

    def test_wrong_arguments(self):
        with self.assertRaisesRegex(sparql_tidy.Error, "did you mean 'jena'"):
            sparql_tidy.check(SLOW, engine="jenna")
        for options in ({"budget": -1}, {"base": "urn:\0"}, {"summary": "no summary"}):
            self.assertRaises(sparql_tidy.Error, sparql_tidy.check, SLOW, **options)
        self.assertRaises(TypeError, sparql_tidy.check, SLOW, egnine="jena")
        self.assertRaises(TypeError, sparql_tidy.check, None)
        self.assertRaises(sparql_tidy.Error, sparql_tidy.summarize, "not Turtle")


class Threads(unittest.TestCase):
    def test_threads_agree(self):
        with ThreadPoolExecutor(8) as pool:
            results = set(pool.map(sparql_tidy.optimize, [SLOW] * 32))
        self.assertEqual(results, {sparql_tidy.optimize(SLOW)})

    def test_the_gil_is_released(self):
        # With so long an interval, the other thread runs only if this one lets go.
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)
        go, ran = threading.Event(), []
        other = threading.Thread(target=lambda: ran.append(go.wait()))
        other.start()
        go.set()
        for _ in range(10_000):
            sparql_tidy.optimize(SLOW)
            if ran:
                break
        self.assertTrue(ran)


class Refusing(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_error(418)

    do_POST = do_GET

    def log_message(self, *_):
        self.server.was_asked = True


class Package(unittest.TestCase):
    def test_the_command_has_libcurl(self):
        with HTTPServer(("127.0.0.1", 0), Refusing) as server:
            server.was_asked = False
            threading.Thread(target=server.serve_forever, daemon=True).start()
            url = f"http://127.0.0.1:{server.server_port}/"
            subprocess.run([sys.executable, "-m", "sparql_tidy", "why", "--endpoint", url, "-"],
                           input=SLOW.encode(), capture_output=True)
            server.shutdown()
        self.assertTrue(server.was_asked)

    def test_the_command_has_z3_and_its_statuses(self):
        command = Path(sys.executable).with_name("sparql-tidy")
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "a.rq").write_text(CIRCLE)
            Path(folder, "b.rq").write_text(NEVER)
            done = subprocess.run([command, "compare", "--relation", "contained", "a.rq", "b.rq"],
                                  cwd=folder, capture_output=True, text=True)
            self.assertIn("holds, by homomorphisms and Z3", done.stdout)
        done = subprocess.run([command, "check", "-"], input=b"ASK {", capture_output=True)
        self.assertEqual(done.returncode, 1)

    def test_nothing_comes_from_the_system_but_libc(self):
        import _sparql_tidy
        files = [path for path in Path(_sparql_tidy.NATIVE).iterdir() if path.is_file()]
        listing = subprocess.check_output(["ldd", *files], text=True)
        self.assertNotIn("not found", listing)
        paths = {line.split()[2] for line in listing.splitlines() if " => " in line}
        outside = {os.path.basename(path).partition(".")[0] for path in paths
                   if not path.startswith(_sparql_tidy.NATIVE)}
        self.assertLessEqual(outside, {"libc", "libm", "libresolv"})
        self.assertIn("libc", outside)
