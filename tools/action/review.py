"""The GitHub Action: runs `sparql-tidy review`, and publishes its report.

action.yml describes the inputs. The exit status is that of the review, whatever becomes of the
comment.
"""
from __future__ import annotations

import http.client
import itertools
import json
import os
import re
import shlex
import subprocess
import sys
import urllib.error
import urllib.request
from pathlib import Path
from typing import Any

NOTHING_CHANGED = "### SPARQL review\n\nNo query has changed.\n"
PAGE_SIZE = 100


def setting(name: str) -> str:
    return os.environ.get(f"INPUT_{name}", "").strip()


def annotate(level: str, message: str) -> None:
    """Escaped, so that no line of the message is a command to the runner."""
    escaped = message.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")
    print(f"::{level}::{escaped}")


class Comments:
    """The comments of one pull request, through GitHub's REST API."""

    def __init__(self, number: int) -> None:
        self.issues = f"/repos/{os.environ['GITHUB_REPOSITORY']}/issues"
        self.thread = f"{self.issues}/{number}/comments"
        self.marker = f"<!-- sparql-tidy: {setting('KEY')} -->"

    def call(self, method: str, path: str, body: str | None = None) -> Any:
        request = urllib.request.Request(
            os.environ["GITHUB_API_URL"].rstrip("/") + path, method=method,
            data=None if body is None else json.dumps({"body": body}).encode(),
            headers={"Accept": "application/vnd.github+json", "Content-Type": "application/json",
                     "User-Agent": "sparql-tidy"})
        # A redirect must not take the token elsewhere.
        request.add_unredirected_header("Authorization", f"Bearer {setting('TOKEN')}")
        with urllib.request.urlopen(request, timeout=30) as response:
            return json.load(response)

    def own_login(self) -> str:
        try:
            return setting("AUTHOR") or str(self.call("GET", "/user")["login"])
        except urllib.error.HTTPError as error:
            if error.code != 403:
                raise
            # A workflow's own token is no user, and may not ask.
            return "github-actions[bot]"

    def find_own(self) -> Any:
        """Anybody can write the marker, so the author counts too."""
        login = self.own_login()
        for page in itertools.count(1):
            comments = self.call("GET", f"{self.thread}?per_page={PAGE_SIZE}&page={page}")
            for comment in comments:
                is_own = (comment.get("user") or {}).get("login") == login
                if is_own and (comment.get("body") or "").startswith(self.marker):
                    return comment
            if len(comments) < PAGE_SIZE:
                return None

    def publish(self, report: str) -> None:
        body = f"{self.marker}\n{report}"
        comment = self.find_own()
        if comment is None:
            if report != NOTHING_CHANGED:
                self.call("POST", self.thread, body)
        elif comment["body"].strip() != body.strip():
            self.call("PATCH", f"{self.issues}/comments/{int(comment['id'])}", body)


def comment_on(number: int, report: str) -> None:
    try:
        Comments(number).publish(report)
    except (OSError, ValueError, http.client.HTTPException) as error:
        if isinstance(error, urllib.error.HTTPError) and error.code in (403, 404):
            annotate("notice", f"The token may not comment ({error}), as is usual for a pull "
                               "request from a fork. The review is in the job summary.")
        else:
            annotate("warning", f"Cannot comment ({error}). The review is in the job summary.")


def review_command(event: dict[str, Any]) -> list[str]:
    pull = event.get("pull_request")
    base = setting("BASE") or (pull["base"]["sha"] if pull else event.get("before", ""))
    # The push that makes a branch comes after a commit of zeros.
    if not base.strip("0"):
        raise ValueError("this event has no base commit; give the input 'base'")
    # Not the merge commit that is checked out: its line numbers are not the author's.
    head = setting("HEAD") or (pull["head"]["sha"] if pull else "")
    paths = [line.strip() for line in setting("PATHS").splitlines() if line.strip()]
    return [setting("PROGRAM"), "review", *shlex.split(setting("ARGUMENTS")), "--format=markdown",
            f"--fail-on={setting('FAIL_ON')}", f"--base={base}",
            *([f"--head={head}"] if head else []), "--", *paths]


def run_review(event: dict[str, Any]) -> tuple[int, str]:
    """The status and the report, which never passes a failed review for a clean one."""
    environment = {name: value for name, value in os.environ.items() if name != "INPUT_TOKEN"}
    done = subprocess.run(review_command(event), capture_output=True, encoding="utf-8",
                          errors="replace", env=environment, check=False)
    has_finished = done.returncode in (0, 1)
    for line in done.stderr.splitlines():
        annotate("warning" if has_finished else "error", line)
    if has_finished:
        return done.returncode, done.stdout
    report = "### SPARQL review\n" if done.stdout in ("", NOTHING_CHANGED) else done.stdout
    return 2, report + "\n**The review is incomplete.** The log of the job says why.\n"


def main() -> int:
    try:
        if setting("COMMENT") not in ("true", "false"):
            raise ValueError("the input 'comment' is true or false")
        if not re.fullmatch(r"[\w./-]{1,100}", setting("KEY")):
            raise ValueError("the input 'key' is up to 100 letters, digits, '_', '.', '/' and '-'")
        if "GITHUB_EVENT_PATH" not in os.environ:
            raise ValueError("GITHUB_EVENT_PATH is not set; this runs in GitHub Actions")
        event = json.loads(Path(os.environ["GITHUB_EVENT_PATH"]).read_bytes())
        status, report = run_review(event)
        with open(os.environ["GITHUB_STEP_SUMMARY"], "a", encoding="utf-8") as summary:
            summary.write(report)
    except (OSError, ValueError) as error:
        annotate("error", f"Cannot review: {error}")
        return 2
    if setting("COMMENT") == "true" and "pull_request" in event:
        comment_on(int(event["pull_request"]["number"]), report)
    if status == 1:
        annotate("error", f"The review fails on '{setting('FAIL_ON')}'; see the job summary.")
    return status


if __name__ == "__main__":
    sys.exit(main())
