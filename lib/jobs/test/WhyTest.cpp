#include "jobs/why/Why.h"

#include "jobs/why/ProbeText.h"
#include "jobs/why/RowSearch.h"
#include "jobs/why/Subsets.h"
#include "testing/Sample.h"

#include <catch2/catch.hpp>

using namespace sparql_tidy;

static std::string inquestText(const testing::Case &item) {
  DataFile data{"library.trig", testing::readFile("testdata/why/library.trig"), ""};
  Settings settings = item.settings();
  if (item.options.contains("budget"))
    settings.budget = std::stoull(item.options.lookup("budget"));
  Expected<why::Inquest> inquest = why::askData(item.input, data, settings);
  if (!inquest)
    return "error: " + toString(inquest.takeError()) + "\n";
  std::string text;
  for (const Diagnostic &finding : inquest->findings) {
    text += (severityName(finding.severity) + " at '" + finding.span.in(item.input) +
             "': " + finding.message + " [" + finding.rule + "]\n")
                .str();
    if (!finding.help.empty())
      text += "  " + finding.help + "\n";
  }
  return text;
}

TEST_CASE("why") {
  CHECK(testing::failedCases("testdata/why/causes.txt", inquestText) == testing::NoFailures);
}

TEST_CASE("why: a count of nothing is an answer, unless a later step removes it") {
  auto outcomeWith = [](const std::string &ending) {
    DataFile data{"library.trig", testing::readFile("testdata/why/library.trig"), ""};
    std::string query = "SELECT (COUNT(*) AS ?n) { ?x a :Map } " + ending;
    return llvm::cantFail(why::askData(query, data, testing::exampleSettings())).outcome;
  };
  for (const char *ending : {"", "HAVING(COUNT(*) = 0)"})
    CHECK(outcomeWith(ending) == why::Inquest::HasAnswers);
  for (const char *ending : {"HAVING(COUNT(*) > 0)", "OFFSET 1", "GROUP BY ?x"})
    CHECK(outcomeWith(ending) == why::Inquest::NoAnswers);
}

/// The WHERE clause of a random query, if the standard fixes its rows.
static const Pattern *fixedWhereOf(const testing::Sample &sample) {
  const Pattern *root = sample.query.operations[0].root;
  return root && root->traits.isPure() && !root->traits.arbitrary ? root->child() : nullptr;
}

/// By the reference evaluator; absent if engines may differ.
static std::optional<size_t> rowCountOf(const Pattern *pattern, const Dataset &dataset,
                                        TermTable &terms) {
  Budget budget(1000000);
  Evaluator evaluator(dataset, terms, budget);
  std::optional<Solutions> rows = llvm::expectedToStdOptional(evaluator.run(pattern));
  return rows && !evaluator.reliability.arbitrary ? std::optional(rows->size()) : std::nullopt;
}

TEST_CASE("why: the search, the parts and the text of a probe keep the evaluator's rows") {
  unsigned withRows = 0;
  for (uint32_t seed : testing::seeds(1000)) {
    testing::Sample sample(seed, "select");
    const Pattern *where = fixedWhereOf(sample);
    if (!where)
      continue;
    Algebra &algebra = sample.job.algebra;
    why::Splitter splitter(algebra);
    const Pattern *assembled = splitter.assemble(splitter.split(where));
    Query sent = sample.parse(why::textOf({assembled, 1}, {}, algebra));
    INFO(sample.text << "\nas a probe: " << sent.tree.text.str());
    REQUIRE(sent.isValid());
    for (const Dataset &dataset : sample.datasets) {
      std::optional<size_t> expected = rowCountOf(where, dataset, algebra.terms);
      if (!expected)
        continue;
      withRows += *expected > 0;
      size_t found = 0;
      Budget budget(100000000);
      CHECK(
          why::RowSearch(dataset, algebra, nullptr).forEachRow(assembled, budget, [&](const Row &) {
            return ++found > 0;
          }));
      CHECK(found == *expected);
      CHECK(rowCountOf(sent.operations[0].root->child(), dataset, algebra.terms)
                .value_or(*expected) == *expected);
    }
  }
  CHECK(withRows > 100);
}

TEST_CASE("why: no meaningful subset of a group with answers is without them") {
  unsigned tried = 0;
  for (uint32_t seed : testing::seeds(1000)) {
    testing::Sample sample(seed, "select");
    const Pattern *where = fixedWhereOf(sample);
    if (!where)
      continue;
    TermTable &terms = sample.job.algebra.terms;
    why::Splitter splitter(sample.job.algebra);
    why::PartList parts = splitter.split(where);
    why::Subsets subsets(parts);
    for (const Dataset &dataset : sample.datasets) {
      if (rowCountOf(where, dataset, terms).value_or(0) == 0)
        continue;
      for (size_t index = 0; index < parts.size(); ++index) {
        why::Subset fewer = subsets.all();
        fewer.reset(index);
        for (const why::Subset &piece : subsets.components(subsets.meaningful(fewer))) {
          INFO(sample.text << "\nwithout part " << index);
          CHECK(rowCountOf(splitter.assemble(subsets.partsOf(piece)), dataset, terms) != 0U);
          ++tried;
        }
      }
    }
  }
  CHECK(tried > 100);
}
