// From the words that mark the holes of a template to unknown constants, tables and patterns.
#include "algebra/InternalNames.h"
#include "algebra/Transformer.h"
#include "verify/lower/Lowering.h"

#include <llvm/Support/SaveAndRestore.h>

namespace sparql_tidy::verify {

namespace {

bool isMarked(Term term) {
  return term && !term->isVariable() &&
         (term->text.contains(HoleMark) || term->datatype.contains(HoleMark) ||
          term->language.contains(HoleMark));
}

bool hasMarkedLink(const Path *path) {
  return path && (isMarked(path->iri) || llvm::any_of(path->parts, hasMarkedLink));
}

bool hasHoleInExists(const Pattern *pattern) {
  bool found = false;
  pattern->forEachExpression([&](const Expr *expression) { found |= expression->traits.barrier; });
  return found;
}

class HoleLowering : public Transformer {
public:
  /// A hole among patterns may read and bind the variables `shared`.
  HoleLowering(const VarSet &shared, Lowered &lowered, Algebra &algebra)
      : Transformer(algebra), shared_(shared), lowered_(lowered) {}

  Term term(Term node) override {
    return isMarked(node) ? algebra_.terms.iri("{", toSparql(node)) : node;
  }

  const Expr *expression(const Expr *node) override {
    if ((node->is(Function::In) || node->is(Function::NotIn)) &&
        llvm::any_of(node->arguments.drop_front(), mayBeList))
      return unknownMembership(Transformer::expression(node));
    if (node->kind != Expr::Call || !isMarked(node->term))
      return Transformer::expression(node);
    if (!node->is(Function::Extension) || !node->arguments.empty() ||
        !node->term->text.starts_with(HoleMark))
      lowered_.obstacle = "a hole in the name of a function, in a separator or in BASE";
    SmallVector<const Expr *> arguments;
    for (Term variable : shared_.in(algebra_.terms))
      arguments.push_back(algebra_.leaf(variable));
    return algebra_.make(Expr{.term = algebra_.terms.iri(InternalNamespace, node->term->text),
                              .arguments = arguments});
  }

  const Pattern *pattern(const Pattern *node) override {
    if (llvm::any_of(node->triples, [](const TriplePattern &t) { return hasMarkedLink(t.path); }))
      lowered_.obstacle = "a hole in a property path";
    if (node->selection && node->selection->values &&
        llvm::any_of(node->selection->values->table.cells, isMarked)) {
      lowered_.obstacle = "a hole in a closing VALUES";
      return node;
    }
    if (llvm::any_of(node->table.cells, isMarked))
      return unknownTable(node->table);
    if (node->selection && node->selection->star && node->traits.barrier &&
        node->syntax->parent->kind != syntax::Kind::Root)
      lowered_.obstacle = "a hole that may add columns to a subquery";
    llvm::SaveAndRestore around(assigned_, assignedAround(node));
    const Pattern *service = node->kind == Pattern::LeftJoin ? node->right() : nullptr;
    if (!service || service->kind != Pattern::Service ||
        !service->term->text.starts_with(HoleMark) || !service->child()->isEmptyGroup())
      return Transformer::pattern(node);
    // Unlike a join, it sees what precedes it, as OPTIONAL, BIND and MINUS do.
    const Pattern *hole = algebra_.make({.kind = Pattern::Service,
                                         .children = service->child(),
                                         .term = term(service->term),
                                         .table = {(shared_ - assigned_).in(algebra_.terms), {}}});
    return algebra_.make({.kind = Pattern::Lateral, .children = {pattern(node->left()), hole}});
  }

private:
  static bool mayBeList(const Expr *member) {
    return member->kind == Expr::Constant && isMarked(member->term) &&
           member->term->text.ends_with(":term");
  }

  const Expr *unknownMembership(const Expr *test) {
    StringRef name = test->is(Function::In) ? "in" : "not-in";
    return algebra_.make(
        Expr{.term = algebra_.terms.iri(InternalNamespace, name), .arguments = test->arguments});
  }

  VarSet assignedAround(const Pattern *node) const {
    // What these hide is free inside them.
    VarSet found = node->selection || hasHoleInExists(node) ? VarSet() : assigned_;
    if (node->kind == Pattern::Minus && node->right()->traits.barrier)
      return {};
    if (node->kind == Pattern::Extend && !hasHoleInExists(node))
      found.insert(node->term);
    if (node->selection && !node->selection->grouped && !hasHoleInExists(node))
      for (const Assignment &column : node->selection->columns)
        if (column.expression)
          found.insert(column.variable);
    return found;
  }

  /// Its rows are the subjects of a graph of its own.
  const Pattern *unknownTable(const Table &table) {
    TermTable &terms = algebra_.terms;
    SmallVector<TriplePattern> cells;
    for (auto [index, variable] : llvm::enumerate(table.variables))
      cells.push_back({terms.variable("_:-row"),
                       terms.iri(InternalNamespace, "column" + std::to_string(index)), variable});
    Term name = terms.iri(InternalNamespace, (*llvm::find_if(table.cells, isMarked))->text);
    if (!llvm::is_contained(lowered_.remoteGraphs, name))
      lowered_.remoteGraphs.push_back(name);
    return algebra_.graph(name, algebra_.bgp(cells));
  }

  VarSet shared_;
  /// By an AS that has the pattern in hand in its scope. A filling that bound one would not parse.
  VarSet assigned_;
  Lowered &lowered_;
};

VarSet variablesNamedIn(const Query &query, TermTable &terms) {
  VarSet found;
  for (const syntax::Token &token : query.tree.tokens)
    if (token.kind == syntax::Tok::Variable)
      found.insert(terms.variable(token.span.in(query.tree.text).drop_front()));
  return found;
}

} // namespace

bool isPatternHole(const Pattern *pattern) {
  return pattern->kind == Pattern::Lateral && pattern->right()->kind == Pattern::Service &&
         pattern->right()->term->isUnknown();
}

void lowerHoles(Lowered &lowered, const Query &left, const Query &right,
                ArrayRef<std::string> named, Algebra &algebra) {
  VarSet shared = variablesNamedIn(left, algebra.terms) & variablesNamedIn(right, algebra.terms);
  for (const std::string &name : named)
    shared.insert(algebra.terms.variable(name));
  HoleLowering lowering(shared, lowered, algebra);
  for (Operation &operation : llvm::concat<Operation>(lowered.sides[0], lowered.sides[1]))
    lowering.transform(operation);
}

} // namespace sparql_tidy::verify
