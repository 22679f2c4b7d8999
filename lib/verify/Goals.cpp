// Claims about query forms, as claims about patterns.
#include "algebra/Equality.h"
#include "support/Bags.h"
#include "verify/Compare.h"
#include "verify/encode/Selections.h"

namespace sparql_tidy::verify {

/// Equal bags of rows that carry their sort keys are sorted alike.
const Pattern *Comparer::withSortKeys(const Pattern *root) {
  Selection selection = *root->selection;
  SmallVector<Assignment> columns(selection.columns);
  for (auto [index, key] : llvm::enumerate(selection.order))
    columns.push_back({ownVariable("key" + Twine(index), algebra_.terms), key.expression});
  selection.columns = columns;
  selection.order = {};
  return algebra_.select(root->child(), selection);
}

/// The quads that a template without blank nodes makes, as answers.
const Pattern *Comparer::constructed(const Pattern *root, ArrayRef<TemplateQuad> quads) {
  static constexpr StringRef Names[] = {"subject", "predicate", "object", "graph"};
  SmallVector<Term, 4> columns;
  for (StringRef name : Names)
    columns.push_back(ownVariable(name, algebra_.terms));
  auto test = [&](Function function, size_t part) {
    return algebra_.call(function, algebra_.leaf(columns[part]));
  };
  const Expr *isValid[] = {
      algebra_.call(Function::Or, {test(Function::IsIri, 0), test(Function::IsBlank, 0)}),
      test(Function::IsIri, 1), test(Function::Bound, 2), test(Function::IsIri, 3)};
  SmallVector<const Pattern *> branches;
  for (const TemplateQuad &quad : quads) {
    SmallVector<Term, 4> parts{quad.triple.subject, quad.triple.predicate, quad.triple.object};
    if (quad.graph)
      parts.push_back(quad.graph);
    const Pattern *branch = root;
    for (auto [column, term] : llvm::zip(columns, parts))
      branch = algebra_.extend(branch, column, algebra_.leaf(term));
    branches.push_back(algebra_.filter(branch, ArrayRef(isValid).take_front(parts.size())));
  }
  bool namesGraph = llvm::any_of(quads, [](const TemplateQuad &quad) { return quad.graph; });
  return algebra_.project(algebra_.unionOf(branches),
                          ArrayRef(columns).drop_back(namesGraph ? 0 : 1));
}

/// The resources that DESCRIBE is about, as answers.
const Pattern *Comparer::described(const Pattern *root, ArrayRef<Term> names) {
  Term resource = ownVariable("resource", algebra_.terms);
  SmallVector<const Pattern *> branches;
  for (Term name : names)
    branches.push_back(algebra_.extend(algebra_.bgp({}), resource, algebra_.leaf(name)));
  for (Term variable : root->possible.in(algebra_.terms))
    branches.push_back(algebra_.filter(algebra_.extend(root, resource, algebra_.leaf(variable)),
                                       algebra_.call(Function::Bound, algebra_.leaf(resource))));
  return algebra_.project(algebra_.unionOf(branches), resource);
}

static bool hasEachQuad(ArrayRef<TemplateQuad> all, ArrayRef<TemplateQuad> some) {
  auto keyOf = [](const TemplateQuad &quad) {
    return std::tuple(quad.triple.subject, quad.triple.predicate, quad.triple.object, quad.graph);
  };
  llvm::DenseSet<std::tuple<Term, Term, Term, Term>> keys;
  for (const TemplateQuad &quad : all)
    keys.insert(keyOf(quad));
  return llvm::all_of(some, [&](const TemplateQuad &quad) { return keys.contains(keyOf(quad)); });
}

bool sameTemplates(ArrayRef<TemplateQuad> a, ArrayRef<TemplateQuad> b) {
  return hasEachQuad(a, b) && hasEachQuad(b, a);
}

bool sameGraphs(const Operation &a, const Operation &b) {
  return sameBags(a.defaultGraphs, b.defaultGraphs) && sameBags(a.namedGraphs, b.namedGraphs);
}

Comparer::Goal Comparer::goalForQuads(const Side &left, ArrayRef<TemplateQuad> leftQuads,
                                      const Side &right, ArrayRef<TemplateQuad> rightQuads,
                                      QueryRelation relation) {
  constexpr size_t MostCopies = 8, MostQuads = 40;
  bool makesNodes = !left.operation->ignoresDuplicates() || !right.operation->ignoresDuplicates();
  auto isPlain = [](const Side &side, ArrayRef<TemplateQuad> quads) {
    return side.root->traits.isPure() && !side.root->traits.arbitrary &&
           quads.size() <= MostQuads && llvm::none_of(quads, [](const TemplateQuad &quad) {
             return quad.triple.subject->isTriple() || quad.triple.object->isTriple();
           });
  };
  bool alike = relation == QueryRelation::Equivalent || makesNodes
                   ? sameTemplates(leftQuads, rightQuads)
                   : hasEachQuad(rightQuads, leftQuads);
  bool isEasy = alike && (leftQuads.size() > MostCopies ||
                          samePattern(left.root->child(), right.root->child()));
  if (!makesNodes && !isEasy && isPlain(left, leftQuads) && isPlain(right, rightQuads))
    return {constructed(left.root, leftQuads), constructed(right.root, rightQuads), relation};
  if (!alike)
    return {.obstacle = "not modelled: templates that differ"};
  // It is enough that the answers agree on the variables of these quads.
  VarSet read;
  for (const TemplateQuad &quad : leftQuads) {
    read |= quad.triple.variables();
    if (quad.graph && quad.graph->isVariable())
      read.insert(quad.graph);
  }
  SmallVector<Assignment> columns;
  for (Term variable : read.in(algebra_.terms))
    columns.push_back({variable});
  auto narrowed = [&](const Pattern *root) {
    Selection selection = *root->selection;
    selection.columns = columns;
    return algebra_.select(root->child(), selection);
  };
  return {narrowed(left.root), narrowed(right.root), relation, makesNodes};
}

Comparer::Goal Comparer::goalForGraphs(const Claim &claim) {
  const Operation &a = *claim.left.operation;
  const Operation &b = *claim.right.operation;
  // A triple is part of no other.
  QueryRelation relation =
      claim.relation == QueryRelation::Equivalent ? claim.relation : QueryRelation::Contained;
  if (a.form == Operation::Construct)
    return goalForQuads(claim.left, a.inserted, claim.right, b.inserted, relation);
  // Oxigraph describes the IRIs too only if WHERE has an answer, and other engines always.
  auto isDisputed = [](const Side &side) {
    return !side.operation->described.empty() && !side.root->child()->isEmptyGroup();
  };
  bool isPlain = !claim.left.root->traits.arbitrary && claim.left.root->traits.isPure() &&
                 !isDisputed(claim.left) && !isDisputed(claim.right);
  if (!isPlain && sameBags(a.described, b.described) && a.root->possible == b.root->possible)
    return {claim.left.root, claim.right.root, relation};
  if (relation == QueryRelation::Equivalent && (isDisputed(claim.left) || isDisputed(claim.right)))
    return {.obstacle = "not modelled: DESCRIBE of an IRI with a WHERE clause"};
  return {described(claim.left.root, a.described),
          described(claim.right.root, isDisputed(claim.right) ? ArrayRef<Term>() : b.described),
          relation};
}

static const Pattern *unsorted(const Pattern *root, Algebra &algebra) {
  Selection selection = *root->selection;
  selection.order = {};
  selection.offset = 0;
  selection.limit.reset();
  return algebra.select(root->child(), selection);
}

Comparer::Goal Comparer::goalFor(const Claim &claim) {
  if (claim.left.operation->form >= Operation::Construct)
    return goalForGraphs(claim);
  auto rowsOf = [&](const Side &side) {
    return side.operation->form == Operation::Ask ? algebra_.project(side.root, {}, true)
                                                  : side.root;
  };
  Goal goal{rowsOf(claim.left), rowsOf(claim.right), claim.relation, claim.asBags};
  const Selection &a = *goal.left->selection;
  const Selection &b = *goal.right->selection;
  if (claim.relation != QueryRelation::Equivalent || a.order.empty() || b.order.empty()) {
    // A slice has only answers of the whole.
    bool widens = claim.relation != QueryRelation::Equivalent && !b.isSliced();
    goal.left = a.isSliced() && !widens ? goal.left : unsorted(goal.left, algebra_);
    goal.right = b.isSliced() ? goal.right : unsorted(goal.right, algebra_);
    return goal;
  }
  // What is sliced or aggregated is compared by congruence, which covers the order.
  auto isOpaque = [](const Selection &selection) {
    return selection.isSliced() || hasAggregate(selection);
  };
  auto sortsByHidden = [](const Pattern *root) {
    return llvm::any_of(root->selection->order, [&](OrderKey key) {
      return !key.expression->variables.isSubsetOf(root->possible);
    });
  };
  if (isOpaque(a) && isOpaque(b))
    return goal;
  if (isOpaque(a) || isOpaque(b) ||
      (a.distinct != b.distinct && (sortsByHidden(goal.left) || sortsByHidden(goal.right))) ||
      !std::equal(a.order.begin(), a.order.end(), b.order.begin(), b.order.end(),
                  [](OrderKey x, OrderKey y) { return x.descending == y.descending; }))
    return {.obstacle = "not modelled: solution modifiers that differ"};
  return {withSortKeys(goal.left), withSortKeys(goal.right), goal.relation, goal.asBags};
}

} // namespace sparql_tidy::verify
