// The standard evaluates a group from the inside out. An engine that passes values into a group, or
// flattens it, gets it wrong where a variable from outside would make a difference.
#include "analysis/pitfalls/Shapes.h"

namespace sparql_tidy::pitfalls {

/// What the parent of `site` itself joins to it.
static VarSet joinedBy(const Site &site, Beside beside) {
  if (site.isExistsBody)
    return beside == Beside::Later ? VarSet() : site.outer;
  const Pattern *parent = site.parentPattern();
  if (parent->selection && parent->selection->values)
    return parent->selection->values->possible;
  if (parent->children.size() != 2 || parent->kind == Pattern::Union)
    return {};
  if (site.index == 1 && beside != Beside::Later)
    return parent->left()->possible;
  if (site.index == 0 && beside != Beside::Earlier && parent->kind == Pattern::Join)
    return parent->right()->possible;
  return {};
}

VarSet inflow(const Site &site, Beside beside) {
  if (!site.parent)
    return {};
  VarSet fromAbove = inflow(*site.parent, beside);
  if (site.isChildOf(Pattern::Select))
    fromAbove &= site.parentPattern()->possible;
  return fromAbove | joinedBy(site, beside);
}

/// The variables that the expressions of `pattern` read and its operands may leave unbound.
static VarSet uncertainlyRead(const Pattern *pattern) {
  VarSet read = variablesOf(pattern->conditions);
  for (const Pattern *child : pattern->children)
    read -= child->certain;
  return read;
}

bool readsOuterVariable(const Site &site) {
  // The filter of an EXISTS is meant to see the row that is tested.
  if (site.pattern->conditions.empty() || site.isExistsBody)
    return false;
  VarSet read = uncertainlyRead(site.pattern);
  return !read.empty() && read.intersects(inflow(site, Beside::Either));
}

bool readsTestedRowInside(const Site &site) {
  bool isOwnFilter = site.isExistsBody && site.pattern->kind == Pattern::Filter;
  return site.inExists && !isOwnFilter &&
         variablesOf(site.pattern->conditions).intersects(site.outer);
}

static bool startsWithSubquery(const Pattern *pattern) {
  if (pattern->selection || pattern->children.empty())
    return pattern->selection != nullptr;
  if (pattern->kind == Pattern::Union)
    return llvm::any_of(pattern->children, startsWithSubquery);
  return startsWithSubquery(pattern->left());
}

bool startsOptionalWithSubquery(const Site &site) {
  return site.pattern->kind == Pattern::LeftJoin && startsWithSubquery(site.pattern->right());
}

/// Adds what VALUES binds in `pattern`, and what triples do, outside subqueries.
static void addBinders(const Pattern *pattern, VarSet &byValues, VarSet &byTriples) {
  walk(pattern, [&](const Pattern *part) {
    if (part->kind == Pattern::Values)
      byValues |= part->possible;
    if (part->kind == Pattern::Bgp)
      byTriples |= part->possible;
    return !part->selection;
  });
}

/// Whether another element follows `site` in its group.
static bool continuesGroup(const Site &site) {
  return site.parent && site.index == 0 && !site.isExistsBody &&
         llvm::is_contained({Pattern::Join, Pattern::LeftJoin, Pattern::Minus, Pattern::Extend},
                            site.parentPattern()->kind);
}

/// Whether the filters of its group drop each row that the OPTIONAL at `site` does not match.
static bool isMatchRequired(const Site &site) {
  VarSet own = site.pattern->right()->possible - site.pattern->left()->possible;
  const Site *last = &site;
  for (; continuesGroup(*last); last = last->parent)
    if (!last->isChildOf(Pattern::Extend))
      own -= last->parentPattern()->right()->possible;
  return last->isChildOf(Pattern::Filter) && !last->isExistsBody &&
         own.intersects(last->parentPattern()->certain);
}

bool extendsBareValues(const Site &site) {
  const Pattern *optional = site.pattern;
  if (optional->kind != Pattern::LeftJoin || isMatchRequired(site))
    return false;
  VarSet byValues, byTriples;
  addBinders(optional->left(), byValues, byTriples);
  return (byValues - byTriples)
      .intersects(optional->right()->mentioned | variablesOf(optional->conditions));
}

bool filtersAcrossOptional(const Site &site) {
  const Pattern *optional = site.pattern;
  if (optional->kind != Pattern::LeftJoin || !optional->syntax)
    return false;
  // The filters of a group stand above all its other elements.
  const Site *last = &site;
  VarSet later;
  for (; continuesGroup(*last); last = last->parent)
    if (last->isChildOf(Pattern::Extend))
      later.insert(last->parentPattern()->term);
    else if (last->isChildOf(Pattern::Join) ||
             (!later.empty() && last->isChildOf(Pattern::LeftJoin)))
      later |= last->parentPattern()->right()->possible;
  later -= optional->certain;
  if (!last->parent || last->isExistsBody)
    return false;
  return llvm::any_of(last->parentPattern()->conditions, [&](const Expr *condition) {
    return condition->variables.intersects(later) && condition->syntax &&
           condition->syntax->span.begin < optional->syntax->span.begin;
  });
}

bool isBracedCondition(const Site &site) {
  return site.pattern->kind == Pattern::Filter && site.isChildOf(Pattern::LeftJoin) &&
         site.index == 1 &&
         uncertainlyRead(site.pattern).intersects(site.parentPattern()->left()->possible);
}

bool conditionReadsSharedVariable(const Site &site) {
  const Pattern *optional = site.pattern;
  return optional->kind == Pattern::LeftJoin && !optional->conditions.empty() &&
         variablesOf(optional->conditions).intersects(inflow(site, Beside::Earlier));
}

bool readsLaterVariable(const Site &site) {
  if (site.pattern->kind != Pattern::Extend)
    return false;
  // OPTIONALs and other BINDs that follow in the group count too.
  const Site *group = &site;
  while (group->index == 0 && group->parent && !group->isExistsBody &&
         !group->isChildOf(Pattern::Union) && !group->isChildOf(Pattern::Select))
    group = group->parent;
  VarSet later = inflow(site, Beside::Later) | (group->pattern->possible - site.pattern->possible);
  return uncertainlyRead(site.pattern).intersects(later);
}

bool assignsOuterVariable(const Site &site) {
  return site.pattern->kind == Pattern::Extend &&
         inflow(site, Beside::Earlier).contains(site.pattern->term);
}

static bool rightMeetsOuterVariable(const Site &site, Beside beside) {
  VarSet own = site.pattern->right()->possible - site.pattern->left()->certain;
  return own.intersects(inflow(site, beside));
}

bool optionalMeetsOuterVariable(const Site &site) {
  return site.pattern->kind == Pattern::LeftJoin && rightMeetsOuterVariable(site, Beside::Earlier);
}

bool minusMeetsOuterVariable(const Site &site) {
  if (site.pattern->kind != Pattern::Minus)
    return false;
  VarSet own = site.pattern->right()->possible - site.pattern->left()->certain;
  return rightMeetsOuterVariable(site, Beside::Either) ||
         own.intersects(site.context.observed - site.pattern->possible);
}

bool hidesOuterVariable(const Site &site) {
  if (!site.pattern->selection || !site.parent)
    return false;
  VarSet hidden = site.pattern->child()->mentioned - site.pattern->possible;
  VarSet outside = site.outer;
  for (const Site *at = &site; at->parent; at = at->parent)
    outside |= joinedBy(*at, Beside::Either) | variablesOf(at->parentPattern()->conditions);
  return hidden.intersects(outside);
}

bool hidesTestedVariable(const Site &site) {
  const Selection *selection = site.pattern->selection;
  if (!selection || !site.parent)
    return false;
  VarSet hidden = site.pattern->child()->mentioned - site.pattern->possible;
  if (hidden.intersects(site.outer))
    return true;
  // A filter that is pushed down stops at a grouping, where only the keys are left.
  if (selection->grouped) {
    hidden = {};
    for (const Assignment &key : selection->keys)
      if (key.variable && !site.pattern->possible.contains(key.variable))
        hidden.insert(key.variable);
  }
  for (const Site *at = site.parent; at; at = at->parent) {
    const Selection *outer = at->pattern->selection;
    if (hidden.intersects(variablesOf(outer ? outer->having : at->pattern->conditions)))
      return true;
  }
  return false;
}

bool dependsOnGraphVariable(const Site &site) {
  const Pattern *graph = site.pattern;
  if (graph->kind != Pattern::Graph || !graph->term->isVariable())
    return false;
  // An engine may just give the variable to each triple, which is right only for plain patterns.
  bool isPlain = true;
  walk(graph->child(), [&](const Pattern *part) {
    bool startsWithoutTriples = part->kind == Pattern::Values || part->isEmptyGroup();
    bool usesName =
        part->term == graph->term || variablesOf(part->conditions).contains(graph->term);
    isPlain &=
        !startsWithoutTriples && !usesName && !part->selection && part->kind != Pattern::Minus;
    return isPlain;
  });
  VarSet uncertain = graph->child()->possible - graph->child()->certain;
  return !isPlain || uncertain.contains(graph->term);
}

} // namespace sparql_tidy::pitfalls
