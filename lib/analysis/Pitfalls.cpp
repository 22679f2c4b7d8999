#include "analysis/Pitfalls.h"

#include "analysis/pitfalls/Shapes.h"
#include "catalog/Departure.h"
#include "support/Text.h"

namespace sparql_tidy {

namespace {

struct ShapeTest {
  Departure departure;
  bool (*isAt)(const Site &);
  /// Where the order of joining makes a difference to what the engine gets wrong.
  bool (*hangsOnOrderAt)(const Site &) = isAt;
};

bool nowhere(const Site &) { return false; }

constexpr ShapeTest ShapeTests[] = {
    {Departure::ExpressionSeesOutside, pitfalls::readsOuterVariable},
    {Departure::BracedConditionSeesLeft, pitfalls::isBracedCondition},
    {Departure::ConditionLosesOuter, pitfalls::conditionReadsSharedVariable},
    {Departure::ExistsHidesOuter, pitfalls::readsTestedRowInside},
    {Departure::BindsLate, pitfalls::readsLaterVariable},
    {Departure::BindOverwrites, pitfalls::assignsOuterVariable},
    {Departure::OptionalSeesOutside, pitfalls::optionalMeetsOuterVariable},
    {Departure::MinusSeesOutside, pitfalls::minusMeetsOuterVariable},
    {Departure::SubquerySeesOutside, pitfalls::hidesOuterVariable},
    {Departure::SubqueryLosesLeft, pitfalls::startsOptionalWithSubquery},
    {Departure::OptionalForgetsValues, pitfalls::extendsBareValues},
    {Departure::FilterStopsAtOptional, pitfalls::filtersAcrossOptional},
    {Departure::FilterEntersSubquery, pitfalls::hidesTestedVariable},
    {Departure::GraphVariableLeaks, pitfalls::dependsOnGraphVariable},
    {Departure::MisjoinsUnbound, pitfalls::joinsOnUncertainVariable},
    {Departure::MisextendsUnbound, pitfalls::extendsOnUncertainVariable},
    {Departure::MisjoinsUndef, pitfalls::joinsUndef},
    {Departure::MissubtractsUnbound, pitfalls::subtractsOnUncertainVariable},
    {Departure::MisplacesFilter, pitfalls::filtersHalfBoundVariable},
    {Departure::MisfiltersMinus, pitfalls::filtersAboveMinus},
    {Departure::DeduplicatesOperand, pitfalls::joinsBagAmongJoins},
    {Departure::MisjoinsDistinct, pitfalls::isJoinedDistinctSubquery},
    {Departure::MisjoinsSubquery, pitfalls::isJoinedModifiedSubquery},
    {Departure::GroupsNothing, pitfalls::isGroupedSubquery},
    {Departure::GroupsTrailingValues, pitfalls::groupsWithTrailingValues},
    {Departure::RepeatsAggregate, pitfalls::aggregatesValuesOrOneTriple},
    {Departure::MisjoinsLooseOptional, pitfalls::isLooseOptional},
    {Departure::MisjoinsValues, pitfalls::isNestedValues},
    {Departure::DisjointMinusRemoves, pitfalls::isDisjointMinus},
    {Departure::MisreadsEmptyGroup, pitfalls::extendsEmptyGroup},
    {Departure::LosesRepeatedVariable, pitfalls::repeatsVariableInTriple},
    {Departure::LosesStarSubquery, pitfalls::isNestedStar},
    {Departure::CountsBlankNodes, pitfalls::countsHiddenVariables},
    {Departure::FailsOnEmptyJoin, pitfalls::nestsHashJoins},
    {Departure::EmptyPathTakesValue, pitfalls::givesValueToEmptyPath},
    {Departure::EmptyPathSkipsNodes, pitfalls::hasOpenEmptyPath},
    {Departure::RepeatsClosure, pitfalls::countsRepeatedPath, pitfalls::countsOpenEmptyStep},
    {Departure::MiscountsPaths, nowhere, pitfalls::countsNegatedSet},
    {Departure::ClosureIgnoresEnd, pitfalls::givesLiteralToClosure},
    {Departure::MisreadsClosure, pitfalls::hasRepeatedPath},
    {Departure::MergesNegatedSteps, pitfalls::countsNegatedSet},
    {Departure::PathTakesName, pitfalls::hasPathBesideB},
    {Departure::RepeatsDisjunction, pitfalls::hasOverlappingDisjunction, nowhere},
    {Departure::DisjunctionBindsUnbound, pitfalls::listsValuesAboveUnion},
    {Departure::MistestsUnbound, pitfalls::comparesUncertainVariable},
    {Departure::IgnoresConstantFilter, pitfalls::hasConstantFilter},
    {Departure::FailsOnTypeError, pitfalls::mayFailAmongGroups},
    {Departure::FailsOnLiteralPredicate, pitfalls::mayBindPredicateToLiteral},
    {Departure::IgnoresLiteralSubject, pitfalls::hasLiteralSubject},
    {Departure::GroupsToRight, pitfalls::hasUnbracketedChain, nowhere},
    {Departure::LosesEmptyAggregate, pitfalls::aggregatesPlainlyEmptyPattern},
    {Departure::MergesEqualValues, pitfalls::spellsOneValueTwice},
    {Departure::KeepsStringDatatype, pitfalls::writesStringDatatype},
    {Departure::KeepsTagCase, pitfalls::hasCapitalTag},
    {Departure::QuotesTriples, pitfalls::hasReifiedTriple},
};

} // namespace

SmallVector<Pitfall, 2> findPitfalls(const Operation &operation, const Pattern *root,
                                     Departures departures, Change change) {
  SmallVector<Pitfall, 2> found;
  if (!root || departures.empty())
    return found;
  std::deque<Site> sites = sitesOf(operation, root);
  for (const ShapeTest &test : ShapeTests) {
    if (!departures.has(test.departure))
      continue;
    auto isAt = change == Change::Any ? test.isAt : test.hangsOnOrderAt;
    // A service is another engine, and no proof looks inside it.
    auto site = llvm::find_if(sites, [&](const Site &at) { return !at.inService && isAt(at); });
    if (site != sites.end())
      found.push_back({test.departure, site->pattern->span()});
  }
  return found;
}

std::optional<Departure> findPitfall(const Operation &operation, const Pattern *root,
                                     Departures departures, Change change) {
  SmallVector<Pitfall, 2> found = findPitfalls(operation, root, departures, change);
  return found.empty() ? std::nullopt : std::optional(found.front().departure);
}

std::string describe(Departure departure, Departures assumed) {
  SmallVector<std::string> engines;
  for (const EngineProfile &engine : engineProfiles()) {
    bool isCovered = (engine.departures & assumed) == engine.departures;
    if (!engine.tested.empty() && isCovered && engine.departures.has(departure))
      engines.push_back(engine.name.str());
  }
  return listed(engines) + " may " + infoOf(departure).summary.str();
}

} // namespace sparql_tidy
