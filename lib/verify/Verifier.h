#pragma once

#include "analysis/Context.h"
#include "verify/QueryRelation.h"
#include "verify/encode/Correspondence.h"
#include "verify/encode/Encoder.h"
#include "verify/prover/Prover.h"

namespace sparql_tidy::verify {

/// Proves relations between patterns. It sees patterns only, never a rule or a guard. A false
/// result means "not proved", and `obstacle` says why.
class Verifier {
public:
  /// Sees each dataset on which a claim, or a step towards one, seems to fail. True ends the work.
  using OnCandidate = function_ref<bool(const Branch &, ArrayRef<Term>)>;
  enum class Obstacle : uint8_t { None, OpenBranch, Unmodelled, Budget };

  Verifier(Algebra &algebra, Solver &solver, Budget &budget, Semantics semantics = {},
           OnCandidate onCandidate = nullptr)
      : algebra_(algebra), calculator_(algebra.terms), solver_(solver), budget_(&budget),
        semantics_(std::move(semantics)), onCandidate_(onCandidate) {}

  /// Whether `right` can stand for `left` in `context`. What the two share stands as an unknown
  /// relation at first, so that the cost follows the size of the difference.
  bool equivalent(const Pattern *left, const Pattern *right, const Context &context);
  /// Whether `operation` gives the same with the algebra `right` as with `left`. That asks less
  /// than that their answers be the same, if it is a CONSTRUCT.
  bool hasSameEffect(const Operation &operation, const Pattern *left, const Pattern *right);
  /// As `equivalent`, for a step of a planner, which may change every join of a pattern at once.
  bool equivalentPlan(const Pattern *left, const Pattern *right, const Context &context);
  /// As `equivalent`, without looking for a smaller place that differs.
  bool equivalentHere(const Pattern *left, const Pattern *right, const Context &context) {
    return prove(
        {QueryRelation::Equivalent, left, right, context.observed, context.duplicatesMatter});
  }
  /// Whether each answer of `left` is one of `right`: as often, if duplicates matter.
  bool contained(const Pattern *left, const Pattern *right, const Context &context);
  /// As `contained`, looking first for a smaller place that differs.
  bool containedByParts(const Pattern *left, const Pattern *right, const Context &context);
  /// Whether each answer of `left` is part of one of `right`.
  bool subsumed(const Pattern *left, const Pattern *right, const VarSet &observed);
  /// Of the subpattern `unopened`, only the variables and their kinds are used.
  bool hasNoAnswers(const Pattern *pattern, const Pattern *unopened = nullptr);
  /// Whether each answer of `pattern` passes `condition`.
  bool alwaysPasses(const Pattern *pattern, const Expr *condition,
                    const Pattern *unopened = nullptr);

  /// Whether each ORDER BY has to sort as before, in a subquery too: the standard forgets that
  /// order, but engines keep it and queries rely on it.
  bool keepsOrder = true;
  /// Whether `equivalent` may take a barrier to treat each row by itself. The optimiser must not.
  bool trustsBarriers = false;

  /// Names what the proofs so far have needed.
  std::string method() const;
  Obstacle obstacle() const { return obstacle_; }
  std::string obstacleDescription() const;

private:
  struct Question {
    QueryRelation claim;
    const Pattern *left;
    const Pattern *right;
    VarSet observed;
    bool asBags;
  };
  class ProofObligation;
  /// How much of what is left of the budget one approach may use. The value is the divisor.
  enum class Share : uint8_t { All = 1, Half = 2, Third = 3, Quarter = 4 };

  static Context childContext(const Pattern *a, const Pattern *b, size_t index,
                              const Context &around);
  bool fillTemplateAlike(const Operation &operation, const Pattern *left, const Pattern *right);
  bool byCongruence(const Pattern *left, const Pattern *right, const Context &context);
  // Monotony.cpp: the ways in which `left` may be contained in `right` by its structure.
  bool hasNarrowerSlice(const Pattern *left, const Pattern *right, const Context &context);
  bool hasNarrowerOperands(const Pattern *left, const Pattern *right, const Context &context);
  bool hasFewerBranches(const Pattern *left, const Pattern *right, const Context &context);
  bool hasIdleOptional(const Pattern *left, const Pattern *right, const Context &context);
  bool hasMoreConstraints(const Pattern *left, const Pattern *right, const Context &context);

  bool prove(const Question &question);
  bool proveWhole(Question question, EncodingOptions::ShouldHide shouldHide);
  bool byBranches(const Question &question);
  bool withShare(Share part, function_ref<bool()> work);
  bool sameAnswers(const Pattern *a, const Pattern *b);
  bool sameSubqueries(const Pattern *a, const Pattern *b);
  bool fail(Obstacle obstacle, StringRef detail = {});

  Algebra &algebra_;
  Calculator calculator_;
  Solver &solver_;
  Budget *budget_;
  Semantics semantics_;
  OnCandidate onCandidate_;
  bool stopped_ = false;
  /// What `sameAnswers` has settled; nested subqueries ask again and again.
  DenseMap<std::pair<const Pattern *, const Pattern *>, bool> compared_;
  ProofMethods effort_;
  Obstacle obstacle_ = Obstacle::None;
  StringRef detail_;
};

/// One encoding of a question, and the runs of the prover on it.
class Verifier::ProofObligation {
public:
  ProofObligation(Verifier &verifier, const Question &question,
                  EncodingOptions::ShouldHide shouldHide);
  bool run();

private:
  struct SameAnswers {
    Verifier &verifier;
    bool operator()(const Pattern *a, const Pattern *b) const { return verifier.sameAnswers(a, b); }
  };
  using Slots = SmallVector<const Value *>;

  enum class Direction : uint8_t { LeftInRight, RightInLeft };

  const Formula *axioms();
  bool bothWays(function_ref<bool(Direction)> prove);
  bool asSets();
  bool asBags();
  bool isImpossible(ArrayRef<const Value *> slots, const Formula *formula);
  bool embeds(const Rows &from, const Rows &into, const Correspondence &keys);
  bool areDetermined(const Rows &rows, const Correspondence &keys);

  Verifier &verifier_;
  const Question &question_;
  Logic logic_;
  SameAnswers sameAnswers_;
  Encoder encoder_;
  Bindings answer_;
  Slots answerSlots_;
  const Formula *axioms_ = nullptr;
};

} // namespace sparql_tidy::verify
