#include "jobs/review/ChangeBetween.h"

#include "algebra/InternalNames.h"
#include "jobs/InvalidQuery.h"
#include "jobs/compare/QueryPair.h"
#include "jobs/review/Cost.h"
#include "jobs/review/Edits.h"
#include "jobs/review/Parameters.h"

#include <llvm/ADT/StringSet.h>

namespace sparql_tidy {

// The new version is the left one.
constexpr size_t NewSide = 0, OldSide = 1;
/// A review asks several questions of one query, and should take no longer than one comparison.
constexpr uint64_t ShareOfQuestion = 4;

/// One that `before` has and `after` lacks; empty if there is none.
static StringRef lostVariable(StringRef before, StringRef after) {
  Diagnostics ignored;
  llvm::StringSet<> kept;
  for (const syntax::Token &token : syntax::lex(after, {}, ignored))
    kept.insert(token.span.in(after));
  for (const syntax::Token &token : syntax::lex(before, {}, ignored))
    if (token.kind == syntax::Tok::Variable && !kept.contains(token.span.in(before)))
      return token.span.in(before);
  return "";
}

static void addCounterexample(const Comparison &comparison, Direction direction,
                              QueryChange &change) {
  if (comparison.verdict != Comparison::Refuted || change.counterexample)
    return;
  change.counterexample = comparison;
  change.detail = comparison.explanation;
  bool isReversed = direction == Direction::Backwards;
  if (isReversed)
    std::swap(change.counterexample->leftResult, change.counterexample->rightResult);
  for (auto [side, isNew] :
       {std::pair<StringRef, bool>("on the left", !isReversed), {"on the right", isReversed}})
    if (size_t at = change.detail.rfind(side.str()); at != std::string::npos)
      change.detail.replace(at, side.size(), isNew ? "after the change" : "before the change");
}

/// "More" and "less" are proved; the other sentences say only what a witness shows.
static std::string effectOf(const Relationship &found, bool deletesMore) {
  const auto &[newInOld, oldInNew] = found.contained;
  switch (found.kind) {
  case Relationship::Wider:
    if (deletesMore)
      return "this now deletes more";
    return newInOld.verdict == Comparison::Refuted
               ? "this now inserts more"
               : "this still deletes and inserts all that it did";
  case Relationship::Narrower:
    if (oldInNew.verdict != Comparison::Refuted)
      return "this deletes and inserts nothing that it did not before";
    return oldInNew.showsDeletion ? "this now deletes less" : "this now inserts less";
  case Relationship::Different:
    if (deletesMore)
      return "this now deletes triples that it used to keep";
    if (newInOld.verdict == Comparison::Refuted)
      return "this now inserts triples that it did not before";
    return oldInNew.showsDeletion ? "this now keeps triples that it used to delete"
                                  : "this no longer inserts all that it did";
  case Relationship::Unknown: return "";
  default: return "the same effect on every dataset";
  }
}

static QueryChange changeOfMeaning(QueryPair &pair, uint64_t budget) {
  uint64_t steps = budget / ShareOfQuestion + 1;
  bool isOfUpdates = false, hasContainment = false;
  Relationship found = relateBy([&](CompareOptions::Relation relation, Direction direction) {
    // The verdict is settled without it.
    if (relation == CompareOptions::Subsumed && (isOfUpdates || hasContainment))
      return Comparison();
    Comparison result = pair.ask({relation}, direction, steps);
    isOfUpdates |= result.isOfUpdates;
    hasContainment |= result.verdict == Comparison::Holds;
    return result;
  });
  if (found.kind == Relationship::Equivalent && found.equivalent.ignoresOrder)
    return {QueryChange::SameSet, 0, "only one version has ORDER BY"};
  QueryChange change{
      static_cast<QueryChange::Kind>(QueryChange::Equivalent + static_cast<int>(found.kind)), 0,
      found.equivalent.explanation};
  if (found.kind != Relationship::Unknown && found.equivalent.verdict == Comparison::Unknown)
    change.detail = found.contained[found.kind == Relationship::Wider ? 1 : 0].explanation;
  if (isOfUpdates && found.contained[0].verdict == Comparison::Refuted) {
    addCounterexample(found.contained[0].showsDeletion ? found.contained[0]
                                                       : pair.findDeletion(steps),
                      Direction::Forwards, change);
    change.deletesMore = change.counterexample.has_value();
  }
  addCounterexample(found.contained[0], Direction::Forwards, change);
  addCounterexample(found.contained[1], Direction::Backwards, change);
  addCounterexample(found.equivalent, Direction::Forwards, change);
  if (isOfUpdates)
    change.effect = effectOf(found, change.deletesMore);
  return change;
}

/// Nothing if both sides parse.
static std::optional<QueryChange> changeOfSyntax(QueryPair &pair) {
  std::array<std::string, 2> errors;
  for (size_t side : {NewSide, OldSide})
    errors[side] = toString(pair.validate(side));
  if (errors[NewSide].empty() && errors[OldSide].empty())
    return std::nullopt;
  size_t invalid = errors[NewSide].empty() ? OldSide : NewSide;
  StringRef error = errors[invalid];
  if (!errors[1 - invalid].empty())
    return QueryChange{QueryChange::Unknown, 0,
                       "neither version parses: " + error.split(": ").second.str()};
  if (pair.hasDoubtfulErrors(invalid))
    return QueryChange{QueryChange::Unknown, 0, "unless its holes make up for it, " + error.str()};
  return QueryChange{invalid == OldSide ? QueryChange::Repaired : QueryChange::Broken, 0,
                     error.split(": ").second.str()};
}

/// For versions that both fail to parse: their endpoint may declare the prefixes that they lack, or
/// speak another dialect.
static std::optional<QueryChange> lenientVerdictOn(QueryVersion before, QueryVersion after) {
  SmallVector<const Dialect *> candidates{after.settings.dialect};
  if (after.settings.dialect == &dialects().front())
    llvm::append_range(candidates, llvm::make_pointer_range(dialects().drop_front()));
  for (const Dialect *dialect : candidates) {
    Settings ofBefore = before.settings, ofAfter = after.settings;
    ofBefore.dialect = ofAfter.dialect = dialect;
    QueryPair pair({after.text, ofAfter}, {before.text, ofBefore});
    pair.allowUndeclaredPrefixes();
    if (changeOfSyntax(pair) || !pair.canBeFilled())
      continue;
    QueryChange change = changeOfMeaning(pair, ofAfter.budget);
    if (change.kind == QueryChange::Unknown)
      break;
    change.edits = {dialect == after.settings.dialect
                        ? "both versions use a prefix that they do not declare; it is taken for an "
                          "unknown namespace"
                        : "neither version is standard SPARQL; both are read in the dialect '" +
                              dialect->name.str() + "'"};
    return change;
  }
  return std::nullopt;
}

static StringRef resultOf(Operation::Form form) {
  if (form == Operation::Update)
    return "no result, as an update";
  return form >= Operation::Construct ? "a graph" : "a table";
}

static QueryChange verdictAsWritten(QueryVersion before, QueryVersion after) {
  QueryPair pair(after, before);
  if (pair.likeness() == Likeness::SameTokens)
    return {
        .kind = QueryChange::Equivalent, .detail = "the same syntax tree", .isLayoutOnly = true};
  std::optional<QueryChange> ofSyntax = changeOfSyntax(pair);
  if (StringRef now = resultOf(pair.formOf(NewSide)), was = resultOf(pair.formOf(OldSide));
      !ofSyntax && now != was)
    return {QueryChange::Different, 0, ("it gave " + was + ", and now gives " + now).str()};
  QueryChange change = ofSyntax ? *ofSyntax : changeOfMeaning(pair, after.settings.budget);
  if (change.kind == QueryChange::Unknown && (ofSyntax || !pair.canBeFilled()))
    return lenientVerdictOn(before, after).value_or(change);
  return change;
}

static bool implies(QueryChange::Kind stronger, QueryChange::Kind weaker) {
  return stronger == weaker || stronger == QueryChange::Equivalent ||
         (stronger == QueryChange::SameSet && weaker != QueryChange::Equivalent);
}

/// A query that tests a variable which nothing binds has no answers as it stands, so every edit of
/// it would be harmless. Far more likely its caller fills that variable in.
static QueryChange verdictOn(QueryVersion before, QueryVersion after) {
  QueryChange change = verdictAsWritten(before, after);
  bool isProved = change.kind < QueryChange::Different;
  if (change.isLayoutOnly || (!isProved && change.kind != QueryChange::Unknown))
    return change;
  std::vector<std::string> parameters =
      likelyParameters(before, after, change.kind == QueryChange::Equivalent);
  if (parameters.empty())
    return change;
  Settings ofBefore = before.settings, ofAfter = after.settings;
  llvm::append_range(ofBefore.given, parameters);
  llvm::append_range(ofAfter.given, parameters);
  QueryChange withValues = verdictAsWritten({before.text, ofBefore}, {after.text, ofAfter});
  if (isProved ? implies(withValues.kind, change.kind) : !withValues.counterexample)
    return change;
  withValues.edits.push_back("nothing binds ?" + llvm::join(parameters, " or ?") +
                             " in either version; the caller is taken to give the value");
  return withValues;
}

/// `change` takes each variable that the file may bind to be bound. What it proves has to hold too
/// where some of them are not.
static QueryChange withEachBinding(QueryChange change, const EmbeddedQuery &before,
                                   const EmbeddedQuery &after, const Settings &settings) {
  constexpr size_t MostParameters = 4;
  std::vector<std::string> names = doubtfulParameters(before, after);
  if (names.empty() || change.kind >= QueryChange::Different ||
      likenessOf(before.text, settingsFor(before, settings), after.text,
                 settingsFor(after, settings)) != Likeness::None)
    return change;
  if (names.size() > MostParameters)
    return {QueryChange::Unknown, 0, "too many variables may or may not be pre-bound"};
  for (unsigned subset = 1; subset < 1U << names.size(); ++subset) {
    std::array<EmbeddedQuery, 2> queries{before, after};
    std::vector<std::string> unbound;
    for (auto [index, name] : llvm::enumerate(names))
      if (subset >> index & 1)
        unbound.push_back(name);
    for (EmbeddedQuery &query : queries)
      llvm::erase_if(query.given,
                     [&](const std::string &name) { return llvm::is_contained(unbound, name); });
    Settings ofBefore = settingsFor(queries[0], settings),
             ofAfter = settingsFor(queries[1], settings);
    QueryChange other = verdictAsWritten({before.text, ofBefore}, {after.text, ofAfter});
    if (implies(other.kind, change.kind))
      continue;
    if (other.kind < QueryChange::Different && !implies(change.kind, other.kind))
      other.kind = other.counterexample ? QueryChange::Different : QueryChange::Unknown;
    change = std::move(other);
    change.edits.push_back("the verdict allows for a run that does not pre-bind ?" +
                           llvm::join(unbound, " or ?"));
    if (change.kind >= QueryChange::Different)
      break;
  }
  return change;
}

QueryChange changeBetween(const EmbeddedQuery &before, const EmbeddedQuery &after,
                          const Settings &settings) {
  Settings ofBefore = settingsFor(before, settings);
  Settings ofAfter = settingsFor(after, settings);
  QueryChange change = verdictOn({before.text, ofBefore}, {after.text, ofAfter});
  if (change.isLayoutOnly)
    return change;
  change = withEachBinding(std::move(change), before, after, settings);
  Edits edits = editsBetween(before.text, ofBefore, after.text, ofAfter);
  StringRef lost = after.isInProgram ? lostVariable(before.text, after.text) : "";
  if (!lost.empty() &&
      (change.kind == QueryChange::Equivalent || change.kind == QueryChange::SameSet))
    change = {QueryChange::Unknown, 0,
              "the texts agree, but the program may bind or read " + lost.str() +
                  ", which is gone"};
  else if (change.kind == QueryChange::Equivalent && edits.changesHeader)
    change = {QueryChange::SameSet, 0, "the answers are the same, but the columns are not"};
  else if (change.kind == QueryChange::Equivalent && edits.changesInnerOrder)
    change = {QueryChange::SameSet, 0,
              "a subquery may be sorted otherwise, and engines pass that order on"};
  llvm::append_range(change.edits, edits.lines);
  for (std::string &line : change.edits)
    for (size_t at = 0; (at = line.find(PathStandIn)) != std::string::npos;)
      line.replace(at, PathStandIn.size(), "$PATH");
  change.costlier = muchCostlier(before.text, ofBefore, after.text, ofAfter);
  return change;
}

} // namespace sparql_tidy
