#include "rewrite/Parts.h"

#include "algebra/Bindings.h"

#include <llvm/ADT/IntEqClasses.h>

namespace sparql_tidy::rewrite {

bool isWholeJoin(const Site &site) {
  return !site.pattern->traits.barrier &&
         (!site.isChildOf(Pattern::Join) || site.parentPattern()->traits.barrier);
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
  return pattern->kind != Pattern::Union && isSelective(pattern->left());
}

} // namespace sparql_tidy::rewrite
