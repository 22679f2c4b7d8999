#include "summary/Merger.h"

#include "summary/File.h"
#include "summary/test/Examples.h"

#include <catch2/catch.hpp>

using namespace sparql_tidy;
using namespace sparql_tidy::summary;

/// Each shard goes through its file, as it would between machines.
static void addShards(Merger &merger, ArrayRef<Quad> quads, size_t place, Purpose purpose) {
  std::vector<Quad> shards[3];
  for (const Quad &quad : quads)
    shards[hashTerm(*quad.triple[place], 0) % std::size(shards)].push_back(quad);
  for (ArrayRef<Quad> shard : shards)
    llvm::cantFail(
        merger.add(llvm::cantFail(readSummary(writeSummary(summaryOf(shard, purpose))))));
}

TEST_CASE("shards that are split by subject merge to the summary of the whole") {
  TermTable terms;
  std::vector<Quad> quads = things(900, terms);
  Summary whole = summaryOf(quads);
  Merger merger;
  addShards(merger, quads, 0, Purpose::Shard);
  CHECK((!merger.splitsSubjects() && !merger.lacksLinks()));
  Summary merged = std::move(merger).finish(Purpose::Use);

  CHECK(merged.classes == whole.classes);
  CHECK(merged.sets.subjects == whole.sets.subjects);
  CHECK(merged.sets.isComplete);
  for (const auto &[iri, expected] : whole.properties) {
    const Property &found = merged.properties[iri];
    CHECK(found.triples == expected.triples);
    CHECK(found.objects.distinct == expected.objects.distinct);
    CHECK(found.objects.selfJoin == Approx(expected.objects.selfJoin).epsilon(0.1));
    REQUIRE(found.reach.has_value() == expected.reach.has_value());
    if (found.reach) {
      CHECK(found.reach->pairs == expected.reach->pairs);
      CHECK(found.reach->instancesBelow == expected.reach->instancesBelow);
    }
  }
}

TEST_CASE("shards with subjects in common lose their characteristic sets") {
  TermTable terms;
  std::vector<Quad> quads = things(900, terms);
  Merger merger;
  addShards(merger, quads, 2, Purpose::Use);
  CHECK((merger.splitsSubjects() && merger.lacksLinks()));
  Summary merged = std::move(merger).finish(Purpose::Use);
  Summary whole = summaryOf(quads);
  CHECK(merged.all.subjects.distinct == whole.all.subjects.distinct);
  CHECK(merged.subjectsWith({example("name"), example("partOf")}) ==
        whole.subjectsWith({example("name"), example("partOf")}));
  CHECK(!merged.subjectsWith({example("name")}, example("C3")));
}

TEST_CASE("sketches that are samples merge to an estimate") {
  TermTable terms;
  std::vector<Quad> quads = things(15000, terms);
  Merger merger;
  addShards(merger, quads, 2, Purpose::Use);
  Summary merged = std::move(merger).finish(Purpose::Use);
  CHECK(merged.all.subjects.distinct == Approx(15019).epsilon(0.03));
}

TEST_CASE("a summary without values is not merged") {
  Summary summary = summaryOf(":a :p :b .");
  removeValues(summary);
  CHECK_THAT(toString(Merger().add(summary)), Catch::Contains("without values"));
}

TEST_CASE("a merge is of the default graph only if each shard is") {
  Summary plain = summaryOf(":a :p :b .", Purpose::Shard), named = plain;
  named.isDefaultGraph = false;
  auto isDefaultGraph = [](const Summary &first, const Summary &second) {
    Merger merger;
    llvm::cantFail(merger.add(first));
    llvm::cantFail(merger.add(second));
    return std::move(merger).finish(Purpose::Use).isDefaultGraph;
  };
  CHECK(isDefaultGraph(plain, plain));
  CHECK_FALSE(isDefaultGraph(plain, named));
  CHECK_FALSE(isDefaultGraph(named, plain));
}
