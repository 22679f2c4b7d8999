#pragma once

#include "algebra/Pattern.h"

namespace sparql_tidy {

/// Builds and owns terms and nodes. Queries that are compared share one.
///
/// `like` names the node that a new one stands in for, so that it is printed in its place and with
/// its comments.
class Algebra {
public:
  TermTable terms;

  /// Works out the traits and variables of `draft`; its arrays are copied.
  const Pattern *make(Pattern draft);
  const Expr *make(Expr draft);
  const Path *path(Path::Kind kind, ArrayRef<const Path *> parts, Term iri = nullptr);

  const Pattern *bgp(ArrayRef<TriplePattern> triples, const Pattern *like = nullptr);
  /// Drops an empty group, and merges basic graph patterns that meet.
  const Pattern *join(const Pattern *left, const Pattern *right);
  const Pattern *leftJoin(const Pattern *left, const Pattern *right, Conditions conditions,
                          const Pattern *like = nullptr);
  const Pattern *minus(const Pattern *left, const Pattern *right, const Pattern *like = nullptr);
  /// Of one branch, that branch; of none, `noAnswers`.
  const Pattern *unionOf(ArrayRef<const Pattern *> branches, const Pattern *like = nullptr);
  /// With no condition, `child`. Adds to the conditions of a `child` that is a filter.
  const Pattern *filter(const Pattern *child, Conditions conditions, const Pattern *like = nullptr);
  const Pattern *extend(const Pattern *child, Term variable, const Expr *value,
                        const Pattern *like = nullptr);
  const Pattern *values(Table table, const Pattern *like = nullptr);
  const Pattern *graph(Term name, const Pattern *child, const Pattern *like = nullptr);
  const Pattern *select(const Pattern *where, const Selection &selection,
                        const Pattern *like = nullptr);
  /// A subquery that only projects.
  const Pattern *project(const Pattern *where, ArrayRef<Term> variables, bool distinct = false);
  const Pattern *noAnswers() { return values({}); }

  /// `parent` with other children, or one other child, and nothing simplified.
  const Pattern *withChildren(const Pattern *parent, ArrayRef<const Pattern *> children);
  const Pattern *withChild(const Pattern *parent, size_t index, const Pattern *child);
  const Pattern *withConditions(const Pattern *parent, Conditions conditions);

  /// A constant or a variable.
  const Expr *leaf(Term term, const Expr *like = nullptr);
  const Expr *call(Function function, ArrayRef<const Expr *> arguments, const Expr *like = nullptr);
  const Expr *exists(const Pattern *pattern, const Expr *like = nullptr);
  const Expr *withArguments(const Expr *parent, ArrayRef<const Expr *> arguments);

  /// `expression`, to be printed where `old` was.
  const Expr *inPlaceOf(const Expr *expression, const Expr *old);

  /// A variable whose name starts with `stem` and is not yet in `terms`.
  Term freshVariable(StringRef stem);
  Arena &arena() { return arena_; }

private:
  const Pattern *make(Pattern draft, const Pattern *like);

  Arena arena_;
  llvm::SpecificBumpPtrAllocator<Pattern> patterns_;
  llvm::SpecificBumpPtrAllocator<Expr> expressions_;
};

} // namespace sparql_tidy
