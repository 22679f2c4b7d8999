// Claims about random requests from the whole grammar, tried on the reference evaluator.
#include "analysis/Context.h"
#include "catalog/RuleReader.h"
#include "jobs/Check.h"
#include "jobs/Optimize.h"
#include "jobs/compare/Compare.h"
#include "testing/Sample.h"
#include "verify/refute/Refuter.h"

#include <catch2/catch.hpp>

using namespace sparql_tidy;
using testing::Sample;

static Settings withBudget(uint64_t steps) {
  Settings settings = testing::exampleSettings();
  settings.budget = steps;
  return settings;
}

static bool isRefutedOnSamples(Sample &sample, const Query &other, const CompareOptions &question) {
  const Operation &a = sample.query.operations[0];
  const Operation &b = other.operations[0];
  verify::Refuter refuter({{&a, a.root},
                           {&b, b.root},
                           static_cast<verify::QueryRelation>(question.relation),
                           *question.asBags},
                          sample.job.algebra.terms, sample.job.budget);
  return llvm::any_of(sample.quads,
                      [&](const std::vector<Quad> &quads) { return refuter.tryDataset(quads); });
}

TEST_CASE("a request and a variant with other results are not proved equivalent") {
  Settings settings = withBudget(20000);
  unsigned tried = 0;
  for (uint32_t seed : testing::seeds(1500)) {
    Sample sample(seed);
    for (unsigned round = 0; round < 4; ++round) {
      std::string text = sample.generator.variant();
      Query other = sample.parse(text);
      std::string difference = other.isValid() ? sample.difference(sample.query, other) : "";
      if (difference.empty())
        continue;
      ++tried;
      INFO(sample.text << "\n" << text << "\n" << difference);
      CHECK(llvm::cantFail(compare(sample.text, text, {}, settings)).verdict != Comparison::Holds);
    }
  }
  CHECK(tried > 500);
}

TEST_CASE("what is proved of a query and its variant holds") {
  Settings settings = withBudget(20000);
  unsigned proved = 0;
  for (uint32_t seed : testing::seeds(1000)) {
    Sample sample(seed);
    std::string text = sample.generator.variant();
    Query other = sample.parse(text);
    if (text == sample.text || !other.isValid() || other.isUpdate() || sample.query.isUpdate())
      continue;
    Random &random = sample.generator.random;
    CompareOptions question{static_cast<CompareOptions::Relation>(random.below(3)),
                            random.percent(50)};
    if (llvm::cantFail(compare(sample.text, text, question, settings)).verdict != Comparison::Holds)
      continue;
    ++proved;
    INFO(sample.text << "\n"
                     << text << "\nrelation " << int{question.relation} << ", bags "
                     << *question.asBags);
    CHECK_FALSE(isRefutedOnSamples(sample, other, question));
  }
  CHECK(proved > 50);
}

TEST_CASE("a query that has answers is not proved to have none") {
  Settings settings = withBudget(20000);
  unsigned proved = 0;
  for (uint32_t seed : testing::seeds(1500)) {
    Sample sample(seed);
    // Without matches, only the modifiers can make an answer.
    std::string text = sample.text;
    const Operation &operation = sample.query.operations[0];
    const syntax::Node *where = operation.syntax->child(syntax::Kind::Group);
    if (where && seed % 2 == 0)
      text.replace(where->span.begin, where->span.end - where->span.begin, "{ VALUES ?a {} }");
    Query query = sample.parse(text);
    if (!query.isValid() || operation.form > Operation::Construct)
      continue;
    StringRef none =
        operation.form == Operation::Construct ? "CONSTRUCT {} {}" : "ASK { VALUES ?a {} }";
    if (llvm::cantFail(compare(text, none, {CompareOptions::Contained}, settings)).verdict !=
        Comparison::Holds)
      continue;
    ++proved;
    INFO(text);
    Query empty = sample.parse(none.str());
    CHECK(sample.difference(query, empty) == testing::NoFailures);
  }
  CHECK(proved > 200);
}

TEST_CASE("rewrites and safe fixes keep the result") {
  unsigned changed = 0;
  for (uint32_t seed : testing::seeds(3000)) {
    Sample sample(seed);
    Settings settings = withBudget(100000);
    settings.form = sample.generator.random.below(std::size(FormNames));
    auto checkAgain = [&](StringRef text) { return check(text, settings); };
    for (const std::string &text :
         {llvm::cantFail(optimize(sample.text, settings)).text,
          applyFixes(sample.text, checkAgain(sample.text), false, checkAgain).text}) {
      if (text == sample.text)
        continue;
      ++changed;
      INFO(sample.text << "\n" << text);
      Query other = sample.parse(text);
      REQUIRE(other.isValid());
      CHECK(sample.difference(sample.query, other) == testing::NoFailures);
    }
  }
  CHECK(changed > 100);
}

/// The pattern that has no answers if the finding is true; null for other findings.
static const Pattern *claimedEmpty(const Diagnostic &finding, const Site &site, Algebra &algebra) {
  const Pattern *pattern = site.pattern;
  if (finding.rule == "filter-never-true" && pattern->kind == Pattern::Filter &&
      llvm::any_of(pattern->conditions, [&](const Expr *condition) {
        return condition->span().contains(finding.span) && !condition->traits.exists;
      }))
    return pattern;
  if (finding.rule == "optional-never-matches" && pattern->kind == Pattern::LeftJoin &&
      pattern->span().begin == finding.span.begin)
    return algebra.filter(algebra.join(pattern->left(), pattern->right()), pattern->conditions);
  return nullptr;
}

TEST_CASE("what is said never to match does not") {
  Settings settings = withBudget(100000);
  unsigned findings = 0;
  for (uint32_t seed : testing::seeds(3000)) {
    Sample sample(seed, "filtered");
    const Operation &operation = sample.query.operations[0];
    for (const Diagnostic &finding : check(sample.text, settings))
      for (const Site &site : sitesOf(operation, operation.root))
        if (const Pattern *empty = claimedEmpty(finding, site, sample.job.algebra)) {
          ++findings;
          INFO(sample.text << "\n" << finding.rule.str() << " at " << finding.span.begin);
          CHECK(llvm::all_of(sample.datasets, [&](const Dataset &dataset) {
            return sample.answersOf(empty, dataset).empty();
          }));
        }
  }
  CHECK(findings > 30);
}
