#include "jobs/review/ChangeBetween.h"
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
