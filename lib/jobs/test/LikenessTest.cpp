#include "jobs/compare/SameTree.h"
#include "testing/Cases.h"

#include <catch2/catch.hpp>

using namespace sparql_tidy;

TEST_CASE("texts are alike only if their spelling proves them equivalent") {
  CHECK(testing::failedCases("testdata/compare/likeness.txt", [](const testing::Case &item) {
          auto [left, right] = StringRef(item.input).split("\n~~~\n");
          Likeness found = likenessOf(left, item.settings(), right, item.settings());
          CHECK(found == likenessOf(right, item.settings(), left, item.settings()));
          return std::array{"none", "same tree", "same tokens"}[static_cast<size_t>(found)];
        }) == testing::NoFailures);
}

TEST_CASE("the settings are part of a text") {
  StringRef text = "ASK { ?s :p ?o }";
  Settings usual = testing::exampleSettings(), other = usual;
  other.prefixes.emplace_back("unused", "http://other.example/");
  CHECK(likenessOf(text, usual, text, other) == Likeness::SameTokens);
  other.prefixes.emplace_back("", "http://other.example/");
  CHECK(likenessOf(text, usual, text, other) == Likeness::None);
  other = usual;
  other.given = {"s"};
  CHECK(likenessOf(text, usual, text, other) == Likeness::None);
  other = usual;
  other.base = "http://other.example/";
  CHECK(likenessOf(text, usual, text, other) == Likeness::None);
}
