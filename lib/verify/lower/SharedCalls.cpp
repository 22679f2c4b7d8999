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
/// Nor are Blazegraph's sample and slice, whose rows come from the dataset.
bool isComputed(Term service) {
  auto startsName = [&](StringRef start) { return service->text.starts_with(start); };
  return service->isIri() && !service->text.ends_with("label") &&
         !service->text.starts_with("http://www.bigdata.com/rdf#") &&
         (startsName("http://wikiba.se/ontology#") ||
          startsName("https://www.mediawiki.org/ontology#") ||
          llvm::any_of(dialects().front().magic, startsName));
}

/// Whether the service, magic predicate or function `name` asks a full-text index.
bool isSearch(Term name) {
  return llvm::is_contained(
      {"http://wikiba.se/ontology#mwapi", "bif:contains",
       "http://www.openlinksw.com/schemas/bif#contains", "http://jena.apache.org/text#query",
       "http://www.bigdata.com/rdf/search#search", "tag:stardog:api:property:textMatch"},
      name->text);
}

bool filtersBySearch(const Pattern *pattern) {
  return hasExpression(pattern, [](const Expr *call) {
    return call->is(Function::Extension) && call->term && isSearch(call->term);
  });
}

class CallLowering : public Transformer {
public:
  CallLowering(Lowered &lowered, Algebra &algebra)
      : Transformer(algebra), graphs_(lowered.remoteGraphs), caveat_(lowered.caveat) {
    for (size_t side : {0, 1})
      for (const Operation &operation : lowered.sides[side])
        if (operation.root)
          walk(operation.root, [&](const Pattern *part) {
            filtersBySearch_[side] |= filtersBySearch(part);
            return collect(part, calls_[side]);
          });
  }

  const Pattern *pattern(const Pattern *node) override {
    if (node->kind == Pattern::Bgp && node->traits.barrier)
      return withoutMagic(node);
    if (node->kind != Pattern::Service)
      return Transformer::pattern(node);
    if (const Pattern *sampled = patternOfLargeSample(node))
      return sampled;
    bool isTable = isComputed(node->term) && !node->possible.empty();
    return isTable && (isShared(node) || isOnlyChangedSearch(node)) ? tableFor(node, node->term)
                                                                    : node;
  }

private:
  /// Blazegraph's sample is all that matches if that is within its limit, as it is in a witness.
  const Pattern *patternOfLargeSample(const Pattern *service) {
    constexpr StringRef Bigdata = "http://www.bigdata.com/rdf#";
    constexpr uint64_t LeastLimit = 1000;
    ArrayRef<TriplePattern> triples = service->child()->triples;
    if (!service->term->is(Bigdata, "sample"))
      return nullptr;
    SmallVector<TriplePattern> sampled;
    uint64_t limit = 0;
    for (const TriplePattern &triple : triples) {
      if (!triple.subject->is(Bigdata, "serviceParam"))
        sampled.push_back(triple);
      else if (triple.predicate && triple.predicate->is(Bigdata, "sample.limit") &&
               triple.object->text.getAsInteger(10, limit))
        return nullptr;
    }
    return limit >= LeastLimit && sampled.size() == 1 && !sampled[0].path ? algebra_.bgp(sampled)
                                                                          : nullptr;
  }

  bool collect(const Pattern *part, SmallVectorImpl<const Pattern *> &calls) {
    if (part->kind == Pattern::Service)
      calls.push_back(part);
    SmallVector<TriplePattern> rest(part->triples);
    for (const TriplePattern &triple : part->triples)
      if (const Pattern *call = triple.magic ? takeCall(triple, rest) : nullptr)
        calls.push_back(call);
    return !part->traits.isPure() && part->kind != Pattern::Service;
  }

  /// The members of the collection `end`, whose triples it takes out of `rest`; or just `end`.
  static SmallVector<Term> takeArguments(Term end, SmallVectorImpl<TriplePattern> &rest) {
    auto take = [&](StringRef property) -> Term {
      auto *link = llvm::find_if(rest, [&](const TriplePattern &triple) {
        return triple.subject == end && triple.predicate &&
               triple.predicate->is(RdfNamespace, property);
      });
      Term object = end->isAnonymous() && link != rest.end() ? link->object : nullptr;
      if (object)
        rest.erase(link);
      return object;
    };
    SmallVector<Term> arguments;
    while (Term member = take("first")) {
      arguments.push_back(member);
      if (Term next = take("rest"))
        end = next;
    }
    arguments.push_back(end);
    return arguments;
  }

  /// A magic triple as a pattern that has a triple for each argument and its place. Null if a blank
  /// node may bring it further arguments from other triples.
  const Pattern *takeCall(const TriplePattern &triple, SmallVectorImpl<TriplePattern> &rest) {
    SmallVector<TriplePattern> places;
    for (auto [end, sign] : {std::pair(triple.subject, -1), {triple.object, 1}})
      for (auto [index, argument] : llvm::enumerate(takeArguments(end, rest)))
        places.push_back({argument, triple.predicate,
                          algebra_.terms.integer(sign * static_cast<int64_t>(index + 1))});
    auto isOpen = [](const TriplePattern &place) { return !anonymousVariables(place).empty(); };
    return !triple.predicate || llvm::any_of(places, isOpen) ? nullptr : algebra_.bgp(places);
  }

  const Pattern *withoutMagic(const Pattern *bgp) {
    SmallVector<TriplePattern> plain(bgp->triples);
    SmallVector<const Pattern *> tables;
    for (const TriplePattern &triple : bgp->triples) {
      if (!triple.magic)
        continue;
      const Pattern *call = takeCall(triple, plain);
      if (!call || call->possible.empty() || !(isShared(call) || isOnlyChangedSearch(call)))
        return bgp;
      tables.push_back(tableFor(call, triple.predicate));
      if (triple.predicate->text.ends_with("contains") && isSearch(triple.predicate))
        tables.back() = algebra_.filter(
            tables.back(), algebra_.call(Function::IsLiteral, algebra_.leaf(triple.subject)));
    }
    llvm::erase_if(plain, [](const TriplePattern &triple) { return triple.magic; });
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

  /// What a search finds hangs on an index, and does not follow from the dataset; so a new call may
  /// find anything. One that replaces another may well find the same.
  bool isOnlyChangedSearch(const Pattern *call) {
    auto isChangedSearch = [&](const Pattern *other) {
      return isSearch(other->term ? other->term : other->triples[0].predicate) && !isShared(other);
    };
    auto hasNoOther = [&](size_t side) {
      return llvm::none_of(calls_[side], isChangedSearch) && !filtersBySearch_[side];
    };
    if (!isChangedSearch(call) || !(hasNoOther(0) || hasNoOther(1)))
      return false;
    caveat_ = "a search that only one side makes is taken to find nothing but what is listed";
    return true;
  }

  SmallVectorImpl<Term> &graphs_;
  StringRef &caveat_;
  std::array<bool, 2> filtersBySearch_ = {};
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
