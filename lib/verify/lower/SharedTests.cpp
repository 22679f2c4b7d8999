// A FILTER by an unknown function, such as a full-text search, passes the rows of an unknown table.
// A witness may say what is in it if that function has only one call, which both sides make.
#include "algebra/Equality.h"
#include "algebra/InternalNames.h"
#include "algebra/Transformer.h"
#include "verify/lower/Lowering.h"

namespace sparql_tidy::verify {

namespace {

bool callsUnknownFunction(const Expr *node) {
  return node->is(Function::Extension) && node->term && node->traits.impure &&
         !node->term->text.starts_with("http://www.w3.org/2005/xpath-functions");
}

class TestLowering : public Transformer {
public:
  TestLowering(Lowered &lowered, Algebra &algebra)
      : Transformer(algebra), graphs_(lowered.remoteGraphs) {
    for (size_t side : {0, 1})
      for (const Operation &operation : lowered.sides[side])
        if (operation.root && operation.root->traits.impure)
          walk(operation.root, [&](const Pattern *part) {
            part->forEachExpression([&](const Expr *whole) { collect(whole, calls_[side]); });
            return true;
          });
  }

  const Pattern *pattern(const Pattern *node) override {
    node = Transformer::pattern(node);
    if (node->kind != Pattern::Filter || !node->traits.impure)
      return node;
    SmallVector<const Expr *, 4> conditions;
    for (const Expr *condition : conjunctsOf(node->conditions)) {
      if (isSharedTest(condition) && condition->variables.isSubsetOf(node->child()->certain))
        conditions.append(lookUp(condition));
      else
        conditions.push_back(condition);
    }
    return algebra_.filter(node->child(), conditions);
  }

private:
  static void collect(const Expr *whole, SmallVectorImpl<const Expr *> &calls) {
    walk(whole, [&](const Expr *part) {
      if (callsUnknownFunction(part))
        calls.push_back(part);
    });
  }

  bool isSharedTest(const Expr *test) const {
    auto isPure = [](const Expr *argument) { return argument->traits.isPure(); };
    if (!callsUnknownFunction(test) || test->variables.empty() ||
        !llvm::all_of(test->arguments, isPure))
      return false;
    return llvm::all_of(calls_, [&](ArrayRef<const Expr *> side) {
      auto own =
          llvm::make_filter_range(side, [&](const Expr *call) { return call->term == test->term; });
      return !own.empty() &&
             llvm::all_of(own, [&](const Expr *call) { return sameExpression(call, test); });
    });
  }

  /// The rows are subjects in a graph named for the function, with a property for each variable.
  SmallVector<const Expr *> lookUp(const Expr *test) {
    TermTable &terms = algebra_.terms;
    SmallVector<TriplePattern> cells;
    for (Term variable : test->variables.in(terms))
      cells.push_back(
          {terms.variable("_:-row"), terms.iri("urn:passes:", variable->text), variable});
    Term graph = terms.iri(RemoteNamespace, test->term->text);
    if (!llvm::is_contained(graphs_, graph))
      graphs_.push_back(graph);
    SmallVector<const Expr *> parts{algebra_.exists(algebra_.graph(graph, algebra_.bgp(cells)))};
    // No function passes an argument that fails, and few pass one that is no literal.
    for (const Expr *argument : test->arguments)
      if (argument->kind != Expr::Constant)
        parts.push_back(algebra_.call(Function::IsLiteral, argument));
    return parts;
  }

  SmallVectorImpl<Term> &graphs_;
  std::array<SmallVector<const Expr *>, 2> calls_;
};

} // namespace

void lowerSharedTests(Lowered &lowered, Algebra &algebra) {
  TestLowering lowering(lowered, algebra);
  for (Operation &operation : llvm::concat<Operation>(lowered.sides[0], lowered.sides[1]))
    if (operation.root && operation.root->traits.impure)
      lowering.transform(operation);
}

} // namespace sparql_tidy::verify
