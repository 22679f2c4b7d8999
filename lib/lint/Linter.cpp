#include "lint/Linter.h"

#include "algebra/Printer.h"

namespace sparql_tidy::lint {

Severities::Severities() {
  for (const RuleInfo &rule : builtInRules())
    levels_.push_back(rule.onByDefault ? std::optional(rule.severity) : std::nullopt);
}

Linter::Linter(const Input &input, const Operation &operation, Diagnostics &found)
    : Input(input), operation(operation), tree(input.query.tree), terms(input.algebra.terms),
      sites(sitesOf(operation, operation.root)), found_(found) {}

Diagnostic &Linter::report(Span span, const Twine &message) {
  return found_.emplace_back(
      Diagnostic{rule->name, severities.of(*rule).value_or(rule->severity), span, message.str()});
}

std::vector<rewrite::Step> Linter::opportunities(ArrayRef<StringRef> rules) {
  rewrite::Strategy strategy{rewrite::rulesNamed(rules)};
  return rewrite::Rewriter(operation, strategy, algebra, solver, budget).opportunities();
}

std::optional<Fix> Linter::rewriteFix(StringRef title, ArrayRef<StringRef> rules, Span place) {
  rewrite::Strategy strategy{rewrite::rulesNamed(rules), true, place};
  return fixTo(title, rewrite::Rewriter(operation, strategy, algebra, solver, budget).run(), true);
}

std::optional<Fix> Linter::fixTo(StringRef title, const Pattern *root, bool safe) {
  if (!root || root == operation.root || !budget.spend(tree.tokens.size() * 4))
    return std::nullopt;
  SmallVector<const Pattern *> roots;
  for (const Operation &each : query.operations)
    roots.push_back(&each == &operation ? root : each.root);
  std::optional<std::string> text =
      llvm::expectedToStdOptional(printQuery(query, roots, options, algebra));
  if (!text || *text == tree.text)
    return std::nullopt;
  return Fix{title.str(), {editBetween(tree.text, *text)}, safe};
}

namespace {

struct Check {
  const RuleInfo *rule;
  void (*run)(Linter &);
};

ArrayRef<Check> allChecks() {
  static const Check Checks[] = {
#define CHECK_FUNCTION(rule, function) {findNamed(builtInRules(), rule), function},
#include "lint/Checks.def"
  };
  return Checks;
}

} // namespace

Diagnostics runChecks(const Input &input) {
  if (!input.query.isValid())
    return input.query.errors;
  Diagnostics found;
  for (const Operation &operation : input.query.operations) {
    if (!operation.root)
      continue;
    Linter linter(input, operation, found);
    for (const Check &check : allChecks()) {
      linter.rule = check.rule;
      if (input.severities.of(*check.rule))
        check.run(linter);
    }
  }
  sortByPlace(found);
  return found;
}

} // namespace sparql_tidy::lint
