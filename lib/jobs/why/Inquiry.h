// What the files of this folder share while they work on one query.
#pragma once

#include "jobs/why/Parts.h"
#include "jobs/why/Prober.h"
#include "jobs/why/Why.h"

namespace sparql_tidy::why {

constexpr StringRef NoAnswersRule = "no-answers";
constexpr StringRef NeverMatchesRule = "never-matches";
constexpr StringRef NeverBoundRule = "never-bound";
constexpr StringRef RowsRule = "rows";
constexpr StringRef NotKnownRule = "not-known";

/// Puts probes to the prober, up to a fixed number, and keeps the findings.
class Inquiry {
public:
  Inquiry(StringRef text, ArrayRef<Prefix> prefixes, Algebra &algebra, Prober &prober);

  ProbeResult run(ArrayRef<Part> parts, uint64_t limit, ArrayRef<Term> columns = {});
  Inquest::Outcome outcomeOf(ArrayRef<Part> parts);
  bool hasAnswers(ArrayRef<Part> parts) { return outcomeOf(parts) == Inquest::HasAnswers; }
  bool isEmpty(ArrayRef<Part> parts) { return outcomeOf(parts) == Inquest::NoAnswers; }
  ProbeResult count(ArrayRef<Part> parts);
  ProbeResult sample(ArrayRef<Part> parts, Term variable) {
    return run(parts, prober_.sampleSize(), variable);
  }
  /// Whether further probes would only be "not known".
  bool isOver() const;

  /// A rule marks a place once, with the most severe of its findings there.
  void report(Diagnostic finding);
  /// The text there, on one line and shortened.
  std::string quote(Span span) const;
  /// A term as the query would write it, shortened.
  std::string show(Term term) const;

  Splitter splitter;
  Algebra &algebra;
  Inquest inquest;
  /// Why the prober has given up; empty if it has not.
  std::string problem;

private:
  StringRef text_;
  std::vector<Prefix> prefixes_;
  Prober &prober_;
};

/// "1 row", "1,200 rows", "at least 1,000,000 rows".
std::string rowsText(const ProbeResult &result);

/// What a cause is the cause of.
struct Effect {
  StringRef rule;
  /// Starts each message.
  std::string lead;
};

// Causes.cpp. Each gives false if it has found nothing to mark.

/// Marks the smallest sets of `parts` that have no answers.
bool explainEmpty(Inquiry &inquiry, ArrayRef<Part> parts, const Effect &effect);
/// Marks the HAVING, OFFSET or LIMIT that removes all the rows of a WHERE clause that has some.
bool explainModifiers(Inquiry &inquiry, const Pattern *select, Term graph, const Effect &effect);
/// The WHERE clause, with a trailing VALUES if that is joined with it.
PartList partsOfWhere(Inquiry &inquiry, const Pattern *select, Term graph = nullptr);
/// `context` and then the parts of `inner`; only the latter if `inner` must not see the former.
PartList inContext(Inquiry &inquiry, ArrayRef<Part> context, const Pattern *inner, Term graph);

// Instead.cpp

/// What the data has where `part` finds nothing for the rows of `context`; empty if not known.
std::string whatIsThere(Inquiry &inquiry, const Part &part, ArrayRef<Part> context);
/// The values of `variable` in the rows of `parts`, as a list; empty if not known.
std::string valuesOf(Inquiry &inquiry, ArrayRef<Part> parts, Term variable);
/// "?a is 1 or 2; ?b is unbound", for the first few of `variables`.
std::string variablesText(Inquiry &inquiry, const VarSet &variables, ArrayRef<Part> context);
/// What a condition tests: the operands that are not constant, of its comparisons and calls.
SmallVector<const Expr *> testedBy(const Expr *condition);

// Steps.cpp

/// For a query with answers: the rows after each part, and the parts that never match.
void explainSteps(Inquiry &inquiry, const Pattern *select);

} // namespace sparql_tidy::why
