#include "summary/File.h"

#include "summary/test/Examples.h"

#include <catch2/catch.hpp>

using namespace sparql_tidy;
using namespace sparql_tidy::summary;

static std::string problemWith(StringRef text) { return toString(readSummary(text).takeError()); }

// That file is never written again: it stands for those that users have.
TEST_CASE("a file of version 1 opens, and its hashes are today's") {
  Summary stored = llvm::cantFail(readSummary(sampleFile("version-1.summary")));
  CHECK(stored.all.triples == 16);
  CHECK_FALSE(stored.isDefaultGraph);
  CHECK(stored.subjectsWith({example("title")}, example("Novel")) == 2);
  const Property &hierarchy = stored.properties[RdfsNamespace.str() + "subClassOf"];
  CHECK(hierarchy.reach->instancesBelow.lookup(exampleKey("Work")) == 3);
  CHECK(hierarchy.links->size() == 2);
  Summary fresh = summaryOf(sampleFile("library.ttl"));
  for (const std::string &iri : {example("title"), example("year"), RdfType.str()})
    CHECK(stored.properties[iri].objects.sketch.hashes ==
          fresh.properties[iri].objects.sketch.hashes);
}

TEST_CASE("what is written is read back") {
  Summary summary =
      summaryOf(sampleFile("library.ttl") + R"(:a :p "tab\t \\ \u001B" , :a .)", Purpose::Shard);
  summary.classes["odd\t\\\n"] = 1;
  std::string text = writeSummary(summary);
  CHECK(writeSummary(llvm::cantFail(readSummary(text))) == text);
  CHECK(problemWith(llvm::join(llvm::split(text, '\n'), "\r\n")).empty());
}

TEST_CASE("a file that is cut or changed anywhere is refused") {
  std::string text = writeSummary(summaryOf(":a :p :b . :b :p :c ; a :C .", Purpose::Shard));
  for (size_t at = 0; at + 1 < text.size(); ++at) {
    std::string changed = text;
    changed[at] ^= 1;
    if (problemWith(text.substr(0, at)).empty() || problemWith(changed).empty())
      FAIL("at byte " << at);
  }
}

TEST_CASE("the cause of a refusal is named") {
  using Catch::Contains;
  CHECK_THAT(problemWith("sparql-tidy summary 2\n"), Contains("version 2") && Contains("upgrade"));
  CHECK_THAT(problemWith("sparql-tidy summary 1\ntotal\t1\n"), Contains("cut short"));
  CHECK_THAT(problemWith("sparql-tidy summary 1\ntotal\t-1\nend\t0\n"), Contains("line 2"));
  CHECK_THAT(problemWith("sparql-tidy summary 1\nclass\t1\tC\nin-sets\t0\nend\t0\n"),
             Contains("line 3"));
  CHECK_THAT(problemWith("sparql-tidy summary 1\ntotal\t1\nend\t0\n"), Contains("checksum"));
}
