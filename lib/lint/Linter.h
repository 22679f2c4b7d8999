#pragma once

#include "algebra/Printer.h"
#include "analysis/Scope.h"
#include "rewrite/Rewriter.h"
#include "schema/Schema.h"

namespace sparql_tidy::summary {
class Summary;
} // namespace sparql_tidy::summary

namespace sparql_tidy::lint {

namespace data {
struct Comparison;
} // namespace data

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
  SmallVector<std::optional<Severity>, 96> levels_;
};

/// How much of a query a check relies on. Each level includes those before it.
enum class Depth : uint8_t {
  /// Only the terms that it reports.
  Terms,
  /// Which variables stand where.
  Structure,
  /// Everything, and it may ask the verifier.
  Proofs,
};

/// Whether a fix is known to keep the answers and the comments.
enum class Safety : uint8_t { Safe, Unsafe };

struct Input {
  const Query &query;
  const ParseOptions &options;
  const Severities &severities;
  Algebra &algebra;
  verify::Solver &solver;
  Budget &budget;
  Depth depth = Depth::Proofs;
  const schema::Schema *schema = nullptr;
  /// A finding has to be true on an engine with these departures.
  Departures departures = {};
  /// A safe fix has to keep the answers on an engine with these.
  Departures fixDepartures = {};
  const summary::Summary *summary = nullptr;
};

/// Whether it has no error but undeclared prefixes.
bool canBeChecked(const Query &query);
/// The query's errors and, if it can be checked, what the checks find; in the order of the text.
Diagnostics runChecks(const Input &input);
/// Of the findings that need saying once in a file, the first stays and the others become its
/// notes.
void mergeRepeats(Diagnostics &found);

/// What a check sees of one operation, and how it reports.
class Linter : public Input {
public:
  Linter(const Input &input, const Operation &operation, Diagnostics &found);

  const Operation &operation;
  const syntax::Tree &tree;
  TermTable &terms;
  /// None if the operation has no WHERE clause.
  const std::deque<Site> sites;

  /// Reports under the name of the running check.
  Diagnostic &report(Span span, const Twine &message);
  /// Whether an earlier check has warned of something inside `span`.
  bool isExplained(Span span) const;
  /// The steps that `rules` take about `place`, if they can be verified and written. The fix is
  /// unsafe if it is right by the standard but some engine may answer otherwise. For a query with
  /// unknown terms it has no edits, and only says that the steps are right.
  std::optional<Fix> rewriteFix(StringRef title, ArrayRef<StringRef> rules, Span place);
  /// A fix that changes the meaning: `replacement` at `site`.
  std::optional<Fix> unsafeFix(StringRef title, const Site &site, const Pattern *replacement);
  /// Where `rules` would apply.
  std::vector<rewrite::Step> opportunities(ArrayRef<StringRef> rules);

  ArrayRef<UnseenRead> unseen();
  /// Each operator and function call, with the site of the pattern that has it.
  ArrayRef<std::pair<const Expr *, const Site *>> calls();
  /// Each literal as written: in patterns, templates, expressions and VALUES.
  ArrayRef<std::pair<Term, Span>> literals();
  /// How often the text names `variable`.
  unsigned mentions(Term variable);
  /// Whether the query alone decides what the site's variables are bound to.
  bool isSelfContained(const Site &site) const {
    return site.context.rewritable && operation.frozen.empty() && !hasPitfall_;
  }
  bool hasHole(syntax::HoleRole role) const {
    return options.reading && options.reading->has(role);
  }
  /// What it comes to if the WHERE clause matches nothing.
  StringRef withoutAnswers() const;
  /// The checks of the whole text run with its first operation.
  bool isFirstOperation() const { return &operation == query.operations.data(); }

  /// "?name".
  static std::string name(Term variable) { return toSparql(variable); }

  const RuleInfo *rule = nullptr;
  /// Kept here by `data::comparisonOf`, for the checks that share it.
  std::shared_ptr<const data::Comparison> comparison;

private:
  std::optional<Fix> fixTo(StringRef title, const Pattern *root, Safety safety);

  Diagnostics &found_;
  /// Whether the engine may not answer this query as the standard says.
  bool hasPitfall_;
  std::optional<std::vector<UnseenRead>> unseen_;
  std::optional<SmallVector<std::pair<const Expr *, const Site *>, 16>> calls_;
  std::optional<SmallVector<std::pair<Term, Span>, 16>> literals_;
  SmallVector<unsigned, 32> mentions_;
};

/// A fix that replaces one stretch of text, whatever happens to the rest.
inline Fix textFix(const Twine &title, TextEdit edit, Safety safety) {
  return {title.str(), {std::move(edit)}, safety == Safety::Safe, /*independent=*/true};
}

#define CHECK_FUNCTION(rule, depth, function) void function(Linter &);
#define SCHEMA_CHECK CHECK_FUNCTION
#define DATA_CHECK CHECK_FUNCTION
#include "lint/Checks.def"

} // namespace sparql_tidy::lint
