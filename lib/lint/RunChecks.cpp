#include "lint/FixStyle.h"
#include "lint/Ignores.h"
#include "lint/Linter.h"
#include "lint/Prefixes.h"

namespace sparql_tidy::lint {

namespace {

constexpr uint64_t SharesOfBudget = 40;
constexpr uint64_t StepsPerToken = 50;

struct Check {
  const RuleInfo *rule;
  Depth depth;
  void (*run)(Linter &);
  bool needsSchema;
  bool needsSummary = false;
};

ArrayRef<Check> allChecks() {
  static const Check Checks[] = {
#define CHECK_FUNCTION(rule, depth, function)                                                      \
  {findNamed(builtInRules(), rule), Depth::depth, function, false},
#define SCHEMA_CHECK(rule, depth, function)                                                        \
  {findNamed(builtInRules(), rule), Depth::depth, function, true},
#define DATA_CHECK(rule, depth, function)                                                          \
  {findNamed(builtInRules(), rule), Depth::depth, function, false, true},
#include "lint/Checks.def"

#include <llvm/ADT/StringMap.h>
  };
  return Checks;
}

} // namespace

bool canBeChecked(const Query &query) {
  return llvm::all_of(query.errors,
                      [](const Diagnostic &error) { return error.rule == UndeclaredPrefixRule; });
}

/// Its errors, with each undeclared prefix as loud as the settings say.
static Diagnostics errorsOf(const Input &input) {
  static const RuleInfo &undeclared = *findNamed(builtInRules(), UndeclaredPrefixRule);
  std::optional<Severity> severity = input.severities.of(undeclared);
  Diagnostics errors;
  for (const Diagnostic &error : input.query.errors) {
    if (error.rule != UndeclaredPrefixRule)
      errors.push_back(error);
    else if (severity)
      errors.emplace_back(error).severity = *severity;
  }
  offerDeclarations(input.query.tree, errors);
  return errors;
}

/// An unused prefix, say, may be the one that an undeclared one was meant to be.
static void distrustFixes(const Query &query, llvm::MutableArrayRef<Diagnostic> found) {
  for (Diagnostic &finding : found) {
    if (finding.fix && finding.fix->edits.empty())
      finding.fix.reset();
    if (finding.fix && !query.isValid())
      finding.fix->safe = false;
  }
}

/// The checks of scope see a variable where the engine may be given a constant.
static void dropFindingsAboutGiven(const Input &input, Diagnostics &found) {
  llvm::erase_if(found, [&](const Diagnostic &finding) {
    StringRef place = finding.span.in(input.query.tree.text);
    return (place.consume_front("?") || place.consume_front("$")) &&
           llvm::is_contained(input.options.given, place);
  });
}

void mergeRepeats(Diagnostics &found) {
  constexpr size_t MostNotes = 2;
  llvm::StringMap<size_t> firsts;
  Diagnostics kept;
  for (Diagnostic &finding : found) {
    if (finding.rule == "bad-language-tag" || finding.rule == "shacl-unreached-prefix")
      if (auto [first, isNew] = firsts.try_emplace(finding.message, kept.size()); !isNew) {
        if (kept[first->second].notes.size() < MostNotes)
          kept[first->second].note(finding.span, "it is used here too");
        continue;
      }
    kept.push_back(std::move(finding));
  }
  found = std::move(kept);
}

Diagnostics runChecks(const Input &input) {
  Diagnostics errors = errorsOf(input);
  if (!canBeChecked(input.query))
    return errors;
  Diagnostics found;
  SmallVector<StringRef, 64> ran;
  // Each check has a share of its own, so that none starves another and the work follows the text.
  Budget current(input.budget, input.budget.left() / SharesOfBudget +
                                   StepsPerToken * input.query.tree.tokens.size());
  SmallVector<Budget, 48> shares(allChecks().size(), current);
  for (const Operation &operation : input.query.operations) {
    Linter linter({input.query, input.options, input.severities, input.algebra, input.solver,
                   current, input.depth, input.schema, input.departures, input.fixDepartures,
                   input.summary},
                  operation, found);
    for (auto [check, share] : llvm::zip(allChecks(), shares)) {
      assert(check.rule && "each check has a file in rules/lint");
      if (check.depth > input.depth || (check.needsSchema && !input.schema) ||
          (check.needsSummary && !input.summary) || !input.severities.of(*check.rule))
        continue;
      linter.rule = check.rule;
      current = Budget(input.budget, share.left());
      check.run(linter);
      share = current;
      if (linter.isFirstOperation())
        ran.push_back(check.rule->name);
    }
  }
  dropFindingsAboutGiven(input, found);
  distrustFixes(input.query, found);
  dropFixesThatLoseComments(input.query.tree, found);
  respellFixes(input.query.tree, found);
  found.insert(found.begin(), errors.begin(), errors.end());
  sortByPlace(found);
  // The algebra holds an included subquery once for each INCLUDE.
  found.erase(
      llvm::unique(found, [](const Diagnostic &a,
                             const Diagnostic &b) { return a.span == b.span && a.rule == b.rule; }),
      found.end());
  static const RuleInfo &unused = *findNamed(builtInRules(), UnusedIgnoreRule);
  bool isComplete = input.depth == Depth::Proofs && !input.options.reading &&
                    llvm::none_of(shares, [](const Budget &share) { return share.exhausted(); });
  applyIgnores(input.query.tree, ran, isComplete ? input.severities.of(unused) : std::nullopt,
               found);
  mergeRepeats(found);
  return found;
}

} // namespace sparql_tidy::lint
