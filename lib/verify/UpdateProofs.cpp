// Relations between updates. One is contained in another if, on every dataset, the other deletes
// all that it deletes and inserts all that it inserts.
#include "algebra/Equality.h"
#include "verify/Compare.h"

namespace sparql_tidy::verify {

namespace {

constexpr size_t MostSpeltOut = 100000;

/// Variables and null stand for anything. A store may show any graph as its default graph too.
using QuadShape = std::array<Term, 4>;
using QuadShapes = std::vector<QuadShape>;

/// What an operation may touch.
struct Footprint {
  Footprint() = default;
  explicit Footprint(const Operation &operation) { add(operation); }

  void add(const Operation &operation) {
    if (operation.management)
      for (QuadShapes *shapes : {&read, &deleted, &inserted})
        shapes->emplace_back();
    for (auto [quads, shapes] :
         {std::pair(&operation.deleted, &deleted), {&operation.inserted, &inserted}})
      for (const TemplateQuad &quad : *quads)
        shapes->push_back(
            {quad.triple.subject, quad.triple.predicate, quad.triple.object, quad.graph});
    if (operation.root)
      walk(operation.root, [&](const Pattern *part) {
        addReadsOf(part);
        return true;
      });
  }

  void addReadsOf(const Pattern *part) {
    // GRAPH tells whether a graph exists, and a service may be this very store.
    bool readsAll =
        part->traits.barrier || (part->kind == Pattern::Graph && !needsTriple(part->child()));
    readsAll |= hasExpression(part, [](const Expr *call) { return call->is(Function::Extension); });
    if (readsAll)
      read.emplace_back();
    for (const TriplePattern &triple : part->triples)
      read.push_back(triple.path ? QuadShape()
                                 : QuadShape{triple.subject, triple.predicate, triple.object});
  }

  /// Whether `pattern` has no answer on an empty graph.
  static bool needsTriple(const Pattern *pattern) {
    if (pattern->kind == Pattern::Bgp)
      return llvm::any_of(pattern->triples, [](const TriplePattern &t) { return !t.path; });
    if (pattern->kind == Pattern::Join)
      return llvm::any_of(pattern->children, needsTriple);
    return llvm::is_contained({Pattern::Filter, Pattern::Extend, Pattern::LeftJoin, Pattern::Minus},
                              pattern->kind) &&
           needsTriple(pattern->left());
  }

  QuadShapes read, deleted, inserted;
};

bool mayOverlap(const QuadShapes &some, const QuadShapes &others, Budget &budget) {
  constexpr size_t PairsPerStep = 16;
  auto mayBeEqual = [](Term a, Term b) {
    // Stores differ on which spellings of a value are one term.
    auto isOpen = [](Term term) { return !term || !term->isIri() || term->isUnknown(); };
    return a == b || isOpen(a) || isOpen(b);
  };
  return llvm::any_of(some, [&](const QuadShape &a) {
    return !budget.spend(others.size() / PairsPerStep) ||
           llvm::any_of(others, [&](const QuadShape &b) { return llvm::equal(a, b, mayBeEqual); });
  });
}

bool sameSurroundings(const Operation &a, const Operation &b) {
  return a.management == b.management && a.target == b.target && sameGraphs(a, b);
}

bool sameUpdate(const Operation &a, const Operation &b) {
  return sameSurroundings(a, b) && samePattern(a.root, b.root) &&
         sameTemplates(a.deleted, b.deleted) && sameTemplates(a.inserted, b.inserted);
}

/// An operation whose pattern is one VALUES does the same as one with DATA.
void spellOutRows(Operation &operation, Algebra &algebra) {
  const Pattern *where = operation.root->child();
  if (where->kind != Pattern::Values || !operation.ignoresDuplicates() ||
      where->table.rows * (operation.deleted.size() + operation.inserted.size()) > MostSpeltOut)
    return;
  Solutions rows(where->table.rows, Row(algebra.terms.variableCount()));
  for (auto [index, row] : llvm::enumerate(rows))
    for (auto [variable, cell] : llvm::zip_equal(where->table.variables, where->table.row(index)))
      row[variable->id] = cell;
  for (std::vector<TemplateQuad> *quads : {&operation.deleted, &operation.inserted})
    for (const auto &[triple, graph] : instantiate(std::exchange(*quads, {}), rows, algebra.terms))
      quads->push_back({{triple[0], triple[1], triple[2]}, graph});
  operation.root = algebra.project(algebra.bgp({}), {});
}

/// With WITH spelt out where that can be done, and a run of INSERT DATA or of DELETE DATA as one.
std::vector<Operation> normalised(ArrayRef<Operation> operations, Algebra &algebra) {
  auto isData = [](const Operation &operation) {
    return !operation.management && operation.root->child()->isEmptyGroup() &&
           !operation.root->traits.arbitrary && !operation.target && operation.ignoresDuplicates();
  };
  std::vector<Operation> result;
  for (Operation operation : operations) {
    if (!operation.root)
      operation.root = algebra.project(algebra.bgp({}), {});
    spellOutRows(operation, algebra);
    const Pattern *where = operation.root->child();
    bool readsTarget =
        operation.defaultGraphs.empty() && operation.namedGraphs.empty() && !where->isEmptyGroup();
    if (operation.target && (!readsTarget || Footprint::needsTriple(where))) {
      for (TemplateQuad &quad : llvm::concat<TemplateQuad>(operation.deleted, operation.inserted))
        quad.graph = quad.graph ? quad.graph : operation.target;
      if (readsTarget)
        operation.root =
            algebra.withChild(operation.root, 0, algebra.graph(operation.target, where));
      operation.target = nullptr;
    }
    Operation *last = result.empty() ? nullptr : &result.back();
    if (last && isData(*last) && isData(operation) &&
        (last->inserted.empty() || operation.deleted.empty())) {
      llvm::append_range(last->deleted, operation.deleted);
      llvm::append_range(last->inserted, operation.inserted);
    } else {
      result.push_back(std::move(operation));
    }
  }
  return result;
}

} // namespace

Verdict Comparer::proveOperations(const Operation &left, const Operation &right,
                                  QueryRelation relation, Refuter *refuter, Budget &budget) {
  if (left.management || right.management || !sameSurroundings(left, right))
    return {Verdict::Unknown, "not modelled: operations on other graphs"};
  Verdict verdict{Verdict::Holds, "normal forms"};
  for (auto quads : {&Operation::deleted, &Operation::inserted}) {
    if ((left.*quads).empty() && (relation != QueryRelation::Equivalent || (right.*quads).empty()))
      continue;
    Budget share(budget, budget.left() / 2);
    verdict = prove(
        goalForQuads({&left, left.root}, left.*quads, {&right, right.root}, right.*quads, relation),
        refuter, share);
    if (verdict.kind != Verdict::Holds)
      break;
  }
  return verdict;
}

/// The operations of `left` are paired, in order, with operations of `right` that do as much or
/// more. That is enough if no later operation reads what they do more, and none undoes it.
Verdict Comparer::proveFewerEffects(ArrayRef<Operation> left, ArrayRef<Operation> right,
                                    Refuter *refuter, Budget &budget) {
  if (left.size() > right.size())
    return {Verdict::Unknown, "not modelled: an update with more operations than the other"};
  Footprint all;
  for (const Operation &operation : llvm::concat<const Operation>(left, right))
    all.add(operation);
  Verdict verdict{Verdict::Holds, "normal forms"};
  Footprint changed;
  for (; !right.empty(); right = right.drop_front()) {
    const Operation &wider = right.front();
    auto isPaired = [&](const Operation &other) { return sameUpdate(left.front(), other); };
    bool isExtra =
        left.empty() || (!isPaired(wider) &&
                         llvm::any_of(right.take_front(right.size() - left.size() + 1), isPaired));
    Footprint own(wider);
    if (!isExtra)
      own.add(left.front());
    if (mayOverlap(own.read, changed.deleted, budget) ||
        mayOverlap(own.read, changed.inserted, budget))
      return {Verdict::Unknown,
              "not modelled: an operation that reads what an earlier one now changes"};
    if (isExtra || !isPaired(wider)) {
      if (!isExtra)
        verdict = proveOperations(left.front(), wider, QueryRelation::Contained, refuter, budget);
      if (verdict.kind != Verdict::Holds)
        return verdict;
      // What both insert alike, both leave in place whatever they delete.
      bool insertsAlike = !isExtra &&
                          samePattern(left.front().root->child(), wider.root->child()) &&
                          !wider.root->traits.arbitrary && !left.front().root->traits.arbitrary &&
                          sameTemplates(left.front().inserted, wider.inserted) &&
                          all.inserted.size() == own.inserted.size();
      if (!insertsAlike && (mayOverlap(own.deleted, all.inserted, budget) ||
                            mayOverlap(own.inserted, all.deleted, budget)))
        return {Verdict::Unknown, "not modelled: triples that may be both deleted and inserted"};
      changed.add(wider);
    }
    left = left.drop_front(isExtra ? 0 : 1);
  }
  return verdict;
}

Verdict Comparer::proveUpdates(const Claim &claim, Refuter *refuter, Budget &budget) {
  std::vector<Operation> left = normalised(claim.left.update, algebra_);
  std::vector<Operation> right = normalised(claim.right.update, algebra_);
  Verdict verdict{Verdict::Unknown, "not modelled: updates with other operations"};
  if (left.size() == right.size()) {
    verdict = {Verdict::Holds, "normal forms"};
    Budget share(budget, budget.left() / 2);
    for (auto [a, b] : llvm::zip_equal(left, right))
      if (verdict.kind == Verdict::Holds && !sameUpdate(a, b))
        verdict = proveOperations(a, b, QueryRelation::Equivalent, refuter, share);
  }
  if (verdict.kind == Verdict::Holds || (refuter && refuter->hasWitness()))
    return verdict;
  if (claim.relation != QueryRelation::Equivalent)
    return proveFewerEffects(left, right, refuter, budget);
  return verdict;
}

} // namespace sparql_tidy::verify
