// Joins and subqueries that some planners get wrong.
#include "analysis/Duplicates.h"
#include "analysis/pitfalls/Shapes.h"

namespace sparql_tidy::pitfalls {

bool isFlat(const Site &site) {
  bool flat = true;
  walk(rootOf(site)->child(), [&](const Pattern *part) {
    flat &= llvm::is_contained({Pattern::Bgp, Pattern::Join, Pattern::Filter, Pattern::Extend},
                               part->kind);
    return flat;
  });
  return flat;
}

static bool meetUncertainly(const Pattern *left, const Pattern *right) {
  // A service promises no variable, so every join with one would count.
  return right->kind != Pattern::Service && left->kind != Pattern::Service &&
         !(left->possible & right->possible).isSubsetOf(left->certain & right->certain);
}

static bool meetsUncertainly(const Pattern *pattern, Pattern::Kind kind) {
  return pattern->kind == kind && meetUncertainly(pattern->left(), pattern->right());
}

bool joinsOnUncertainVariable(const Site &site) {
  const Pattern *pattern = site.pattern;
  if (pattern->selection && pattern->selection->values)
    return meetUncertainly(pattern->child(), pattern->selection->values);
  return meetsUncertainly(pattern, Pattern::Join);
}

bool extendsOnUncertainVariable(const Site &site) {
  return meetsUncertainly(site.pattern, Pattern::LeftJoin);
}

bool joinsUndef(const Site &site) {
  const Pattern *values = site.pattern->selection ? site.pattern->selection->values : site.pattern;
  if (!values || values->kind != Pattern::Values)
    return false;
  VarSet undefined = values->possible - values->certain;
  return undefined.intersects(site.pattern->selection ? site.pattern->child()->possible
                                                      : inflow(site, Beside::Either));
}

bool subtractsOnUncertainVariable(const Site &site) {
  return meetsUncertainly(site.pattern, Pattern::Minus);
}

bool filtersAboveMinus(const Site &site) {
  if (site.pattern->kind != Pattern::Minus)
    return false;
  auto lists = [](const Expr *conjunct) {
    return conjunct->is(Function::Or) || conjunct->is(Function::In);
  };
  bool isJoined = false;
  for (const Site *at = site.parent; at; at = at->parent) {
    isJoined |= at->pattern->kind == Pattern::Join;
    if (at->pattern->kind != Pattern::Filter)
      continue;
    // What is pushed through a join goes on into both sides of the MINUS.
    if (llvm::any_of(conjunctsOf(at->pattern->conditions), lists) ||
        (isJoined && variablesOf(at->pattern->conditions).intersects(site.pattern->possible)))
      return true;
  }
  return false;
}

bool filtersHalfBoundVariable(const Site &site) {
  const Pattern *pattern = site.pattern;
  if (pattern->kind != Pattern::Extend && !pattern->selection)
    return false;
  VarSet halfBound = pattern->possible - pattern->certain;
  if (pattern->kind == Pattern::Extend)
    halfBound &= VarSet(pattern->term);
  VarSet tested;
  for (const Site *at = site.parent; at && !halfBound.empty(); at = at->parent)
    if (at->pattern->kind != Pattern::Extend)
      tested |= variablesOf(at->pattern->conditions);
  return (halfBound & tested).intersects(inflow(site, Beside::Either));
}

bool isJoinedModifiedSubquery(const Site &site) {
  const Selection *selection = site.pattern->selection;
  return selection && (selection->grouped || selection->isSliced()) &&
         !inflow(site, Beside::Earlier).empty();
}

/// Whether `pattern` holds what makes an engine give up passing rows into a join.
static bool holdsJoinOrModifier(const Pattern *pattern) {
  bool found = false;
  walk(pattern, [&](const Pattern *part) {
    const Selection *selection = part->selection;
    found |= part->kind == Pattern::Join ||
             (selection && (selection->distinct || selection->isSliced()));
    return !found;
  });
  return found;
}

bool joinsBagAmongJoins(const Site &site) {
  const Pattern *join = site.pattern;
  return join->kind == Pattern::Join && site.context.duplicatesMatter &&
         !join->right()->traits.barrier && !isDuplicateFree(join->right()) &&
         llvm::any_of(join->children, holdsJoinOrModifier);
}

bool isJoinedDistinctSubquery(const Site &site) {
  const Selection *selection = site.pattern->selection;
  if (!selection || (!selection->distinct && !selection->reduced) ||
      inflow(site, Beside::Earlier).empty())
    return false;
  // A table without repeats gives it nothing more to remove.
  const Pattern *before = site.isChildOf(Pattern::Join) ? site.parentPattern()->left() : nullptr;
  bool followsPlainTable = before && before->kind == Pattern::Values && isDuplicateFree(before) &&
                           inflow(*site.parent, Beside::Earlier).empty();
  return !followsPlainTable;
}

bool isGroupedSubquery(const Site &site) {
  return site.parent && site.pattern->selection && !site.pattern->selection->keys.empty();
}

bool groupsWithTrailingValues(const Site &site) {
  const Selection *selection = site.pattern->selection;
  return selection && selection->grouped && selection->values;
}

/// Blazegraph reads such a count off its index, where each graph's copy of a triple is an entry.
static bool countsOneTriple(const Pattern *pattern) {
  if (!pattern->selection || !pattern->selection->grouped)
    return false;
  size_t triples = 0;
  bool isBare = true;
  walk(pattern->child(), [&](const Pattern *part) {
    triples += part->triples.size();
    isBare &= llvm::is_contained({Pattern::Bgp, Pattern::Join, Pattern::Values}, part->kind) &&
              llvm::none_of(part->triples, [](const TriplePattern &each) { return each.path; });
    return isBare;
  });
  return isBare && triples == 1 &&
         llvm::any_of(pattern->selection->columns, [](const Assignment &column) {
           return column.expression && column.expression->is(Function::Count) &&
                  !column.expression->distinct;
         });
}

bool aggregatesValuesOrOneTriple(const Site &site) {
  if (countsOneTriple(site.pattern))
    return true;
  if (site.pattern->kind != Pattern::Values || site.pattern->table.rows < 2)
    return false;
  const Site *select = site.parent;
  while (!select->pattern->selection)
    select = select->parent;
  return select->pattern->selection->grouped && select->pattern->selection->keys.empty();
}

bool isLooseOptional(const Site &site) {
  const Pattern *optional = site.pattern;
  return optional->kind == Pattern::LeftJoin &&
         !optional->left()->possible.intersects(optional->right()->possible);
}

bool isNestedValues(const Site &site) {
  if (site.pattern->kind != Pattern::Values)
    return false;
  for (const Site *at = &site; at->parent; at = at->parent) {
    bool isRightSide = at->index == 1 && !at->isChildOf(Pattern::Join);
    if (isRightSide || at->isChildOf(Pattern::Union) || at->isExistsBody)
      return true;
  }
  return false;
}

bool isDisjointMinus(const Site &site) {
  const Pattern *minus = site.pattern;
  return minus->kind == Pattern::Minus &&
         !minus->left()->certain.intersects(minus->right()->certain);
}

bool extendsEmptyGroup(const Site &site) {
  const Pattern *pattern = site.pattern;
  return llvm::is_contained({Pattern::LeftJoin, Pattern::Minus, Pattern::Filter}, pattern->kind) &&
         pattern->left()->possible.empty() && !site.isExistsBody;
}

static bool isLoop(const TriplePattern &triple) {
  return triple.subject->isVariable() && triple.subject == triple.object;
}

static bool repeatsPredicate(const TriplePattern &triple) {
  return triple.predicate && triple.predicate->isVariable() &&
         llvm::count(triple.terms(), triple.predicate) > 1;
}

bool repeatsVariableInTriple(const Site &site) {
  ArrayRef<TriplePattern> triples = site.pattern->triples;
  if (llvm::any_of(triples, repeatsPredicate))
    return true;
  // An engine makes one variable of two that have to be the same term.
  auto equates = [](const Expr *conjunct) {
    return conjunct->is(Function::SameTerm) && conjunct->variables.size() == 2;
  };
  size_t loops = llvm::count_if(triples, isLoop) +
                 llvm::count_if(conjunctsOf(site.pattern->conditions), equates);
  const Selection *outermost = rootOf(site)->selection;
  return loops > 1 || (loops == 1 && (!isFlat(site) || (outermost && outermost->distinct)));
}

bool isNestedStar(const Site &site) {
  return site.parent && site.pattern->selection && site.pattern->selection->star;
}

bool countsHiddenVariables(const Site &site) {
  auto countsRows = [](const Expr *call) {
    return call->is(Function::Count) && call->distinct && call->arguments.empty();
  };
  if (!site.pattern->selection || !hasExpression(site.pattern, countsRows))
    return false;
  bool hides = false;
  walk(site.pattern->child(), [&](const Pattern *part) {
    for (const TriplePattern &triple : part->triples)
      hides |= triple.path || triple.subject->isAnonymous() || triple.object->isAnonymous();
    return !hides;
  });
  return hides;
}

/// Whether rows cannot be fed from the left into the right, by the tests of Jena's JoinClassifier.
static bool isHashJoin(const Pattern *pattern) {
  if (pattern->kind != Pattern::Join && pattern->kind != Pattern::LeftJoin)
    return false;
  const Pattern *right = pattern->right();
  const Selection *selection = right->selection;
  if (right->kind != Pattern::Values && right->kind != Pattern::Service &&
      (right->mentioned - right->certain).intersects(pattern->left()->possible))
    return true;
  if (pattern->kind == Pattern::LeftJoin)
    return selection != nullptr;
  return right->kind == Pattern::Extend || holdsMinus(pattern) ||
         (selection && (selection->grouped || selection->isSliced() || !selection->order.empty()));
}

static bool holdsHashJoin(const Pattern *pattern) {
  return pattern->kind != Pattern::Service &&
         (isHashJoin(pattern) || llvm::any_of(pattern->children, holdsHashJoin));
}

bool nestsHashJoins(const Site &site) {
  return isHashJoin(site.pattern) && holdsHashJoin(site.pattern->right());
}

} // namespace sparql_tidy::pitfalls
