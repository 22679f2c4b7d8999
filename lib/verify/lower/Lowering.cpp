// The order of the steps, and the small ones: hints, grouping, named subqueries.
#include "verify/lower/Lowering.h"

#include "algebra/Equality.h"
#include "algebra/InternalNames.h"
#include "algebra/Substitute.h"
#include "algebra/Transformer.h"
#include "support/Bags.h"
#include "verify/encode/Selections.h"

#include <llvm/ADT/SmallPtrSet.h>

namespace sparql_tidy::verify {

namespace {

class VendorLowering : public Transformer {
public:
  VendorLowering(LoweringOptions options, Algebra &algebra)
      : Transformer(algebra), options_(options) {}

  const Pattern *pattern(const Pattern *node) override {
    node = Transformer::pattern(node);
    // A hole among the patterns would still know the variable by its old name.
    if (node->selection && options_.columnsShadow && !(options_.hasHoles && node->traits.barrier))
      node = withoutShadowing(node);
    if (node->selection)
      return withImplicitKeys(options_.havingSeesColumns ? withColumnsInHaving(node) : node);
    if (node->kind != Pattern::Bgp || llvm::none_of(node->triples, isHint))
      return node;
    SmallVector<TriplePattern> kept;
    for (const TriplePattern &triple : node->triples)
      (isHint(triple) ? hints : kept).push_back(triple);
    return algebra_.bgp(kept, node);
  }

  SmallVector<TriplePattern> hints;

private:
  static bool isHint(const TriplePattern &triple) {
    return triple.magic && triple.predicate &&
           llvm::any_of(dialects().front().hints,
                        [&](StringRef start) { return triple.predicate->text.starts_with(start); });
  }

  /// The variable of WHERE whose name a column takes gets another.
  const Pattern *withoutShadowing(const Pattern *select) {
    Selection selection = *select->selection;
    Substitution hidden;
    for (const Assignment &column : selection.columns)
      if (column.expression && select->child()->possible.contains(column.variable))
        hidden[column.variable] = ownVariable("shadowed-" + column.variable->text, algebra_.terms);
    auto isTaken = [&](const auto &pair) {
      return select->child()->mentioned.contains(pair.second);
    };
    if (hidden.empty() || selection.grouped || llvm::any_of(hidden, isTaken))
      return select;
    const Pattern *where = substitute(select->child(), hidden, algebra_);
    SmallVector<Assignment> columns(selection.columns);
    for (Assignment &column : columns)
      if (column.expression &&
          !(column.expression = substitute(column.expression, hidden, algebra_)))
        return select;
    selection.columns = columns;
    return where ? algebra_.select(where, selection, select) : select;
  }

  const Pattern *withColumnsInHaving(const Pattern *select) {
    Selection selection = *select->selection;
    if (!selection.grouped || selection.having.empty())
      return select;
    SmallVector<const Expr *> having;
    for (const Expr *condition : selection.having)
      having.push_back(withColumns(condition, select));
    selection.having = having;
    return algebra_.select(select->child(), selection, select);
  }

  const Expr *withColumns(const Expr *node, const Pattern *select) {
    if (node->kind == Expr::Variable && !select->child()->possible.contains(node->term))
      for (const Assignment &column : select->selection->columns)
        if (column.variable == node->term && column.expression &&
            column.expression->traits.isPure() && !column.expression->traits.arbitrary)
          return column.expression;
    if (node->isAggregate() || node->is(Function::Bound))
      return node;
    SmallVector<const Expr *> arguments;
    for (const Expr *argument : node->arguments)
      arguments.push_back(withColumns(argument, select));
    return algebra_.withArguments(node, arguments);
  }

  /// An unknown function may be an aggregate.
  static VarSet outsideAggregates(const Expr *node) {
    VarSet found = node->kind == Expr::Variable ? node->variables : VarSet();
    if (!node->isAggregate() && !(node->is(Function::Extension) && node->traits.impure))
      for (const Expr *argument : node->arguments)
        found |= outsideAggregates(argument);
    return found;
  }

  /// Without GROUP BY, Virtuoso groups by the variables that stand beside the aggregates.
  const Pattern *withImplicitKeys(const Pattern *select) {
    Selection selection = *select->selection;
    if (!selection.grouped || !selection.keys.empty() || selection.values || !select->syntax ||
        select->syntax->kind != syntax::Kind::Select)
      return select;
    VarSet plain, aliases;
    for (const Assignment &column : selection.columns) {
      plain |=
          (column.expression ? outsideAggregates(column.expression) : VarSet(column.variable)) -
          aliases;
      if (column.expression)
        aliases.insert(column.variable);
    }
    SmallVector<Assignment> keys;
    for (Term variable : plain.in(algebra_.terms))
      keys.push_back({variable, algebra_.leaf(variable)});
    selection.keys = keys;
    return keys.empty() ? select : algebra_.select(select->child(), selection, select);
  }

  LoweringOptions options_;
};

/// `$PATH` may be any path: it may start at a literal, and link two terms several times.
class PathParameterHiding : public Transformer {
public:
  using Transformer::Transformer;

  const Pattern *pattern(const Pattern *node) override {
    if (llvm::none_of(node->triples, hasParameter))
      return Transformer::pattern(node);
    SmallVector<TriplePattern> triples(node->triples);
    for (TriplePattern &triple : triples)
      triple.magic |= hasParameter(triple);
    return algebra_.bgp(triples, node);
  }

private:
  static bool isParameter(Term term) {
    return term && term->isIri() && term->text == PathStandIn.drop_front().drop_back();
  }
  static bool hasLink(const Path *path) {
    return path && (isParameter(path->iri) || llvm::any_of(path->parts, hasLink));
  }
  static bool hasParameter(const TriplePattern &triple) {
    return isParameter(triple.predicate) || hasLink(triple.path);
  }
};

/// A named subquery runs once however often it is included, unlike its copies.
Traits traitsOfRepeatedParts(const Query &left, const Query &right) {
  Traits found;
  llvm::SmallPtrSet<const Pattern *, 32> seen;
  for (const Operation &operation :
       llvm::concat<const Operation>(left.operations, right.operations))
    if (operation.root && (left.usesExtensions || right.usesExtensions))
      walk(operation.root, [&](const Pattern *part) {
        bool isNew = seen.insert(part).second;
        found.add(isNew ? Traits() : part->traits);
        return isNew;
      });
  return found;
}

constexpr StringRef RepeatedChoice =
    "a named subquery that is included twice and may give other answers each time";

/// Whether AS names a variable that may have a value already, as some dialects allow.
bool rebinds(const Pattern *pattern) {
  if (pattern->kind == Pattern::Extend)
    return pattern->child()->possible.contains(pattern->term);
  if (!pattern->selection)
    return false;
  const Selection &selection = *pattern->selection;
  VarSet scope =
      pattern->child()->possible | (selection.values ? selection.values->possible : VarSet());
  for (const Assignment &key : selection.keys) {
    if (key.variable && key.expression->term != key.variable && scope.contains(key.variable))
      return true;
  }
  if (selection.grouped)
    scope &= plainKeys(selection) | (selection.values ? selection.values->possible : VarSet());
  for (const Assignment &item : llvm::concat<const Assignment>(selection.keys, selection.columns)) {
    if (!item.variable || !item.expression || item.expression->term == item.variable)
      continue;
    if (scope.contains(item.variable))
      return true;
    scope.insert(item.variable);
  }
  return false;
}

/// Whether both sides had the same hints.
bool lowerVendors(Lowered &lowered, LoweringOptions options, Algebra &algebra) {
  std::array<SmallVector<TriplePattern>, 2> hints;
  for (auto [side, found] : llvm::zip(lowered.sides, hints)) {
    VendorLowering lowering(options, algebra);
    for (Operation &operation : side)
      lowering.transform(operation);
    found = lowering.hints;
  }
  return sameBags(hints[0], hints[1], sameTriple);
}

} // namespace

void forEachPattern(const Lowered &lowered, function_ref<void(const Pattern *)> visit) {
  for (const Operation &operation :
       llvm::concat<const Operation>(lowered.sides[0], lowered.sides[1]))
    if (operation.root)
      walk(operation.root, [&](const Pattern *part) {
        visit(part);
        return true;
      });
}

Lowered lowerForProof(const Query &left, const Query &right, LoweringOptions options,
                      Algebra &algebra) {
  Lowered lowered{{left.operations, right.operations}};
  if (Traits repeated = traitsOfRepeatedParts(left, right); repeated.arbitrary || repeated.impure)
    lowered.obstacle = RepeatedChoice;
  if (!lowerVendors(lowered, options, algebra))
    lowered.obstacle = "query hints that differ";
  lowerLabels(lowered, algebra);
  if (left.usesExtensions || right.usesExtensions)
    forEachPattern(lowered, [&](const Pattern *part) {
      if (rebinds(part))
        lowered.obstacle = "AS on a variable that is in use";
    });
  if (left.tree.text.contains(PathStandIn) || right.tree.text.contains(PathStandIn))
    for (Operation &operation : llvm::concat<Operation>(lowered.sides[0], lowered.sides[1]))
      PathParameterHiding(algebra).transform(operation);
  lowerGivenVariables(lowered, std::nullopt, algebra);
  if (options.opensEndpoints)
    lowerEndpoints(lowered, Calls::Apart, algebra);
  if (options.hasHoles)
    lowerHoles(lowered, left, right, options.namedByHoles, algebra);
  if (!options.opensEndpoints && !lowered.remoteGraphs.empty())
    lowered.obstacle = "a hole in VALUES, under a schema";
  hideRemoteGraphs(lowered, algebra);
  return lowered;
}

Lowered lowerForWitness(const Query &left, const Query &right, LoweringOptions options,
                        SampleKind kind, Algebra &algebra) {
  Lowered lowered{{left.operations, right.operations}};
  if (traitsOfRepeatedParts(left, right).impure)
    lowered.obstacle = RepeatedChoice;
  lowerVendors(lowered, options, algebra);
  lowerLabels(lowered, algebra);
  sampleReadersLanguage(lowered, algebra);
  lowerGivenVariables(lowered, kind, algebra);
  if (options.opensEndpoints) {
    lowerEndpoints(lowered, Calls::Together, algebra);
    lowerSharedCalls(lowered, algebra);
    lowerSharedTests(lowered, algebra);
  }
  for (const Operation &operation :
       llvm::concat<const Operation>(left.operations, right.operations))
    if (operation.management && operation.management->verb == syntax::Tok::Load)
      lowered.remoteGraphs.push_back(
          algebra.terms.iri(RemoteNamespace, operation.management->places[0].name->text));
  hideRemoteGraphs(lowered, algebra);
  return lowered;
}

} // namespace sparql_tidy::verify
