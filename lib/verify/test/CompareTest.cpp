#include "jobs/compare/Compare.h"

#include "testing/Cases.h"

#include <catch2/catch.hpp>

using namespace sparql_tidy;

/// Each line of a case is "LEFT  RELATION  RIGHT  VERDICT"; a bare group stands for its `SELECT *`.
static std::string verdictsOf(StringRef input, const Settings &settings) {
  std::string report;
  for (StringRef line : llvm::split(input.rtrim(), '\n')) {
    SmallVector<StringRef, 4> parts;
    line.split(parts, "  ", -1, false);
    REQUIRE(parts.size() == 4);
    auto query = [](StringRef text) {
      if (text.starts_with("("))
        return "SELECT * { ?s :p ?x . ?s :q ?y FILTER" + text.str() + " }";
      return (text.starts_with("{") ? "SELECT * " : "") + text.str();
    };
    CompareOptions question;
    auto [relation, option] = parts[1].trim().split(',');
    llvm::cantFail(question.setRelation(relation));
    question.rename = option == "rename";
    if (!option.empty() && !question.rename)
      llvm::cantFail(question.setSemantics(option));
    Expected<Comparison> result =
        compare(query(parts[0]), query(parts[2].trim()), question, settings);
    if (!result || result->verdictName() != parts[3].trim())
      report += line.str() + " -> " +
                (result ? result->verdictName().str() + ": " + result->explanation
                        : toString(result.takeError())) +
                "\n";
  }
  return report;
}

TEST_CASE("pairs get their verdicts") {
  std::string file =
      GENERATE("patterns", "values", "forms", "engines", "updates", "services", "templates");
  CHECK(testing::failedCases("testdata/compare/" + file + ".txt", [](const testing::Case &item) {
          return verdictsOf(item.input, item.settings());
        }) == testing::NoFailures);
}

TEST_CASE("a witness is small and uses the queries' own prefix") {
  Comparison result =
      llvm::cantFail(compare("PREFIX ex: <urn:x:> SELECT ?s { ?s ex:p ?o OPTIONAL { ?s ex:q ?v } }",
                             "PREFIX ex: <urn:x:> SELECT ?s { ?s ex:p ?o }", {}, {}));
  REQUIRE(result.verdict == Comparison::Refuted);
  CHECK(StringRef(result.witness).count('\n') == 4);
  CHECK_THAT(result.witness, Catch::StartsWith("PREFIX ex: <urn:x:>\nex:a "));
  CHECK(result.explanation ==
        "the answer ?s = ex:a comes 2 times on the left and 1 time on the right");
}

TEST_CASE("a difference that engines may not show is unknown, and says so") {
  Comparison result = llvm::cantFail(compare("ASK { ?s :p ?x FILTER(?x = 'P1Y'^^xsd:duration) }",
                                             "ASK { ?s :p ?x FILTER(?x = 'P12M'^^xsd:duration) }",
                                             {}, testing::exampleSettings()));
  CHECK(result.verdict == Comparison::Unknown);
  CHECK_THAT(result.explanation, Catch::Contains("engines"));
}

TEST_CASE("a small budget gives unknown, and says so") {
  Settings settings = testing::exampleSettings();
  settings.budget = 10;
  Comparison result = llvm::cantFail(compare("ASK { ?a :p ?b . ?b :p ?c }", "ASK { ?x :p ?y }",
                                             {CompareOptions::Contained}, settings));
  CHECK(result.verdict == Comparison::Unknown);
  CHECK_THAT(result.explanation, Catch::Contains("budget"));
}

TEST_CASE("30 sibling OPTIONALs are no reason to list their subsets") {
  auto query = [](StringRef head, unsigned stride, StringRef extra) {
    std::string text = "SELECT " + head.str() + " { ?s :p ?o ";
    for (unsigned index = 0; index < 30; ++index) {
      std::string n = std::to_string(index * stride % 30);
      text += "OPTIONAL { ?s :p" + n + " ?v" + n + (n == "17" ? extra.str() : "") +
              " OPTIONAL { ?v" + n + " :q ?w" + n + " } } ";
    }
    return text + "}";
  };
  auto verdict = [&](StringRef head, StringRef extra, CompareOptions question) {
    return llvm::cantFail(compare(query(head, 1, extra), query(head, 7, ""), question,
                                  testing::exampleSettings()))
        .verdictName()
        .str();
  };
  StringRef head = GENERATE("*", "?s ?v3 ?v17 ?w29");
  for (CompareOptions::Relation relation :
       {CompareOptions::Equivalent, CompareOptions::Contained, CompareOptions::Subsumed})
    CHECK(verdict(head, "", {relation}) == "holds");
  CHECK(verdict(head, " ; :extra 1", {CompareOptions::Equivalent}) == "refuted");
  CHECK(verdict(head, " ; :extra 1", {CompareOptions::Subsumed}) == "holds");
}
