#include "rewrite/Parts.h"

#include "algebra/Bindings.h"

#include <llvm/ADT/IntEqClasses.h>

namespace sparql_tidy::rewrite {

bool isWholeJoin(const Site &site) {
  return !site.pattern->traits.barrier &&
         (!site.isChildOf(Pattern::Join) || site.parentPattern()->traits.barrier);
}

bool startsPlan(const Site &site) {
  for (const Site *at = &site; at->parent && !at->isChildOf(Pattern::Select); at = at->parent)
    if (at->index == 1 && !at->isChildOf(Pattern::Union))
      return false;
  return true;
}

Span branchPlace(const Pattern *pattern, size_t index) {
  const Pattern *branch = pattern->children[index];
  return branch->origin && branch->origin->group ? branch->origin->group->span : branch->span();
}

const Pattern *joinAll(ArrayRef<const Pattern *> operands, Algebra &algebra) {
  const Pattern *result = nullptr;
  for (const Pattern *operand : operands)
    if (operand)
      result = result ? algebra.join(result, operand) : operand;
  return result ? result : algebra.bgp({});
}

std::vector<llvm::SmallBitVector> separableUnits(ArrayRef<TriplePattern> triples) {
  llvm::IntEqClasses linked(triples.size());
  llvm::SmallDenseMap<Term, unsigned> firstUse;
  for (unsigned index = 0; index < triples.size(); ++index)
    for (Term term : {triples[index].subject, triples[index].object})
      forEachVariable(term, [&](Term variable) {
        if (variable->isAnonymous())
          linked.join(index, firstUse.try_emplace(variable, index).first->second);
      });
  linked.compress();
  std::vector<llvm::SmallBitVector> units(linked.getNumClasses(),
                                          llvm::SmallBitVector(triples.size()));
  for (unsigned index = 0; index < triples.size(); ++index)
    units[linked[index]].set(index);
  return units;
}

SmallVector<TriplePattern> selected(ArrayRef<TriplePattern> triples,
                                    const llvm::SmallBitVector &mask) {
  SmallVector<TriplePattern> found;
  for (unsigned index : mask.set_bits())
    found.push_back(triples[index]);
  return found;
}

SmallVector<const Expr *> replacing(Conditions conditions, const Expr *conjunct,
                                    const Expr *replacement, Algebra &algebra) {
  SmallVector<const Expr *> kept;
  for (const Expr *condition : conditions) {
    if (condition == conjunct) {
      condition = replacement;
    } else if (condition->is(Function::And)) {
      SmallVector<const Expr *> parts =
          replacing(condition->arguments, conjunct, replacement, algebra);
      if (parts.size() == 1)
        condition = algebra.inPlaceOf(parts[0], condition);
      else
        condition = parts.empty() ? nullptr : algebra.withArguments(condition, parts);
    }
    if (condition)
      kept.push_back(condition);
  }
  return kept;
}

const Pattern *testedBy(const Pattern *pattern, Algebra &algebra) {
  if (pattern->kind == Pattern::Filter)
    return pattern->child();
  if (pattern->kind != Pattern::LeftJoin || pattern->conditions.empty())
    return nullptr;
  return algebra.make({.kind = Pattern::Join, .children = pattern->children});
}

const Pattern *joinBelowFilters(const Pattern *pattern, const Pattern *operand, Algebra &algebra) {
  if (pattern->kind != Pattern::Filter || !pattern->traits.isPure() ||
      !(variablesOf(pattern->conditions) & operand->possible).isSubsetOf(pattern->child()->certain))
    return algebra.join(pattern, operand);
  return algebra.withChild(pattern, 0, algebra.join(pattern->child(), operand));
}

const Expr *transform(const Expr *expression, Algebra &algebra,
                      function_ref<const Expr *(const Expr *)> change) {
  SmallVector<const Expr *, 4> arguments;
  for (const Expr *argument : expression->arguments)
    arguments.push_back(transform(argument, algebra, change));
  return change(algebra.withArguments(expression, arguments));
}

bool isSelective(const TriplePattern &triple) {
  bool namesClass = triple.predicate && triple.predicate->is(RdfNamespace, "type");
  return !triple.path && (triple.subject->ground || (triple.object->ground && !namesClass));
}

bool isSelective(const Pattern *pattern) {
  if (pattern->kind == Pattern::Values)
    return !pattern->certain.empty() && pattern->certain == pattern->possible;
  if (pattern->kind == Pattern::Bgp)
    return llvm::any_of(pattern->triples, [](const TriplePattern &t) { return isSelective(t); });
  if (pattern->kind == Pattern::Join)
    return isSelective(pattern->left()) || isSelective(pattern->right());
  if (pattern->kind == Pattern::Union)
    return llvm::all_of(pattern->children,
                        [](const Pattern *branch) { return isSelective(branch); });
  if (pattern->kind == Pattern::Extend && pattern->child()->isEmptyGroup())
    return true;
  return isSelective(pattern->left());
}

} // namespace sparql_tidy::rewrite
