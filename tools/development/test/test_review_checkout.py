"""`review` reads each version as git would check it out."""
import unittest

from support import RepositoryTest

TWO_LINES = 'SELECT ?s {\n ?s <urn:p> """é\nb""" }\n'
FEW = "SELECT ?s { ?s <urn:p> ?o ; <urn:q> ?x }\n"
MANY = "SELECT ?s { ?s <urn:p> ?o }\n"


class Checkout(RepositoryTest):
    def verdicts(self, *arguments, **options):
        return {path: file["changes"][0]["change"]
                for path, file in self.review(*arguments, **options).items()}

    def assert_in_files_and_commit(self, expected, **options):
        self.assertEqual(self.verdicts("HEAD", **options), expected)
        self.commit({})
        self.assertEqual(self.verdicts("HEAD~", "--head=HEAD", **options), expected)

    def link(self, name, target):
        (self.folder / name).unlink(missing_ok=True)
        (self.folder / name).symlink_to(target)

    def test_line_ends_that_git_converts_are_no_change(self):
        self.commit({".gitattributes": "crlf* eol=crlf\nlf* text eol=lf\nraw* -text\n"})
        names = ["crlf.rq", "lf.rq", "raw.rq"]
        for ending in ["\n", "\r\n"]:
            self.commit({name: TWO_LINES for name in names})
            for name in names:
                self.write(name, (TWO_LINES + "# note\n").replace("\n", ending))
            self.assert_in_files_and_commit({
                "crlf.rq": "equivalent", "lf.rq": "equivalent",
                "raw.rq": "equivalent" if ending == "\n" else "different"})

    def test_autocrlf(self):
        self.git("config", "core.autocrlf", "true")
        self.commit({"a.rq": TWO_LINES})
        self.write("a.rq", (TWO_LINES + "# note\n").replace("\n", "\r\n"))
        self.assert_in_files_and_commit({"a.rq": "equivalent"})

    def test_working_tree_encodings(self):
        codecs = {"ISO-8859-1": "latin-1", "UTF-16": "utf-16", "UTF-16BE": "utf-16-be",
                  "UTF-16LE-BOM": "utf-16"}
        self.commit({".gitattributes": "".join(f"{name}.rq working-tree-encoding={name}\n"
                                               for name in codecs),
                     **{f"{name}.rq": TWO_LINES.encode(codec) for name, codec in codecs.items()}})
        for name, codec in codecs.items():
            self.write(f"{name}.rq", TWO_LINES.replace("é", r"\u00e9").encode(codec))
        self.assert_in_files_and_commit({f"{name}.rq": "equivalent" for name in codecs})

    def test_a_link_is_the_file_that_it_leads_to(self):
        self.commit({"texts/few": FEW, "texts/many": MANY, "q/plain.rq": MANY, "q/lost.rq": FEW})
        self.link("alias", "texts")
        self.link("q/moved.rq", "../texts/few")
        self.commit({})
        self.link("q/moved.rq", "../alias/many")
        self.link("q/plain.rq", "moved.rq")
        self.link("q/lost.rq", "nowhere")
        self.assert_in_files_and_commit({"moved.rq": "wider", "lost.rq": "removed"},
                                        cwd=self.folder / "q")

    def test_no_link_leads_out_of_the_repository(self):
        outside = self.write("private.txt", "hidden words")
        self.folder /= "inner"
        self.folder.mkdir()
        self.git("init", "-q")
        self.commit({"a.rq": FEW})
        self.link("up", "..")
        links = {"b.rq": outside, "c.rq": "../private.txt", "d.rq": "up/private.txt",
                 "e.rq": ".git/HEAD", "f.rq": "f.rq"}
        for name, target in links.items():
            self.link(name, target)
        self.commit({"a.rq": MANY})
        for head in [[], ["--head=HEAD"]]:
            result = self.tidy("review", "--base=HEAD~", *head, status=2)
            self.assertEqual(result.stderr.count("leads out of the repository"), 4)
            self.assertIn("f.rq: it is a link that leads in a circle", result.stderr)
            self.assertIn("a.rq: wider", result.stdout)
            self.assertNotIn("hidden", result.stdout)

    def test_threads_do_not_change_the_report(self):
        self.commit({f"{n}.rq": f"# {n}\n{FEW}" for n in range(12)})
        self.commit({f"{n}.rq": f"# {n}\n{MANY}" for n in range(12)})
        one, many = (self.tidy("review", "--base=HEAD~", "--threads", n).stdout for n in (1, 8))
        self.assertEqual(one.count(": wider: "), 12)
        self.assertEqual(one, many)


if __name__ == "__main__":
    unittest.main()
