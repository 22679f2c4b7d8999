#include "jobs/review/ChangeBetween.h"
#include "jobs/review/Review.h"
#include "testing/Cases.h"

#include <catch2/catch.hpp>

using namespace sparql_tidy;

TEST_CASE("a change gets its verdict, and an update its effect") {
  CHECK(testing::failedCases("testdata/review/verdicts.txt", [](const testing::Case &item) {
          auto [before, after] = StringRef(item.input).split("=>\n");
          QueryChange change = changeBetween({before.str()}, {after.str()}, item.settings());
          return change.name().str() + ": " + change.detail + "\n" +
                 (change.effect.empty() ? "" : change.effect + "\n");
        }) == testing::NoFailures);
}

/// The verdict on a file in which `@` was `before` and is now `after`.
static std::string verdictInFile(StringRef path, StringRef text, StringRef before,
                                 StringRef after) {
  auto [start, end] = text.split('@');
  FileReview review = reviewFile(path, documentKindOf(path), (start + before + end).str(),
                                 (start + after + end).str(), {});
  REQUIRE(review.changes.size() == 1);
  return review.changes[0].name().str();
}

TEST_CASE("only what SHACL always binds is a constant in a proof") {
  StringRef component = R"(PREFIX sh: <http://www.w3.org/ns/shacl#>
    <urn:C> sh:parameter [ sh:path <urn:least> ], [ sh:path <urn:most> ; sh:optional true ] ;
      sh:validator [ sh:ask "ASK { FILTER(@) }" ] .)";
  CHECK(verdictInFile("a.ttl", component, "!BOUND($least) || $value = $least", "$value = $least") ==
        "equivalent");
  CHECK(verdictInFile("a.ttl", component, "!BOUND($most) || $value = $most", "$value = $most") ==
        "narrower");
  StringRef rule = R"(PREFIX sh: <http://www.w3.org/ns/shacl#>
    <urn:S> sh:rule [ sh:construct """CONSTRUCT { $this a <urn:Bare> }
      { OPTIONAL { $this @ ?value } FILTER(!BOUND(?value)) }""" ] .)";
  CHECK(verdictInFile("a.ttl", rule, "<urn:p>", "<urn:q>") == "different");
}

TEST_CASE("what a program binds for one query need not be bound in the next") {
  StringRef program = R"(g.query("SELECT ?o { ?s <urn:p> ?o }", initBindings={"s": x})
g.query("SELECT @ ?name { ?s <urn:name> ?name }"))";
  CHECK(verdictInFile("a.py", program, "", "DISTINCT") == "same-set");
}
