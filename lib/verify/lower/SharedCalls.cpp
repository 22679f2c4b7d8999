// What an engine computes, as a service or a magic predicate, is an unknown table. A witness may
// say what is in it if both sides make the same call.
#include "algebra/Bindings.h"
#include "algebra/Equality.h"
#include "algebra/InternalNames.h"
#include "algebra/Transformer.h"
#include "verify/lower/Lowering.h"

namespace sparql_tidy::verify {

namespace {

/// The label service is none of these: it binds what it is not asked for, and never drops a row.
bool isComputed(Term service) {
  auto startsName = [&](StringRef start) { return service->text.starts_with(start); };
  return service->isIri() && !service->text.ends_with("label") &&
         (startsName("http://wikiba.se/ontology#") ||
          startsName("https://www.mediawiki.org/ontology#") ||
          llvm::any_of(dialects().front().magic, startsName));
}

class CallLowering : public Transformer {
public:
  CallLowering(Lowered &lowered, Algebra &algebra)
      : Transformer(algebra), graphs_(lowered.remoteGraphs) {
    for (size_t side : {0, 1})
      for (const Operation &operation : lowered.sides[side])
        if (operation.root)
          walk(operation.root, [&](const Pattern *part) { return collect(part, calls_[side]); });
  }

  const Pattern *pattern(const Pattern *node) override {
    if (node->kind == Pattern::Bgp && node->traits.barrier)
      return withoutMagic(node);
    if (node->kind != Pattern::Service)
      return Transformer::pattern(node);
    bool isTable = isComputed(node->term) && !node->possible.empty();
    return isTable && (isShared(node) || isOnlyChangedSearch(node)) ? tableFor(node, node->term)
                                                                    : node;
  }

private:
  /// A magic triple is a call by itself.
  bool collect(const Pattern *part, SmallVectorImpl<const Pattern *> &calls) {
    if (part->kind == Pattern::Service)
      calls.push_back(part);
    for (const TriplePattern &triple : part->triples)
      if (triple.magic)
        calls.push_back(algebra_.bgp(triple));
    return part->traits.barrier && part->kind != Pattern::Service;
  }

  const Pattern *withoutMagic(const Pattern *bgp) {
    SmallVector<TriplePattern> plain;
    SmallVector<const Pattern *> tables;
    for (const TriplePattern &triple : bgp->triples) {
      const Pattern *call = triple.magic ? algebra_.bgp(triple) : nullptr;
      if (!call)
        plain.push_back(triple);
      // Through a blank node it takes arguments from other triples.
      else if (triple.predicate && anonymousVariables(triple).empty() && !call->possible.empty() &&
               isShared(call))
        tables.push_back(tableFor(call, triple.predicate));
      else
        return bgp;
    }
    const Pattern *result = algebra_.bgp(plain);
    for (const Pattern *table : tables)
      result = algebra_.join(result, table);
    return result;
  }

  /// Its rows are subjects in the graph of `name`, with a property for each variable.
  const Pattern *tableFor(const Pattern *call, Term name) {
    TermTable &terms = algebra_.terms;
    SmallVector<const Pattern *> all = calls_[0];
    all.append(calls_[1]);
    auto *first =
        llvm::find_if(all, [&](const Pattern *other) { return samePattern(other, call); });
    std::string space = "urn:call" + std::to_string(first - all.begin() + 1) + ":";
    SmallVector<TriplePattern> cells;
    for (Term variable : call->possible.in(terms))
      cells.push_back({terms.variable("_:-row"), terms.iri(space, variable->text), variable});
    Term graph = terms.iri(RemoteNamespace, name->text);
    if (!llvm::is_contained(graphs_, graph))
      graphs_.push_back(graph);
    return algebra_.graph(graph, algebra_.bgp(cells));
  }

  bool isShared(const Pattern *call) const {
    return llvm::all_of(calls_, [&](ArrayRef<const Pattern *> side) {
      return llvm::any_of(side, [&](const Pattern *other) { return samePattern(other, call); });
    });
  }

  /// What MediaWiki's API finds does not follow from the dataset, so a new call may find anything.
  /// One that replaces another may well find the same.
  bool isOnlyChangedSearch(const Pattern *call) const {
    return call->term->is("http://wikiba.se/ontology#", "mwapi") &&
           llvm::any_of(calls_, [&](ArrayRef<const Pattern *> side) {
             return llvm::all_of(side, [&](const Pattern *other) {
               return other->term != call->term || isShared(other);
             });
           });
  }

  SmallVectorImpl<Term> &graphs_;
  std::array<SmallVector<const Pattern *>, 2> calls_;
};

} // namespace

void lowerSharedCalls(Lowered &lowered, Algebra &algebra) {
  CallLowering lowering(lowered, algebra);
  for (Operation &operation : llvm::concat<Operation>(lowered.sides[0], lowered.sides[1]))
    if (operation.root && operation.root->traits.barrier)
      lowering.transform(operation);
}

} // namespace sparql_tidy::verify
