// A query as the checks of the data see it: sets of steps that have to match together.
#pragma once

#include "lint/Linter.h"

namespace sparql_tidy::lint::data {

/// A triple pattern with a known property, or one step of a path.
struct Step {
  Term subject, property, object;
  const TriplePattern *triple;
  /// Where the property is written.
  Span verb;
  /// `property+`: the subject and the object need not be those of one triple.
  bool isRepeated = false;
  /// Where the object is written, if the triple has a variable that can only be that.
  Span pinnedObject = {};

  /// The class that it gives its subject, if any.
  Term statedClass() const;
  /// Where its subject or object is written; the verb, for a node inside a path.
  Span placeOf(Term node) const;
  /// Where the class is written that it states, or else its property.
  Span placeOfTerm() const { return statedClass() ? placeOf(object) : verb; }
};

using Steps = SmallVector<const Step *, 8>;

/// Leaves out each step, the last first, that `canDoWithout` given the others that are left.
Steps withoutNeedless(Steps steps,
                      function_ref<bool(const Step *, ArrayRef<const Step *> others)> canDoWithout);

/// The WHERE clause, or a part of it that can fail by itself.
struct Region {
  enum Kind : uint8_t {
    /// Its parent matches nothing unless it does: the whole, a subquery, or a plain FILTER EXISTS.
    Needed,
    Optional,
    /// Of a UNION.
    Branch,
    /// MINUS, NOT EXISTS, or an EXISTS inside a larger expression.
    Test
  };
  /// A conjunct of a FILTER, and the variables that are bound when it runs.
  struct Condition {
    const Expr *expression;
    VarSet bound;
  };

  Kind kind;
  const Region *parent;
  const Pattern *pattern;
  /// The OPTIONAL, UNION or other pattern that it is a part of.
  const Pattern *owner;
  /// The variables of which the parent's steps hold here too.
  VarSet shared;
  /// Some of it is matched in a named graph.
  bool usesGraph = false;
  /// It is aggregated without GROUP BY, which gives a row even if it matches nothing.
  bool isOneGroup = false;
  /// Inside EXISTS, a variable that looks unbound may have a value.
  bool isInExists = false;

  std::deque<Step> steps = {};
  /// Properties of paths that can match without them. Only `property` and `verb` are set.
  std::vector<Step> detours = {};
  /// Of each, one step has to match: `p|q`, or a property from a list. They have the same ends.
  std::vector<std::vector<Step>> forks = {};
  std::vector<Condition> conditions = {};
  std::vector<const Pattern *> tables = {};
  /// Those whose steps hold here too, of the variables that they share.
  std::vector<const Region *> subqueries = {};
  /// The nodes inside its paths.
  std::deque<TermData> middles = {};

  /// The steps at `node` that hold here: those from outside first.
  Steps stepsAt(Term node) const;
};

/// The IRIs, one of which a variable has to be.
struct Choice {
  Term variable;
  SmallVector<std::pair<Term, Span>, 2> iris = {};
};
/// By the VALUES of `region`, and by its filters with `=` and IN.
std::vector<Choice> choicesIn(const Region &region);

/// Parents come first. There is nothing of SERVICE, holes and magic predicates.
std::deque<Region> regionsOf(Linter &linter);

} // namespace sparql_tidy::lint::data
