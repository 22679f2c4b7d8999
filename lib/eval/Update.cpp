#include "eval/Update.h"

#include "algebra/InternalNames.h"
#include "eval/Answers.h"

namespace sparql_tidy {

using syntax::Tok;

std::vector<Quad> quadsWithout(ArrayRef<Quad> quads, ArrayRef<Quad> others) {
  llvm::DenseSet<std::tuple<Term, Term, Term, Term>> seen;
  auto isNew = [&](const Quad &quad) {
    return seen.insert({quad.triple[0], quad.triple[1], quad.triple[2], quad.graph}).second;
  };
  llvm::for_each(others, isNew);
  std::vector<Quad> kept;
  llvm::copy_if(quads, std::back_inserter(kept), isNew);
  return kept;
}

Dataset datasetWith(ArrayRef<Quad> quads, ArrayRef<Term> remoteGraphs) {
  Dataset dataset(quads);
  // An endpoint always has a default graph, but only those named graphs that hold a triple.
  for (Term name : remoteGraphs)
    if (!name->text.substr(RemoteNamespace.size()).contains(' '))
      dataset.named.try_emplace(name);
  return dataset;
}

namespace {

class Updater {
public:
  Updater(ArrayRef<Quad> before, ArrayRef<Term> remoteGraphs, TermTable &terms, Budget &budget,
          Circumstances circumstances)
      : result{before.vec(), {}}, remoteGraphs_(remoteGraphs), terms_(terms), budget_(budget),
        circumstances_(circumstances) {}

  Error modify(const Operation &operation) {
    if (!budget_.spend(result.quads.size()))
      return failure("the budget ran out");
    Solutions rows{Row(terms_.variableCount())};
    if (Error error = operation.root ? match(operation).moveInto(rows) : Error::success())
      return error;
    if (!budget_.spend(uint64_t{rows.size()} *
                       (operation.deleted.size() + operation.inserted.size())))
      return failure("the budget ran out");
    result.quads =
        quadsWithout(result.quads, instantiate(operation.deleted, rows, terms_, operation.target));
    insert(instantiate(operation.inserted, rows, terms_, operation.target));
    return Error::success();
  }

  void manage(const GraphManagement &management) {
    GraphManagement::Place source = management.places.front();
    Term target = management.places.size() > 1 ? management.places.back().name : nullptr;
    if (management.verb == Tok::Load)
      source.name = terms_.iri(RemoteNamespace, source.name->text);
    std::vector<Quad> moved;
    for (const Quad &quad : result.quads)
      if (isIn(quad, source))
        moved.push_back({quad.triple, target});
    // A store may fail the request for a graph that is missing, or that is there already.
    result.reliability.disputed |=
        source.name && !management.silent && moved.empty() != (management.verb == Tok::Create);
    if (management.verb == Tok::Clear || management.verb == Tok::Drop)
      return clear(source);
    if (management.verb == Tok::Create || source.name == target)
      return;
    if (management.verb == Tok::Copy || management.verb == Tok::Move)
      clear(management.places.back());
    if (management.verb == Tok::Move)
      clear(source);
    insert(moved);
  }

  Updated result;

private:
  static bool isIn(const Quad &quad, GraphManagement::Place place) {
    if (place.kind == Tok::All || place.kind == Tok::Named)
      return !isInternal(quad.graph) && (quad.graph || place.kind == Tok::All);
    return quad.graph == place.name;
  }

  void clear(GraphManagement::Place place) {
    std::erase_if(result.quads, [&](const Quad &quad) { return isIn(quad, place); });
  }

  void insert(ArrayRef<Quad> quads) {
    llvm::append_range(result.quads, quadsWithout(quads, result.quads));
  }

  Expected<Solutions> match(const Operation &operation) {
    Dataset dataset = datasetWith(result.quads, remoteGraphs_);
    if (!operation.defaultGraphs.empty() || !operation.namedGraphs.empty())
      dataset = describedDataset(operation, dataset);
    else if (operation.target)
      dataset.defaultGraph = dataset.named.lookup(operation.target);
    Evaluator evaluator(dataset, terms_, budget_, circumstances_);
    evaluator.uuids = uuids_;
    Expected<Solutions> rows = evaluator.run(operation.root);
    uuids_ = evaluator.uuids;
    const Reliability &own = evaluator.reliability;
    result.reliability.arbitrary |=
        own.arbitrary || own.arbitrarySlice || (rows && holds(*rows, circumstances_.undetermined));
    result.reliability.disputed |= own.disputed;
    result.reliability.extended |= own.extended;
    return rows;
  }

  ArrayRef<Term> remoteGraphs_;
  TermTable &terms_;
  Budget &budget_;
  Circumstances circumstances_;
  uint64_t uuids_ = 0;
};

} // namespace

Expected<Updated> applyUpdate(ArrayRef<Operation> operations, ArrayRef<Quad> before,
                              ArrayRef<Term> remoteGraphs, TermTable &terms, Budget &budget,
                              Circumstances circumstances) {
  Updater updater(before, remoteGraphs, terms, budget, circumstances);
  for (const Operation &operation : operations) {
    if (operation.management)
      updater.manage(*operation.management);
    else if (Error error = updater.modify(operation))
      return error;
  }
  return std::move(updater.result);
}

} // namespace sparql_tidy
