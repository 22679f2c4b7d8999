#include "verify/Verifier.h"

#include "algebra/Equality.h"
#include "analysis/Duplicates.h"
#include "support/Text.h"
#include "verify/JoinOrder.h"
#include "verify/NormalForm.h"
#include "verify/encode/Selections.h"
#include "verify/encode/SharedParts.h"
#include "verify/lower/Lowering.h"

#include <llvm/Support/SaveAndRestore.h>

namespace sparql_tidy::verify {

constexpr uint64_t StepsPerAttempt = 20;

bool Verifier::fail(Obstacle obstacle, StringRef detail) {
  // Whatever else failed, more budget might have helped.
  obstacle_ = obstacle_ == Obstacle::Budget ? obstacle_ : obstacle;
  detail_ = detail;
  return false;
}

std::string Verifier::obstacleDescription() const {
  switch (obstacle_) {
  case Obstacle::Budget: return "the budget ran out";
  case Obstacle::Unmodelled: return "not modelled: " + detail_.str();
  default: return "no proof was found";
  }
}

std::string Verifier::method() const {
  SmallVector<std::string> parts;
  if (effort_.homomorphisms)
    parts.emplace_back("homomorphisms");
  if (effort_.cases)
    parts.emplace_back("case analysis");
  if (effort_.automata)
    parts.emplace_back("automaton inclusion");
  if (effort_.z3)
    parts.emplace_back("Z3");
  if (parts.empty())
    parts.emplace_back("normal forms");
  if (effort_.congruence)
    parts.emplace_back("congruence");
  return listed(parts);
}

/// One approach must not use up the budget of the next.
bool Verifier::withShare(Share part, function_ref<bool()> work) {
  if (stopped_ || budget_->exhausted())
    return fail(Obstacle::Budget);
  Budget share(*budget_, budget_->left() / static_cast<uint64_t>(part) + 1);
  llvm::SaveAndRestore inShare(budget_, &share);
  ProofMethods before = effort_;
  bool proved = work();
  effort_ = proved ? effort_ : before;
  return proved;
}

bool Verifier::equivalent(const Pattern *left, const Pattern *right, const Context &context) {
  // Walk down to the one place that differs; a claim proved there holds all the way up.
  SmallVector<std::tuple<const Pattern *, const Pattern *, Context>, 8> levels{
      {left, right, context}};
  for (;;) {
    const auto &[a, b, around] = levels.back();
    if (a == b)
      return true;
    if (!around.rewritable)
      return samePattern(a, b) || fail(Obstacle::Unmodelled, "the inside of SERVICE");
    if (a->children.empty() || !sameOperation(a, b))
      break;
    size_t index =
        std::mismatch(a->children.begin(), a->children.end(), b->children.begin()).first -
        a->children.begin();
    if (index == a->children.size())
      return true;
    if (a->children.drop_front(index + 1) != b->children.drop_front(index + 1))
      break;
    levels.emplace_back(a->children[index], b->children[index], childContext(a, b, index, around));
  }
  std::optional<std::pair<Obstacle, StringRef>> closest;
  for (const auto &[a, b, around] : llvm::reverse(levels)) {
    bool isDeepest = a == std::get<0>(levels.back());
    if (isDeepest && equalUpToOrder(a, b))
      return true;
    if (withShare(Share::Half, [&] { return equivalentHere(a, b, around); }) ||
        (isDeepest && byCongruence(a, b, around)))
      return true;
    if (trustsBarriers && a->traits.barrier && around.rewritable &&
        containedByParts(a, b, around) && containedByParts(b, a, around))
      return true;
    closest = closest.value_or(std::pair(obstacle_, detail_));
    if (budget_->exhausted())
      return fail(Obstacle::Budget);
  }
  return fail(closest->first, closest->second);
}

bool Verifier::equivalentPlan(const Pattern *left, const Pattern *right, const Context &context) {
  if (!budget_->spend(uint64_t{left->size} * right->size))
    return fail(Obstacle::Budget);
  return equalUpToPathSteps(left, right, context, algebra_) ||
         equalUpToJoinOrder(left, right, context, algebra_, semantics_.departures) ||
         fail(Obstacle::OpenBranch);
}

Context Verifier::childContext(const Pattern *a, const Pattern *b, size_t index,
                               const Context &around) {
  // COUNT(DISTINCT *) sees the variables of whichever pattern is below it.
  Context context = around.child(a, index);
  context.observed |= around.child(b, index).observed;
  if (index == 0 && isPatternHole(a))
    context.rewritable = around.rewritable;
  return context;
}

bool Verifier::byCongruence(const Pattern *left, const Pattern *right, const Context &context) {
  if (left->children.size() < 2 || !sameOperation(left, right) || stopped_)
    return false;
  return withShare(Share::Half, [&] {
    effort_.congruence = true;
    for (size_t index = 0; index < left->children.size(); ++index)
      if (!equivalent(left->children[index], right->children[index],
                      childContext(left, right, index, context)))
        return false;
    return true;
  });
}

bool Verifier::sameAnswers(const Pattern *a, const Pattern *b) {
  budget_->spend(std::min(a->size, b->size));
  if (equalUpToOrder(a, b))
    return true;
  if (a->kind != Pattern::Select || b->kind != Pattern::Select)
    return false;
  if (auto known = compared_.find({a, b}); known != compared_.end())
    return known->second;
  bool same = sameSubqueries(a, b);
  if (same || obstacle_ != Obstacle::Budget)
    compared_[{a, b}] = same;
  return same;
}

bool Verifier::sameSubqueries(const Pattern *a, const Pattern *b) {
  if (!budget_->spend(StepsPerAttempt + a->size + b->size))
    return fail(Obstacle::Budget);
  // DISTINCT does nothing to groups that are selected with their keys.
  auto plain = [&](const Pattern *select) {
    Selection selection = *select->selection;
    selection.distinct = false;
    const Pattern *without = algebra_.select(select->child(), selection);
    selection.limit.reset();
    bool isIdle =
        isDuplicateFree(algebra_.select(select->child(), selection), semantics_.departures);
    return withFixedInputs(isIdle ? without : select, algebra_);
  };
  a = plain(a);
  b = plain(b);
  if (!sameOperation(a, b))
    return false;
  return withShare(Share::Half, [&] {
    effort_.congruence = true;
    return equivalent(a->child(), b->child(), childContext(a, b, 0, {a->possible}));
  });
}

bool Verifier::contained(const Pattern *left, const Pattern *right, const Context &context) {
  return equalUpToOrder(left, right) ||
         prove({QueryRelation::Contained, left, right, context.observed, context.duplicatesMatter});
}

bool Verifier::subsumed(const Pattern *left, const Pattern *right, const VarSet &observed) {
  return equalUpToOrder(left, right) ||
         prove({QueryRelation::Subsumed, left, right, observed, false});
}

bool Verifier::hasNoAnswers(const Pattern *pattern, const Pattern *unopened) {
  return proveWhole({QueryRelation::Contained, pattern, algebra_.noAnswers(), {}, false},
                    [&](const Pattern *part) { return part == unopened; });
}

bool Verifier::alwaysPasses(const Pattern *pattern, const Expr *condition,
                            const Pattern *unopened) {
  const Pattern *filtered =
      algebra_.make({.kind = Pattern::Filter, .children = pattern, .conditions = condition});
  return proveWhole({QueryRelation::Contained, pattern, filtered,
                     pattern->possible & condition->variables, false},
                    [&](const Pattern *part) { return part == unopened; });
}

/// The part below the operators that only look at answers, one by one.
static const Pattern *belowFilters(const Pattern *pattern) {
  while (pattern->kind == Pattern::Filter || pattern->kind == Pattern::Extend) {
    if (llvm::any_of(pattern->conditions, [](const Expr *e) { return e->traits.barrier; }))
      break;
    pattern = pattern->child();
  }
  return pattern;
}

bool Verifier::prove(const Question &question) {
  assert(!(question.asBags && question.claim == QueryRelation::Subsumed) &&
         "subsumption is a relation of sets");
  const Pattern *left = question.left;
  const Pattern *right = question.right;
  if (!budget_->spend(uint64_t{left->size} + right->size))
    return fail(Obstacle::Budget);
  // What an engine does at a barrier depends on what has run before it, so nothing may cross one.
  bool hasBarrier = left->traits.barrier || right->traits.barrier;
  const Pattern *fixed = hasBarrier ? belowFilters(left) : nullptr;
  if (fixed && fixed != belowFilters(right))
    return fail(Obstacle::Unmodelled, "SERVICE or a magic predicate");

  SharedParts shared(left, right, fixed);
  auto isShared = [&](const Pattern *part) { return shared.contains(part); };
  auto attempt = [&] {
    return withShare(Share::Third, [&] { return proveWhole(question, isShared); });
  };
  if (!shared.empty() && attempt())
    return true;
  if (fixed)
    return false;
  if (shared.openCopied() && !shared.empty() && attempt())
    return true;
  return withShare(question.asBags ? Share::Half : Share::All,
                   [&] { return proveWhole(question, nullptr); }) ||
         (question.asBags && byBranches(question));
}

bool Verifier::proveWhole(Question question, EncodingOptions::ShouldHide shouldHide) {
  auto attempt = [&](Question variant) {
    if (!budget_->spend(StepsPerAttempt + variant.left->size + variant.right->size))
      return fail(Obstacle::Budget);
    auto isSet = [&](const Pattern *side) {
      return side->possible.isSubsetOf(variant.observed) &&
             isDuplicateFree(side, semantics_.departures);
    };
    if (variant.asBags && isSet(variant.left) &&
        (variant.claim == QueryRelation::Contained || isSet(variant.right)))
      variant.asBags = false;
    return ProofObligation(*this, variant, shouldHide).run();
  };
  // Showing more than is asked for is often easier: it leaves fewer variables to be matched up.
  VarSet common = question.left->possible & question.right->possible;
  if (common.isSubsetOf(question.observed))
    return attempt(question);
  Question stronger = question;
  stronger.observed |= common;
  if (question.asBags)
    std::swap(question, stronger);
  return withShare(Share::Half, [&] { return attempt(question); }) || attempt(stronger);
}

/// Bags add up, so it is enough to pair off the branches of the unions.
bool Verifier::byBranches(const Question &question) {
  constexpr size_t MostBranches = 64;
  constexpr size_t StepsPerNode = MostBranches / 2;
  if (!budget_->spend(StepsPerNode * (uint64_t{question.left->size} + question.right->size)))
    return fail(Obstacle::Budget);
  SmallVector<const Pattern *> left =
      unionBranches(question.left, MostBranches, algebra_, semantics_.departures);
  SmallVector<const Pattern *> right =
      unionBranches(question.right, MostBranches, algebra_, semantics_.departures);
  if (left.size() == 1 && right.size() == 1)
    return false;
  auto isEmpty = [&](const Pattern *branch) {
    return withShare(Share::Quarter, [&] { return hasNoAnswers(branch); });
  };
  for (const Pattern *branch : left) {
    auto *partner =
        llvm::find_if(right, [&](const Pattern *other) { return equalUpToOrder(branch, other); });
    if (partner == right.end())
      partner = llvm::find_if(right, [&](const Pattern *other) {
        Question pair{question.claim, branch, other, question.observed, true};
        return withShare(Share::Quarter, [&] { return prove(pair); });
      });
    if (partner != right.end())
      right.erase(partner);
    else if (!isEmpty(branch))
      return false;
  }
  return question.claim != QueryRelation::Equivalent || llvm::all_of(right, isEmpty);
}

} // namespace sparql_tidy::verify
