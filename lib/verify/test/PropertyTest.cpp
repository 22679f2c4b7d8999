#include "analysis/Fragment.h"
#include "jobs/Job.h"
#include "jobs/compare/Compare.h"
#include "rewrite/PatternGenerator.h"
#include "testing/Cases.h"
#include "verify/refute/Refuter.h"

#include <catch2/catch.hpp>

using namespace sparql_tidy;

/// SPARQL_TIDY_SEED picks other cases.
static uint32_t firstSeed() {
  const char *seed = std::getenv("SPARQL_TIDY_SEED");
  return seed ? std::stoul(seed) * 100000 : 0;
}

/// The same text with one token changed, or two parts swapped: often nearly equivalent.
static std::string mutated(std::string text, Random &random) {
  static constexpr std::pair<StringRef, StringRef> Changes[] = {
      {"OPTIONAL ", ""},
      {"?c", "?b"},
      {"?d", "?a"},
      {":q", ":p"},
      {"!", ""},
      {"&&", "||"},
      {"DISTINCT ", ""},
      {"MINUS", "FILTER NOT EXISTS"},
      {" . ", " . ?a :p ?b . "},
      {" . ", " . OPTIONAL { ?a :q ?b } "},
      {" . ", " . FILTER(BOUND(?a)) "}};
  auto [from, to] = random.pick(Changes);
  size_t at = text.find(from, random.below(text.size()));
  return at == std::string::npos ? text : text.replace(at, from.size(), to);
}

TEST_CASE("verdicts agree with brute force over all graphs of two nodes and two predicates") {
  Settings settings = testing::exampleSettings();
  std::array<unsigned, 3> verdicts = {};
  unsigned refutedByBruteForce = 0;
  for (uint32_t seed = firstSeed(); seed < firstSeed() + 400; ++seed) {
    bool plain = seed % 2 == 0;
    rewrite::PatternGenerator generator(seed, plain);
    std::string left = generator.query(2 + generator.random.below(3));
    std::string right = mutated(mutated(left, generator.random), generator.random);
    CompareOptions options{static_cast<CompareOptions::Relation>(generator.random.below(3)),
                           !plain && generator.random.percent(50)};
    INFO(left << "\n"
              << right << "\nrelation " << int{options.relation} << ", bags " << *options.asBags);
    Comparison result = llvm::cantFail(compare(left, right, options, settings));
    ++verdicts[result.verdict];

    Job job(settings);
    TermTable &terms = job.algebra.terms;
    Query a = job.parse(left);
    Query b = job.parse(right);
    auto isWeak = [&](const Query &query) {
      return classify(query.operations[0].root->child(), terms).fragment != Fragment::Neither;
    };
    if (plain && options.relation != CompareOptions::Subsumed && isWeak(a) && isWeak(b) &&
        left.find("UNION") == std::string::npos)
      CHECK(result.verdict != Comparison::Unknown);
    verify::Refuter refuter({{&a.operations[0], a.operations[0].root},
                             {&b.operations[0], b.operations[0].root},
                             static_cast<verify::QueryRelation>(options.relation),
                             *options.asBags},
                            terms, job.budget);
    auto pick = [&](unsigned bit, StringRef one, StringRef other) {
      return terms.iri("http://example.org/", bit ? one : other);
    };
    for (unsigned graph = 0; graph < 256; ++graph) {
      std::vector<Quad> quads;
      for (unsigned triple = 0; triple < 8; ++triple)
        if (graph >> triple & 1)
          quads.push_back({{pick(triple & 1, "x", "z"), pick(triple & 2, "p", "q"),
                            pick(triple & 4, "x", "z")}});
      refuter.tryDataset(quads);
    }
    // The positive control. Some differences need a larger graph, so these are only counted.
    if (result.verdict == Comparison::Refuted) {
      if (refuter.hasWitness())
        ++refutedByBruteForce;
      continue;
    }
    refuter.search(40);
    CHECK_FALSE(refuter.takeWitness());
  }
  CHECK(verdicts[Comparison::Holds] > 100);
  CHECK(verdicts[Comparison::Refuted] > 100);
  CHECK(refutedByBruteForce > verdicts[Comparison::Refuted] * 3 / 4);
  CHECK(verdicts[Comparison::Unknown] < 20);
}

namespace {

/// For all x there is y such that every clause holds. Variables below `Universal` are the x.
struct QuantifiedFormula {
  static constexpr unsigned Universal = 2, Variables = 4;
  struct Literal {
    unsigned variable;
    bool positive;
  };
  using Clause = std::array<Literal, 3>;

  explicit QuantifiedFormula(Random &random) {
    for (unsigned count = 4 + random.below(6); count > 0; --count) {
      unsigned skipped = random.below(Variables);
      for (auto [index, literal] : llvm::enumerate(clauses.emplace_back()))
        literal = {static_cast<unsigned>(index + (index >= skipped)), random.percent(50)};
    }
  }

  bool isTrue() const {
    std::array<bool, 1U << Universal> hasModel = {};
    for (unsigned values = 0; values < 1U << Variables; ++values)
      hasModel[values % hasModel.size()] |= llvm::all_of(clauses, [&](const Clause &clause) {
        return llvm::any_of(clause,
                            [&](Literal l) { return (values >> l.variable & 1) == l.positive; });
      });
    return !llvm::is_contained(hasModel, false);
  }

  /// The two patterns of Kaminski and Kostylev's Lemma 6.
  std::pair<std::string, std::string> patterns() const {
    std::string base, choices, valid = "?s :r ?s . ", satisfied = valid;
    for (unsigned variable = 0; variable < Variables; ++variable) {
      std::string n = std::to_string(variable);
      if (variable >= Universal) {
        valid += ":no :is" + n + " :false . :yes :is" + n + " :true . ";
        continue;
      }
      base += "?u :is" + n + " :true . ";
      for (const char *value : {":false", ":true"})
        choices += "OPTIONAL { ?x" + n + " :is" + n + " " + value + " } ";
    }
    for (auto [index, clause] : llvm::enumerate(clauses))
      for (auto [place, literal] : llvm::enumerate(clause)) {
        std::string c = std::to_string(index);
        std::string slot = c + "_" + std::to_string(place);
        std::string n = std::to_string(literal.variable);
        satisfied += "?c" + c + " :literal" + slot + " ?v" + slot + " . ?x" + n + " :is" + n +
                     " ?v" + slot + " . ";
        // Bit k of `row` says whether literal k is true.
        for (unsigned row = 1; row < 8; ++row)
          valid += ":clause" + c + "_" + std::to_string(row) + " :literal" + slot +
                   ((row >> place & 1) == literal.positive ? " :true . " : " :false . ");
      }
    std::string start = "SELECT * { " + base + choices;
    return {start + "OPTIONAL { " + satisfied + "} }",
            start + "OPTIONAL { " + valid + "} OPTIONAL { " + satisfied + "} }"};
  }

  std::vector<Clause> clauses;
};

} // namespace

TEST_CASE("the reduction from quantified 3SAT gives the formula's truth value") {
  Random random(firstSeed());
  std::array<unsigned, 2> seen = {};
  for (int round = 0; round < 24; ++round) {
    QuantifiedFormula formula(random);
    auto [left, right] = formula.patterns();
    Comparison result = llvm::cantFail(
        compare(left, right, {CompareOptions::Equivalent, false}, testing::exampleSettings()));
    CHECK(result.verdictName().str() == (formula.isTrue() ? "holds" : "refuted"));
    ++seen[formula.isTrue()];
  }
  CHECK(std::min(seen[0], seen[1]) >= 2);
}
