"""The GitHub Action, against a mock of GitHub's API on loopback."""
import json
import os
import re
import subprocess
import threading
import unittest
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qs, urlsplit

from support import PROGRAM, ROOT, RepositoryTest

ACTION = ROOT / "tools/action"
BOT = "github-actions[bot]"
MARKER = "<!-- sparql-tidy: review -->"
QUERY = "SELECT ?s { ?s <urn:age> ?a FILTER(?a > %d) }\n"


class MockGitHub(BaseHTTPRequestHandler):
    """The tokens are "write", "read" and "personal"; any other finds the server in trouble."""

    def answer(self):
        token = self.headers["Authorization"].removeprefix("Bearer ")
        url, comments = urlsplit(self.path), self.server.comments
        sent = json.loads(self.rfile.read(int(self.headers["Content-Length"] or 0)) or "{}")
        login = "someone" if token == "personal" else BOT
        if token not in ("write", "read", "personal"):
            return 500, {}
        if url.path == "/user":
            return (200, {"login": login}) if token == "personal" else (403, {})
        if (self.command, url.path) == ("GET", "/repos/o/r/issues/7/comments"):
            query = parse_qs(url.query)
            size, page = min(int(query["per_page"][0]), 100), int(query["page"][0])
            return 200, comments[(page - 1) * size:page * size]
        if token == "read":
            return 403, {}
        if len(sent["body"]) > 65536:
            return 422, {}
        self.server.writes.append(self.command)
        if (self.command, url.path) == ("POST", "/repos/o/r/issues/7/comments"):
            comments.append({"id": len(comments), "user": {"login": login}, **sent})
            return 201, comments[-1]
        comment = comments[int(url.path.removeprefix("/repos/o/r/issues/comments/"))]
        comment.update(sent)
        return 200, comment

    def do_GET(self):
        status, body = self.answer()
        self.send_response(status)
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    do_POST = do_PATCH = do_GET

    def log_message(self, *_):
        pass


class Action(RepositoryTest):
    def setUp(self):
        super().setUp()
        self.server = HTTPServer(("127.0.0.1", 0), MockGitHub)
        self.comments = self.server.comments = []
        self.writes = self.server.writes = []
        threading.Thread(target=self.server.serve_forever, args=[0.01]).start()
        self.addCleanup(self.server.server_close)
        self.addCleanup(self.server.shutdown)
        self.commit({"a.rq": QUERY % 18})
        self.git("checkout", "-qb", "work")
        self.commit({"a.rq": QUERY % 21})

    def run_action(self, status=0, event=None, **inputs):
        """Runs the step of action.yml as a runner would; gives the log and the summary."""
        text = (ACTION / "action.yml").read_text()
        defaults = re.findall(r"^  ([\w-]+):\n.*\n    default: '?(.*?)'?$", text, re.M)
        values = {**dict(defaults), "program": PROGRAM, "token": "write", **inputs}
        pull = {"number": 7, "base": {"sha": "main"}, "head": {"sha": "work"}}
        summary = self.write(".git/summary", "")
        environment = {
            **{name: values[key]
               for name, key in re.findall(r"(INPUT_\w+): \${{ inputs.([\w-]+) }}", text)},
            "PATH": os.environ["PATH"], "GITHUB_ACTION_PATH": ACTION, "GITHUB_REPOSITORY": "o/r",
            "GITHUB_API_URL": f"http://127.0.0.1:{self.server.server_port}",
            "GITHUB_STEP_SUMMARY": summary,
            "GITHUB_EVENT_PATH": self.write(".git/event",
                                            json.dumps(event or {"pull_request": pull}))}
        done = subprocess.run(["bash", "-c", re.search("run: (.*)", text)[1]], cwd=self.folder,
                              env=environment, capture_output=True, text=True, timeout=120)
        self.assertEqual((done.returncode, done.stderr), (status, ""), done.stdout)
        return done.stdout, summary.read_text()

    def test_one_comment_follows_the_pull_request(self):
        _, summary = self.run_action()
        self.assertIn("**narrower**", summary)
        self.assertEqual(self.comments[0]["body"], f"{MARKER}\n{summary}")
        self.run_action()
        for age, expected in [(16, "**wider**"), (18, "No query has changed")]:
            self.commit({"a.rq": QUERY % age})
            self.run_action()
            self.assertIn(expected, self.comments[0]["body"])
        self.assertEqual(self.writes, ["POST", "PATCH", "PATCH"])

    def test_it_finds_its_own_comment_among_many(self):
        others = [({"login": "someone"}, MARKER), ({"login": BOT}, f"> {MARKER}"), (None, MARKER)]
        for n, (user, body) in enumerate(others * 70 + [({"login": BOT}, MARKER)]):
            self.comments.append({"id": n, "user": user, "body": body})
        self.run_action()
        self.assertEqual([c["id"] for c in self.comments if "narrower" in c["body"]], [210])

    def test_each_key_and_each_author_has_a_comment(self):
        for inputs in [{}, {"key": "other"}, {"token": "personal"}] * 2:
            self.run_action(**inputs)
        self.assertEqual(self.writes, ["POST"] * 3)

    def test_without_a_comment_there_is_still_a_summary_and_a_status(self):
        for token, level in [("read", "::notice::"), ("trouble", "::warning::")]:
            log, summary = self.run_action(token=token)
            self.assertIn(level, log)
            self.assertIn("**narrower**", summary)
            self.run_action(status=1, token=token, **{"fail-on": "change"})
        self.assertEqual(self.writes, [])

    def test_when_it_does_not_comment(self):
        self.assertIn("narrower", self.run_action(comment="false")[1])
        self.assertIn("narrower", self.run_action(event={"before": "main"})[1])
        self.assertIn("No query has changed", self.run_action(base="work")[1])
        self.assertEqual(self.writes, [])

    def test_a_large_review_is_accepted(self):
        self.commit({f"{'long-name-' * 20}{n}.rq": "ASK {}" for n in range(350)})
        self.run_action()
        self.assertIn("Left out", self.comments[0]["body"])

    def test_a_review_that_fails_does_not_pass_for_a_clean_one(self):
        self.run_action()
        log, _ = self.run_action(status=2, paths="a.rq\nno such.rq")
        self.assertIn("::error::sparql-tidy: no such.rq", log)
        self.assertIn("incomplete", self.comments[0]["body"])
        for inputs in [{"program": "./missing"}, {"comment": "yes"}, {"key": "-->"},
                       {"arguments": "'"}, {"fail-on": "all"}, {"event": {"before": "0" * 40}}]:
            self.assertIn("::error::", self.run_action(status=2, **inputs)[0])


if __name__ == "__main__":
    unittest.main()
