#include "jobs/Evaluate.h"
#include "jobs/Schemas.h"
#include "jobs/compare/Compare.h"
#include "testing/Cases.h"

#include <catch2/catch.hpp>

using namespace sparql_tidy;

namespace {

/// The input of a case: lines that start with "schema", "data" or "query".
struct Parts {
  explicit Parts(const testing::Case &item) : settings(item.settings()) {
    std::string turtle;
    for (StringRef line : llvm::split(item.input, '\n'))
      if (line.consume_front("query "))
        queries.push_back(line);
      else if (line.consume_front("data "))
        data += line.str() + "\n";
      else if (line.consume_front("schema "))
        turtle += line.str() + "\n";
    settings.schema = testing::exampleSchema(turtle);
  }

  std::string answers(StringRef query, Evaluation::Kept kept) const {
    std::string text;
    llvm::raw_string_ostream out(text);
    Evaluation evaluation{.data = {{"data.ttl", testing::ExamplePrologue.str() + data, ""}},
                          .answers = kept};
    return toString(evaluate(query, evaluation, settings, out).takeError()) + text;
  }

  Settings settings;
  std::string data;
  std::vector<StringRef> queries;
};

std::vector<std::string> sortedLines(StringRef text) {
  SmallVector<std::string> lines(llvm::split(text, '\n'));
  llvm::sort(lines);
  return {lines.begin(), lines.end()};
}

} // namespace

TEST_CASE("compare under a schema") {
  CHECK(testing::failedCases("testdata/schema/compare.txt", [](const testing::Case &item) {
          Parts parts(item);
          CompareOptions question{.certain = item.options.contains("certain")};
          llvm::cantFail(question.setRelation(
              item.options.contains("relation") ? item.options.lookup("relation") : "contained"));
          Comparison result =
              llvm::cantFail(compare(parts.queries[0], parts.queries[1], question, parts.settings));
          return result.verdictName().str() + "\n" + result.witness +
                 llvm::join(remarksOn(*parts.settings.schema), "\n");
        }) == testing::NoFailures);
}

TEST_CASE("certain answers, and the expanded query that gives them") {
  CHECK(testing::failedCases("testdata/schema/certain.txt", [](const testing::Case &item) {
          Parts parts(item);
          std::string certain = parts.answers(parts.queries[0], Evaluation::Certain);
          Expected<Expanded> expanded = expand(parts.queries[0], parts.settings);
          if (!expanded)
            return certain + "\n" + toString(expanded.takeError());
          if (!StringRef(certain).contains("inconsistent") && !item.options.contains("facts"))
            CHECK(sortedLines(parts.answers(expanded->text, Evaluation::All)) ==
                  sortedLines(certain));
          return certain + "\n" + (item.options.contains("show") ? expanded->text : "");
        }) == testing::NoFailures);
}
