"""Runs the built program in a scratch folder."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
PROGRAM = str(Path(os.environ.get("SPARQL_TIDY", ROOT / "build/bin/sparql-tidy")).resolve())
NODE_MODULES = ROOT / "tools/development/test/node_modules"
PREFIX = "PREFIX : <http://example.org/>\n"
CLEAN = PREFIX + "SELECT * { ?s :p ?o }\n"
FAULTY = (ROOT / "testdata/examples/managers.rq").read_text()
SLOW = (ROOT / "testdata/examples/authors.rq").read_text()


class ProgramTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def tidy(self, *arguments, status=0, stdin="", **options):
        options.setdefault("cwd", self.folder)
        result = subprocess.run([PROGRAM, *map(str, arguments)], input=stdin, capture_output=True,
                                encoding="utf-8", timeout=120, **options)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result


class RepositoryTest(ProgramTest):
    """The scratch folder is a git repository."""

    def setUp(self):
        super().setUp()
        self.git("init", "-q", "-b", "main")

    def git(self, *words):
        subprocess.run(["git", "-c", "user.name=t", "-c", "user.email=t@example.org", *words],
                       cwd=self.folder, check=True, capture_output=True)

    def commit(self, files):
        for name, text in files.items():
            self.write(name, text)
        self.git("add", "-A")
        self.git("commit", "-qm", "change")

    def review(self, *arguments, **options):
        result = self.tidy("review", "--format=json", "--base", *arguments, **options)
        return {file["path"]: file for file in json.loads(result.stdout)["files"]}
