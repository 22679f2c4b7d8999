#include "jobs/review/Edits.h"

#include "jobs/Summaries.h"
#include "jobs/review/Cost.h"
#include "testing/Cases.h"

#include <catch2/catch.hpp>
#include <llvm/Support/FormatVariadic.h>

using namespace sparql_tidy;

TEST_CASE("edits are told in the author's terms") {
  CHECK(testing::failedCases("testdata/review/edits.txt", [](const testing::Case &item) {
          auto [before, after] = StringRef(item.input).split("\n~~~\n");
          Edits edits = editsBetween(before, item.settings(), after, item.settings());
          if (edits.changesHeader)
            edits.lines.emplace_back("(header)");
          if (edits.changesInnerOrder)
            edits.lines.emplace_back("(inner order)");
          return llvm::join(edits.lines, "\n");
        }) == testing::NoFailures);
}

TEST_CASE("a long list of edits is cut, and keeps some of each kind") {
  std::string before = "INSERT DATA {", after = before;
  for (unsigned row = 0; row < 50000; ++row) {
    before += llvm::formatv(":s{0} :p {0} .\n", row);
    after += llvm::formatv(":s{0} :q {0} .\n", row);
  }
  Settings settings = testing::exampleSettings();
  Edits edits = editsBetween(before + "}", settings, after + "}", settings);
  REQUIRE(edits.lines.size() == 21);
  CHECK(edits.lines[0] == "no longer inserts :s0 :p 0");
  CHECK(edits.lines[10] == "now inserts :s0 :q 0");
  CHECK(edits.lines[20] == "and 99980 more");
}

TEST_CASE("with a summary, a change that makes a query far more costly is noticed") {
  std::string data = testing::ExamplePrologue.str();
  for (unsigned book = 0; book < 3000; ++book)
    data += llvm::formatv(":b{0} :by :a{0} ; :title 't{0}' .\n", book);
  summary::Builder builder;
  llvm::cantFail(addDocument({"books.ttl", data}, 0, builder));
  Settings settings = testing::exampleSettings();
  StringRef join = "SELECT * { ?b :by ?a . ?b :title ?t }";
  StringRef product = "SELECT * { ?b :by ?a . ?c :title ?t }";
  CHECK_FALSE(muchCostlier(join, settings, product, settings));

  settings.summary =
      std::make_shared<const summary::Summary>(std::move(builder).finish(summary::Purpose::Use));
  QueryChange::Cost cost =
      muchCostlier(join, settings, product, settings).value_or(QueryChange::Cost{0, 0});
  CHECK(cost.after > 10 * cost.before);
  CHECK_FALSE(muchCostlier(product, settings, join, settings));
  CHECK_FALSE(muchCostlier(product, settings, product, settings));
  CHECK_FALSE(muchCostlier("SELECT * { ?b :by }", settings, product, settings));

  settings.templates = true;
  CHECK(muchCostlier("SELECT * { ?b :by :{{ a }} }", settings,
                     "SELECT * { ?b :by :{{ a }} . ?c :title ?t . ?d :by ?e }", settings));
}
