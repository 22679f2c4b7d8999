#pragma once

#include "rewrite/Rewriter.h"

namespace sparql_tidy::lint {

/// Which checks run, and how loudly.
class Severities {
public:
  /// As the rules' own files have them.
  Severities();
  void set(const RuleInfo &rule, std::optional<Severity> severity) {
    levels_[indexOf(rule)] = severity;
  }
  /// Nothing if the rule is off.
  std::optional<Severity> of(const RuleInfo &rule) const { return levels_[indexOf(rule)]; }

private:
  static size_t indexOf(const RuleInfo &rule) { return &rule - builtInRules().data(); }
  SmallVector<std::optional<Severity>, 80> levels_;
};

struct Input {
  const Query &query;
  const ParseOptions &options;
  const Severities &severities;
  Algebra &algebra;
  verify::Solver &solver;
  Budget &budget;
};

/// The query's errors and, if it has none, what the checks find; in the order of the text.
Diagnostics runChecks(const Input &input);

/// What a check sees of one operation, and how it reports.
class Linter : public Input {
public:
  Linter(const Input &input, const Operation &operation, Diagnostics &found);

  const Operation &operation;
  const syntax::Tree &tree;
  TermTable &terms;
  const std::deque<Site> sites;

  /// Reports under the name of the running check.
  Diagnostic &report(Span span, const Twine &message);
  /// A safe fix: the steps that `rules` take about `place`, if they can be verified and written.
  std::optional<Fix> rewriteFix(StringRef title, ArrayRef<StringRef> rules, Span place);
  /// Where `rules` would apply.
  std::vector<rewrite::Step> opportunities(ArrayRef<StringRef> rules);

  /// "?name".
  static std::string name(Term variable) { return spell(variable); }

  const RuleInfo *rule = nullptr;

private:
  std::optional<Fix> fixTo(StringRef title, const Pattern *root, bool safe);

  Diagnostics &found_;
};

#define CHECK_FUNCTION(rule, function) void function(Linter &);
#include "lint/Checks.def"

} // namespace sparql_tidy::lint
