// Reviews are made up here, so that the reports meet what is rare in a real one.
#include "report/ReviewReport.h"
#include "support/Json.h"

#include <catch2/catch.hpp>

using namespace sparql_tidy;
using Catch::Contains;

static std::string reportOf(StringRef format, ArrayRef<FileReview> files) {
  std::string text;
  llvm::raw_string_ostream out(text);
  for (const ReviewFormat &candidate : reviewFormats())
    if (candidate.name == format)
      candidate.write(out, {files});
  return text;
}

static FileReview fileWith(std::string path, QueryChange change) {
  return {{std::move(path), "", {}}, "", {std::move(change)}};
}

static QueryChange widerOn(std::string witness) {
  QueryChange change{QueryChange::Wider, 0, "a row differs", Comparison{}};
  change.counterexample->witness = std::move(witness);
  change.edits = {"dropped <b>"};
  return change;
}

static QueryChange greedyUpdate() {
  QueryChange change = widerOn(":a :p :b .\n");
  change.effect = "this now deletes more";
  change.deletesMore = true;
  change.costlier = QueryChange::Cost{2, 900};
  change.counterexample->isOfUpdates = true;
  change.counterexample->rightResult = ":a :p :b .\n";
  change.counterexample->services = {{"urn:far", ":c :p :d .\n"}};
  change.counterexample->values = {{"{{ q }}", ":a"}, {"{{ rest }}", ""}};
  change.counterexample->caveat = "an engine may differ";
  return change;
}

TEST_CASE("a review shows all that it takes to replay a difference") {
  FileReview file = fileWith("u.ru", greedyUpdate());
  CHECK(reportOf("text", file) == R"(u.ru: wider: this now deletes more
  - dropped <b>
a row differs on this dataset:
  :a :p :b .
with this at <urn:far>:
  :c :p :d .
with these values:
  {{ q }} = :a
  {{ rest }} = (nothing)
the new update leaves:
  (no triples)
the old update leaves:
  :a :p :b .
note:
  an engine may differ
u.ru: warning: the new version is far more costly: an expected 900 ms, up from 2 ms
)");
  CHECK_THAT(reportOf("markdown", file), Contains("\n- dropped \\<b\\>\n") &&
                                             Contains("**Warning**") && Contains("{{ q }} = :a"));
  CHECK((llvm::cantFail(parseJson(reportOf("json", file))) == llvm::cantFail(parseJson(R"(
    {"files": [{"path": "u.ru", "diagnostics": [], "changes": [{
      "change": "wider", "line": 1, "detail": "a row differs", "edits": ["dropped <b>"],
      "effect": "this now deletes more", "deletesMore": true,
      "costlier": {"before": 2, "after": 900}, "witness": ":a :p :b .\n",
      "services": {"urn:far": ":c :p :d .\n"}, "values": {"{{ q }}": ":a", "{{ rest }}": ""},
      "newResult": "", "oldResult": ":a :p :b .\n", "caveat": "an engine may differ"}]}]})"))));
}

TEST_CASE("a comment starts with the most serious, and ends with one line about layout") {
  QueryChange layout{.kind = QueryChange::Equivalent, .isLayoutOnly = true};
  std::string comment =
      reportOf("markdown", {fileWith("a.rq", layout), fileWith("b.rq", layout),
                            fileWith("c.rq", widerOn("")), fileWith("d.ru", greedyUpdate()),
                            fileWith("e.rq", {QueryChange::Broken, 0, "expected '}'"})});
  CHECK(comment.find("expected '}'") < comment.find("d.ru"));
  CHECK(comment.find("d.ru") < comment.find("c.rq"));
  CHECK_THAT(comment, Catch::EndsWith("\nOnly comments and layout changed in a.rq and b.rq.\n"));
}

TEST_CASE("a comment drops examples before it drops files, and says so") {
  auto commentOn = [](size_t count) {
    std::string comment =
        reportOf("markdown", std::vector(count, fileWith("q.rq", widerOn(std::string(250, 'x')))));
    CHECK(comment.size() < 65000);
    return comment;
  };
  std::string some = commentOn(400), many = commentOn(4000);
  CHECK(StringRef(some).count("- dropped") == 400);
  CHECK_THAT(some, Contains("comment: " + std::to_string(400 - StringRef(some).count("<details>")) +
                            " counterexamples"));
  CHECK_THAT(many, Contains("comment: " + std::to_string(4000 - StringRef(many).count("q.rq")) +
                            " more items"));
}

TEST_CASE("one huge query or file leaves room in a comment for the others") {
  QueryChange huge = widerOn(std::string(100000, 'x') + std::string(100000, '\n') + "end");
  huge.detail = std::string(100000, '<');
  huge.edits.resize(1000, std::string(1000, '*'));
  FileReview last = fileWith("last.rq", widerOn(":small :data :set ."));
  CHECK_THAT(reportOf("markdown", {fileWith("huge.rq", huge), last}),
             Contains("lines left out") && Contains("and 980 more") && Contains(":small :data"));
  FileReview crowded = fileWith("crowded.md", widerOn(""));
  crowded.changes.resize(4000, widerOn(""));
  CHECK_THAT(reportOf("markdown", {crowded, last}), Contains("last.rq"));
}
