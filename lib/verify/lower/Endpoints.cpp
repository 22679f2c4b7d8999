// An endpoint's dataset, as graphs that no query can name.
#include "algebra/InternalNames.h"
#include "algebra/Transformer.h"
#include "verify/lower/Lowering.h"

#include <llvm/Support/SaveAndRestore.h>

namespace sparql_tidy::verify {

namespace {

/// Engines offer searches, algorithms and caches as services too, whose patterns are arguments.
bool isEndpoint(Term name) {
  auto startsName = [&](StringRef start) { return name->text.starts_with(start); };
  return name->isIri() && !name->text.contains('#') &&
         llvm::any_of(std::array{"http://", "https://", "urn:"}, startsName) &&
         llvm::none_of(dialects().front().magic, startsName) && !name->text.ends_with("/label") &&
         !name->text.ends_with(":label");
}

/// `GRAPH ?g` ranges over the endpoint's graphs, and NOW() reads its clock.
bool needsOwnCircumstances(const Pattern *pattern) {
  bool found = false;
  walk(pattern, [&](const Pattern *part) {
    found |= hasExpression(part, [](const Expr *call) { return call->is(Function::Now); });
    return !(found |= part->kind == Pattern::Graph && part->term->isVariable());
  });
  return found;
}

class EndpointLowering : public Transformer {
public:
  EndpointLowering(Calls calls, SmallVectorImpl<Term> &graphs, Algebra &algebra)
      : Transformer(algebra), calls_(calls), graphs_(graphs) {}

  const Pattern *pattern(const Pattern *node) override {
    if (node->kind == Pattern::Graph && endpoint_)
      return algebra_.graph(remoteGraph(endpoint_->text + " " + node->term->text),
                            pattern(node->child()));
    if (node->kind != Pattern::Service)
      return Transformer::pattern(node);
    // A witness may take a SILENT service to be up; a proof may not.
    if (!isEndpoint(node->term) || node->child()->traits.barrier ||
        needsOwnCircumstances(node->child()) || (node->silent && calls_ == Calls::Apart))
      return node;
    std::string call = calls_ == Calls::Apart ? "|" + std::to_string(++counts_[node->term]) : "";
    llvm::SaveAndRestore inside(endpoint_, remoteGraph(RemoteNamespace + node->term->text + call));
    return algebra_.graph(endpoint_, pattern(node->child()));
  }

private:
  Term remoteGraph(const Twine &text) {
    Term name = algebra_.terms.iri(text.str());
    if (!llvm::is_contained(graphs_, name))
      graphs_.push_back(name);
    return name;
  }

  Calls calls_;
  SmallVectorImpl<Term> &graphs_;
  llvm::SmallDenseMap<Term, unsigned> counts_;
  /// The default graph of the service that is being read.
  Term endpoint_ = nullptr;
};

class RemoteGraphHiding : public Transformer {
public:
  RemoteGraphHiding(ArrayRef<Term> graphs, Algebra &algebra)
      : Transformer(algebra), graphs_(graphs) {}

  const Pattern *pattern(const Pattern *node) override {
    node = Transformer::pattern(node);
    if (node->kind != Pattern::Graph || !node->term->isVariable())
      return node;
    SmallVector<const Expr *> conditions;
    for (Term name : graphs_)
      conditions.push_back(algebra_.call(
          Function::Not,
          algebra_.call(Function::SameTerm, {algebra_.leaf(node->term), algebra_.leaf(name)})));
    return algebra_.filter(node, conditions);
  }

private:
  ArrayRef<Term> graphs_;
};

} // namespace

void lowerEndpoints(Lowered &lowered, Calls calls, Algebra &algebra) {
  for (std::vector<Operation> &side : lowered.sides)
    for (Operation &operation : side)
      if (operation.root && operation.root->traits.barrier)
        EndpointLowering(calls, lowered.remoteGraphs, algebra).transform(operation);
}

void hideRemoteGraphs(Lowered &lowered, Algebra &algebra) {
  if (lowered.remoteGraphs.empty())
    return;
  for (Operation &operation : llvm::concat<Operation>(lowered.sides[0], lowered.sides[1]))
    RemoteGraphHiding(lowered.remoteGraphs, algebra).transform(operation);
}

} // namespace sparql_tidy::verify
