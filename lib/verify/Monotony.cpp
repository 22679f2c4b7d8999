// Containment by congruence: most operators give more answers for more answers of an operand.
#include "verify/Monotony.h"

#include "algebra/Equality.h"
#include "algebra/Transformer.h"
#include "analysis/Duplicates.h"
#include "analysis/Fragment.h"
#include "verify/Verifier.h"
#include "verify/lower/Lowering.h"

namespace sparql_tidy::verify {

namespace {

class PartSharing : public Transformer {
public:
  PartSharing(const Pattern *model, Algebra &algebra) : Transformer(algebra) {
    walk(model, [&](const Pattern *part) {
      bySize_[part->size].push_back(part);
      return true;
    });
  }

  const Pattern *pattern(const Pattern *node) override {
    constexpr size_t MostTried = 200;
    for (const Pattern *part : ArrayRef(bySize_[node->size]).take_front(MostTried))
      if (part->kind == node->kind && samePattern(part, node))
        return part;
    return Transformer::pattern(node);
  }

private:
  DenseMap<uint32_t, SmallVector<const Pattern *>> bySize_;
};

bool growsWithOperand(const Pattern *parent, size_t index) {
  switch (parent->kind) {
  case Pattern::Service: return false;
  case Pattern::LeftJoin:
  case Pattern::Minus:
  case Pattern::Lateral: return index == 0;
  case Pattern::Select:
    return !parent->selection->grouped && !parent->selection->isSliced() &&
           !parent->selection->reduced;
  default: return true;
  }
}

/// Whether the rows that the slice of `a` keeps are among those that the slice of `b` keeps.
bool isSliceWithin(const Selection &a, const Selection &b) {
  if (std::max({a.offset, b.offset, a.limit.value_or(0), b.limit.value_or(0)}) >= FirstUnknownCount)
    return false;
  return a.offset >= b.offset &&
         (!b.limit || (a.limit && a.offset + *a.limit <= b.offset + *b.limit));
}

bool hasEachConjunct(Conditions all, Conditions some) {
  SmallVector<const Expr *, 4> conjuncts = conjunctsOf(all);
  return llvm::all_of(conjunctsOf(some), [&](const Expr *wanted) {
    auto *found =
        llvm::find_if(conjuncts, [&](const Expr *each) { return sameExpression(each, wanted); });
    if (found == conjuncts.end())
      return false;
    // Each copy of a test on RAND() drops rows of its own.
    if (wanted->traits.impure)
      conjuncts.erase(found);
    return true;
  });
}

} // namespace

const Pattern *withPartsOf(const Pattern *model, const Pattern *pattern, Algebra &algebra) {
  return PartSharing(model, algebra).pattern(pattern);
}

bool growsWithData(const Pattern *pattern, QueryRelation relation, const TermTable &terms) {
  bool grows = pattern->traits.isPure() && !pattern->traits.exists;
  bool hasOptional = false;
  bool isTextbook = true;
  walk(pattern, [&](const Pattern *part) {
    grows &= part->kind != Pattern::Minus && growsWithOperand(part, 0);
    // The label of an entity changes with the data.
    part->forEachExpression([&](const Expr *expression) {
      walk(expression, [&](const Expr *call) { grows &= !call->is(Function::Extension); });
    });
    hasOptional |= part->kind == Pattern::LeftJoin;
    isTextbook &= part == pattern || llvm::is_contained({Pattern::Bgp, Pattern::Join,
                                                         Pattern::LeftJoin, Pattern::Filter},
                                                        part->kind);
    return grows;
  });
  if (!grows || !hasOptional)
    return grows;
  // More data can only extend the answers of a well-designed pattern.
  pattern->forEachExpression([&](const Expr *) { isTextbook = false; });
  return relation == QueryRelation::Subsumed && isTextbook && !pattern->selection->values &&
         classify(pattern->child(), terms).fragment == Fragment::WellDesigned;
}

bool Verifier::containedByParts(const Pattern *left, const Pattern *right, const Context &context) {
  constexpr uint64_t StepsPerPair = 20;
  if (stopped_ || !budget_->spend(StepsPerPair + std::min(left->size, right->size)))
    return fail(Obstacle::Budget);
  if (samePattern(left, right))
    return true;
  auto byStructure = [&] {
    effort_.congruence = true;
    return hasNarrowerSlice(left, right, context) || hasNarrowerOperands(left, right, context) ||
           hasFewerBranches(left, right, context) || hasMoreConstraints(left, right, context) ||
           hasIdleOptional(left, right, context);
  };
  return withShare(Share::Half, byStructure) ||
         withShare(Share::Half, [&] { return contained(left, right, context); });
}

bool Verifier::hasNarrowerSlice(const Pattern *left, const Pattern *right, const Context &context) {
  if (!left->selection || !right->selection || !left->selection->isSliced())
    return false;
  const Selection &wider = *right->selection;
  Selection selection = *left->selection;
  if (wider.isSliced() && !isSliceWithin(selection, wider))
    return false;
  selection.offset = wider.offset;
  selection.limit = wider.limit;
  if (!wider.isSliced())
    selection.order = wider.order;
  const Pattern *widened = algebra_.select(left->child(), selection);
  return wider.isSliced() ? equivalent(widened, right, context)
                          : containedByParts(widened, right, context);
}

bool Verifier::hasNarrowerOperands(const Pattern *left, const Pattern *right,
                                   const Context &context) {
  bool filtersMore = left->kind == Pattern::Filter && right->kind == Pattern::Filter &&
                     hasEachConjunct(left->conditions, right->conditions);
  if (left->children.empty() || !(filtersMore || sameOperation(left, right)))
    return false;
  for (auto [index, a, b] : llvm::enumerate(left->children, right->children)) {
    Context inside = childContext(left, right, index, context);
    if (samePattern(a, b))
      continue;
    bool holds = false;
    if (inside.rewritable && growsWithOperand(left, index))
      holds = containedByParts(a, b, inside);
    else if (inside.rewritable && left->kind == Pattern::Minus)
      holds = containedByParts(b, a, inside);
    else
      holds = equivalent(a, b, inside);
    if (!holds)
      return false;
  }
  return true;
}

bool Verifier::hasFewerBranches(const Pattern *left, const Pattern *right, const Context &context) {
  if (right->kind != Pattern::Union)
    return false;
  SmallVector<const Pattern *> unpaired(right->children);
  SmallVector<const Pattern *> changed;
  for (const Pattern *branch : left->kind == Pattern::Union ? left->children : ArrayRef(left)) {
    auto *same = llvm::find_if(unpaired, [&](const Pattern *b) { return samePattern(branch, b); });
    if (same == unpaired.end())
      changed.push_back(branch);
    else
      unpaired.erase(same);
  }
  for (const Pattern *branch : changed) {
    auto *wider = llvm::find_if(
        unpaired, [&](const Pattern *other) { return containedByParts(branch, other, context); });
    if (wider == unpaired.end())
      return false;
    unpaired.erase(wider);
  }
  return true;
}

/// `right` ends in an OPTIONAL that binds nothing that is seen, and so keeps each answer.
bool Verifier::hasIdleOptional(const Pattern *left, const Pattern *right, const Context &context) {
  return right->kind == Pattern::LeftJoin && !right->right()->traits.barrier &&
         !(right->right()->possible - right->left()->certain).intersects(context.observed) &&
         containedByParts(left, right->left(), context);
}

/// `left` has a last step that only drops answers, or that changes nothing that is seen.
bool Verifier::hasMoreConstraints(const Pattern *left, const Pattern *right,
                                  const Context &context) {
  bool onlyDrops = left->kind == Pattern::Filter || left->kind == Pattern::Minus;
  if (left->kind == Pattern::Join || left->kind == Pattern::LeftJoin) {
    const Pattern *operand = left->right();
    VarSet added = operand->possible - left->left()->certain;
    bool makesNoCopies =
        added.empty() && hasOnlyIncompatibleAnswers(operand, semantics_.departures);
    onlyDrops = !operand->traits.barrier && !added.intersects(context.observed) &&
                (makesNoCopies || !context.duplicatesMatter);
  }
  return onlyDrops && containedByParts(left->left(), right, context);
}

} // namespace sparql_tidy::verify
