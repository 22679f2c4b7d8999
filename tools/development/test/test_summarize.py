"""`summarize` on each kind of file, and `--summary`."""
import gzip
import os
import pty
import subprocess
import unittest

from support import CLEAN, PROGRAM, ROOT, ProgramTest

SAMPLES = ROOT / "testdata/summary"
# More than a MiB in each syntax, so that it is streamed.
COUNT = 30000
LINES = [f'<urn:example:subject:{n}> <urn:example:p> "é {n % 7}" .\n' for n in range(COUNT)]
TRIPLES = "".join(LINES)
TURTLE = "@prefix : <urn:example:> .\n" + TRIPLES.replace("<urn:example:p>", ":p")
XML = ('<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:example:">\n'
       + "".join(f'<rdf:Description rdf:about="urn:example:subject:{n}"><p>é {n % 7}</p>'
                 "</rdf:Description>\n" for n in range(COUNT)) + "</rdf:RDF>\n")


def records(summary, without):
    """All but those of one name, and the checksum."""
    return [line for line in summary.splitlines() if line.split("\t")[0] not in (without, "end")]


class Summarize(ProgramTest):
    def summary(self, *arguments, **options):
        return self.tidy("summarize", *arguments, "--output=-", **options).stdout

    def refusal(self, *arguments):
        message = self.tidy("summarize", *arguments, "--output=out", status=2).stderr
        self.assertFalse((self.folder / "out").exists())
        return message

    def test_each_syntax_and_encoding_gives_the_same_summary(self):
        expected = self.summary("-", stdin=TRIPLES)
        self.assertIn(f"property\t{COUNT}\turn:example:p\n", expected)
        latin = '<?xml version="1.0" encoding="ISO-8859-1"?>' + XML
        files = {"a.nt.gz": gzip.compress(TRIPLES.encode()),
                 "a.nq": TRIPLES.replace(" .\n", " <urn:g> .\r\n"),
                 "a.ttl": TURTLE.encode("utf-8-sig"),
                 "a.trig": f"<urn:g> {{ {TRIPLES} }}".encode("utf-16"),
                 "a.owl": latin.encode("latin-1")}
        for name, content in files.items():
            with self.subTest(name):
                summary = self.summary(self.write(name, content))
                self.assertEqual(records(summary, "default-graph"),
                                 records(expected, "default-graph"))
                self.assertEqual("\ndefault-graph\n" in summary, name not in ("a.nq", "a.trig"))

    def test_rdf_12_is_read_whole(self):
        path = self.write("a.ttl", TURTLE + ":a :q <<( :a :p 1 )>> .")
        self.assertIn(f"total\t{COUNT + 1}\n", self.summary(path))

    def test_the_files_of_a_folder_have_their_own_blank_nodes(self):
        self.write("data/a.nt", "_:x <urn:p> <urn:a> .")
        self.write("data/b.nt", "_:x <urn:p> <urn:b> .")
        self.write("data/notes.txt", "not RDF")
        self.assertIn("subjects\t2\t2\n", self.summary("data"))

    def test_an_empty_file_is_pointed_out(self):
        result = self.tidy("summarize", self.write("a.nt", ""), "--output=-")
        self.assertIn("a.nt: there is no triple in it", result.stderr)

    def test_shards_merge_with_each_other_and_with_data(self):
        for name, lines in (("a", LINES[:100]), ("b", LINES[100:200])):
            self.tidy("summarize", "-", "--shard", "--output", name, stdin="".join(lines))
        merged = self.summary("a", "b", self.write("c.nt", "".join(LINES[200:300])))
        whole = self.summary("-", stdin="".join(LINES[:300]))
        self.assertEqual(merged.splitlines()[:-1], records(whole, without="object-sets"))

    def test_the_user_is_told_of_values_and_can_leave_them_out(self):
        usual = self.tidy("summarize", SAMPLES / "library.ttl", "--output=-")
        self.assertIn("Austen", usual.stdout)
        self.assertIn("holds values", usual.stderr)
        bare = self.tidy("summarize", SAMPLES / "library.ttl", "--output=-", "--no-values")
        self.assertNotIn("Austen", bare.stdout)
        self.assertNotIn("holds values", bare.stderr)

    def test_bad_data_is_refused_with_its_place(self):
        for name, content, message in (
                ("a.nt", TRIPLES + "<urn:a> oops\n", f"a.nt: line {COUNT + 1}: "),
                ("a.ttl", TURTLE + "\n\n:a x:p 1 .", f"line {COUNT + 4}: the prefix 'x:'"),
                ("b.ttl", TURTLE + ":a :p " + "(" * 100000, "nested too deeply"),
                ("a.rdf", XML[:-4], "a.rdf: "),
                ("a.nt.gz", gzip.compress(TRIPLES.encode())[:-20], "cannot read to the end"),
                ("a.nt.xz", b"\xfd7zXZ\0", "packed with xz")):
            with self.subTest(name):
                self.assertIn(message, self.refusal(self.write(name, content)))

    def test_a_stream_cannot_declare_entities_that_were_not_checked(self):
        late = f"<!DOCTYPE a [{' ' * 2000000}<!ENTITY a 'a'>]>{XML}"
        result = self.tidy("summarize", "-", "--output=-", stdin=late, status=2)
        self.assertIn("entities must be declared within", result.stderr)

    def test_bad_usage_is_refused_before_any_counting(self):
        data = self.write("a.nt", LINES[0])
        self.assertIn("either files or --endpoint", self.refusal())
        self.assertIn("needs its values", self.refusal(data, "--shard", "--no-values"))
        for output, message in ((data, "would replace the data"), ("no/out", "does not exist")):
            self.assertIn(message,
                          self.tidy("summarize", data, "--output", output, status=2).stderr)
        self.assertEqual(data.read_text(), LINES[0])

    def test_progress_shows_on_a_terminal(self):
        screen, terminal = pty.openpty()
        subprocess.run([PROGRAM, "summarize", self.write("a.nt", TRIPLES), "--output=out"],
                       cwd=self.folder, stderr=terminal, check=True)
        self.assertRegex(os.read(screen, 4096), rb"\r\[#+ *\] \d+% \d+ triples")
        os.close(screen)
        os.close(terminal)


class SummaryOption(ProgramTest):
    def test_each_command_reads_it(self):
        self.write("q.rq", CLEAN)
        self.write("broken", (SAMPLES / "version-1.summary").read_bytes()[:500])
        for command in (["check", "--fail-on=error", "q.rq"], ["optimize", "q.rq"],
                        ["explain", "q.rq"], ["batch"]):
            with self.subTest(command[0]):
                self.tidy(*command, "--summary", SAMPLES / "version-1.summary")
                self.tidy(*command, "--summary", SAMPLES / "void.ttl")
                self.assertIn("broken: the summary is damaged",
                              self.tidy(*command, "--summary=broken", status=2).stderr)

    def test_data_is_not_taken_for_a_summary(self):
        result = self.tidy("optimize", "-", "--summary", SAMPLES / "library.ttl", status=2)
        self.assertIn("neither a summary nor a VoID description", result.stderr)

    def test_the_configuration_names_it_and_the_option_wins(self):
        self.write("project/.sparql-tidy.yaml", "summary: newer\n")
        self.write("project/newer", "sparql-tidy summary 2\n")
        query = self.write("project/q.rq", CLEAN)
        self.assertIn("format version 2", self.tidy("optimize", query, status=2).stderr)
        self.tidy("optimize", query, "--summary", SAMPLES / "void.ttl")


if __name__ == "__main__":
    unittest.main()
