// One test for each pitfall: whether the pattern at a site has its shape. They err towards true.
// testdata/engines/departures.txt has an example of each.
#pragma once

#include "analysis/Context.h"

namespace sparql_tidy::pitfalls {

/// Which of the patterns joined to a site count.
enum class Beside : uint8_t { Earlier, Later, Either };

/// The variables that an engine could pass into the site from the patterns beside it.
VarSet inflow(const Site &site, Beside beside);

inline const Pattern *rootOf(const Site &site) {
  return site.parent ? rootOf(*site.parent) : site.pattern;
}

/// Whether the whole query is one join of triples, which an engine orders itself however it is
/// written.
bool isFlat(const Site &site);

// ScopeShapes.cpp
bool readsOuterVariable(const Site &site);
bool isBracedCondition(const Site &site);
bool conditionReadsSharedVariable(const Site &site);
bool readsTestedRowInside(const Site &site);
bool readsLaterVariable(const Site &site);
bool assignsOuterVariable(const Site &site);
bool optionalMeetsOuterVariable(const Site &site);
bool minusMeetsOuterVariable(const Site &site);
bool hidesOuterVariable(const Site &site);
bool startsOptionalWithSubquery(const Site &site);
bool extendsBareValues(const Site &site);
bool filtersAcrossOptional(const Site &site);
bool hidesTestedVariable(const Site &site);
bool dependsOnGraphVariable(const Site &site);

// JoinShapes.cpp
bool joinsOnUncertainVariable(const Site &site);
bool filtersHalfBoundVariable(const Site &site);
bool isJoinedModifiedSubquery(const Site &site);
bool extendsOnUncertainVariable(const Site &site);
bool aggregatesValuesOrOneTriple(const Site &site);
bool joinsUndef(const Site &site);
bool subtractsOnUncertainVariable(const Site &site);
bool filtersAboveMinus(const Site &site);
bool joinsBagAmongJoins(const Site &site);
bool isJoinedDistinctSubquery(const Site &site);
bool isGroupedSubquery(const Site &site);
bool groupsWithTrailingValues(const Site &site);
bool isLooseOptional(const Site &site);
bool isNestedValues(const Site &site);
bool isDisjointMinus(const Site &site);
bool extendsEmptyGroup(const Site &site);
bool repeatsVariableInTriple(const Site &site);
bool isNestedStar(const Site &site);
bool countsHiddenVariables(const Site &site);
bool nestsHashJoins(const Site &site);

// PathShapes.cpp
bool hasOpenEmptyPath(const Site &site);
bool countsRepeatedPath(const Site &site);
bool countsOpenEmptyStep(const Site &site);
bool countsNegatedSet(const Site &site);
bool givesValueToEmptyPath(const Site &site);
bool givesLiteralToClosure(const Site &site);
bool hasRepeatedPath(const Site &site);
bool hasPathBesideB(const Site &site);

// ValueShapes.cpp
bool hasOverlappingDisjunction(const Site &site);
bool listsValuesAboveUnion(const Site &site);
bool comparesUncertainVariable(const Site &site);
bool hasConstantFilter(const Site &site);
bool mayFailAmongGroups(const Site &site);
bool mayBindPredicateToLiteral(const Site &site);
bool hasLiteralSubject(const Site &site);
bool hasUnbracketedChain(const Site &site);
bool aggregatesPlainlyEmptyPattern(const Site &site);
bool spellsOneValueTwice(const Site &site);
bool writesStringDatatype(const Site &site);
bool hasCapitalTag(const Site &site);
bool hasReifiedTriple(const Site &site);

} // namespace sparql_tidy::pitfalls
