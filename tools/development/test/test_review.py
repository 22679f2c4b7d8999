"""`review` on real git repositories."""
import unittest

from support import FAULTY, PREFIX, RepositoryTest

PEOPLE = PREFIX + "SELECT ?p ?n {\n  ?p :name ?n .\n  ?p :age ?a .\n  FILTER(?a > 18)\n}\n"


class Review(RepositoryTest):
    def test_each_kind_of_change(self):
        edits = {"equivalent": ("?a > 18", "18 < ?a"), "narrower": ("18", "21"),
                 "wider": ("18", "16"), "different": (":age", ":size"),
                 "same-set": ("SELECT", "SELECT DISTINCT"), "broken": ("{\n", "{{{")}
        self.commit({f"{name}.rq": f"# {name}\n{PEOPLE}" for name in [*edits, "untouched"]})
        for name, (old, new) in edits.items():
            self.write(f"{name}.rq", f"# {name}\n{PEOPLE.replace(old, new)}")
        self.write("added.rq", "ASK {}")
        files = self.review("HEAD")
        self.assertEqual({path: file["changes"][0]["change"] for path, file in files.items()},
                         {f"{name}.rq": name for name in [*edits, "added"]})
        self.assertIn("only before the change", files["narrower.rq"]["changes"][0]["detail"])
        self.assertIn(":age", files["narrower.rq"]["changes"][0]["witness"])
        self.tidy("review", "--base", "HEAD", "--fail-on", "change", "narrower.rq", status=1)
        self.tidy("review", "--base", "HEAD", "--fail-on", "change", "equivalent.rq")

    def test_renames_and_odd_names_bring_only_new_findings(self):
        odd = "sub/-é `x` <b>\t\"*.rq"
        self.commit({"sub/old.rq": FAULTY, "gone.rq": "ASK {}"})
        self.git("checkout", "-qb", "work")
        self.git("rm", "-q", "sub/old.rq", "gone.rq")
        self.commit({odd: FAULTY + "ORDER BY ?nowhere\n"})
        files = self.review("main", "--head", "work")
        self.assertEqual(files["gone.rq"]["changes"][0]["change"], "removed")
        self.assertEqual(files[odd]["oldPath"], "sub/old.rq")
        self.assertEqual([found["rule"] for found in files[odd]["diagnostics"]], ["never-bound"])
        self.assertEqual(list(self.review("main", cwd=self.folder / "sub")), [odd[4:]])
        markdown = self.tidy("review", "--base", "main", "--format", "markdown").stdout
        self.assertIn(r"\`x\` \<b\>", markdown)

    def test_a_path_may_be_anywhere_in_the_repository(self):
        self.commit({"app/a.rq": "ASK {}", "lib/b.rq": PEOPLE, "library/c.rq": "# c\nASK {}"})
        self.git("config", "diff.relative", "true")
        for name in ["lib/b.rq", "library/c.rq", "lib/new.rq"]:
            self.write(name, PEOPLE.replace("18", "21"))
        (self.folder / "link").symlink_to("lib")
        app = self.folder / "app"
        self.assertEqual(self.review("HEAD", cwd=app), {})
        for path in ["../lib", "../lib/", "./../app/../lib", "../link", self.folder / "lib"]:
            files = self.review("HEAD", path, cwd=app)
            self.assertEqual({name: file["changes"][0]["change"] for name, file in files.items()},
                             {"../lib/b.rq": "narrower", "../lib/new.rq": "added"})
        self.assertEqual(len(self.review("HEAD", "..", cwd=app)), 3)

    def test_a_file_that_moved_in_from_another_folder_is_not_new(self):
        self.commit({"old/a.rq": PEOPLE})
        self.git("rm", "-q", "old/a.rq")
        self.commit({"new/a.rq": PEOPLE.replace("18", "21")})
        file = self.review("HEAD~", cwd=self.folder / "new")["a.rq"]
        self.assertEqual((file["oldPath"], file["changes"][0]["change"]),
                         ("../old/a.rq", "narrower"))

    def test_a_path_that_can_match_nothing_is_an_error(self):
        self.commit({"gone/a.rq": PEOPLE, "kept.rq": "ASK {}"})
        self.git("rm", "-rq", "gone")
        self.git("init", "-q", "inner")
        self.write("inner/a.rq", PEOPLE)
        self.assertEqual(list(self.review("HEAD", "gone/")), ["gone/a.rq"])
        for path, cause in [("gon", "no such file"), ("gone/b.rq", "no such file"), ("", "empty"),
                            ("..", "outside the repository"), ("inner/a.rq", "belongs to")]:
            result = self.tidy("review", "--base=HEAD", "kept.rq", path, status=2)
            self.assertIn(cause, result.stderr)

    def test_what_the_base_gained_since_is_not_a_change(self):
        self.commit({"a.rq": PEOPLE})
        self.git("branch", "work")
        self.commit({"a.rq": PEOPLE.replace("18", "21")})
        self.git("checkout", "-q", "work")
        self.assertEqual(self.review("main"), {})

    def test_the_changed_query_of_a_page_is_found(self):
        def page(*queries):
            return "".join(f"```sparql\n{query}```\n" for query in queries)
        self.commit({"a.md": page(PEOPLE, "ASK {}\n")})
        self.write("a.md", page("DESCRIBE <urn:x>\n", "ASK {}\n", PEOPLE.replace("18", "21")))
        self.assertEqual([(c["change"], c["line"]) for c in self.review("HEAD")["a.md"]["changes"]],
                         [("added", 2), ("narrower", 8)])

    def test_a_far_more_costly_query_is_a_warning(self):
        self.write("d.nt", "".join(f"<urn:b{n}> <urn:by> <urn:a{n % 2}> .\n" for n in range(3000)))
        self.tidy("summarize", "d.nt", "--output", "d.summary")
        self.commit({"a.rq": "SELECT ?b { ?b <urn:by> ?a }"})
        self.write("a.rq", "SELECT ?b ?c { ?b <urn:by> ?a . ?c <urn:by> ?a }")
        self.tidy("review", "--base=HEAD", "--fail-on=warning")
        costed = ["review", "--base=HEAD", "--summary=d.summary"]
        self.assertIn("far more costly", self.tidy(*costed, "--fail-on=warning", status=1).stdout)
        self.tidy(*costed, "--fail-on=error")

    def test_a_shallow_clone(self):
        self.commit({"a.rq": PEOPLE})
        self.git("branch", "base")
        self.commit({"a.rq": PEOPLE.replace("18", "21")})
        self.git("clone", "-q", "--depth=1", self.folder.as_uri(), "clone")
        clone = self.folder / "clone"
        self.assertIn("shallow", self.tidy("review", "--base=HEAD~1", cwd=clone, status=2).stderr)
        self.git("-C", "clone", "fetch", "-q", "--depth=1", "origin", "base")
        files = self.review("FETCH_HEAD", cwd=clone)
        self.assertEqual(files["a.rq"]["changes"][0]["change"], "narrower")


if __name__ == "__main__":
    unittest.main()
