// SPARQL 1.1 Update, on a store that keeps no empty graph.
#pragma once

#include "eval/Evaluator.h"

namespace sparql_tidy {

struct Updated {
  /// The dataset afterwards.
  std::vector<Quad> quads;
  Reliability reliability;
};

/// Runs `operations` in order. LOAD reads the graph that `RemoteNamespace` names after its
/// document.
Expected<Updated> applyUpdate(ArrayRef<Operation> operations, ArrayRef<Quad> before,
                              ArrayRef<Term> remoteGraphs, TermTable &terms, Budget &budget,
                              Circumstances circumstances);

/// The dataset of `quads`, in which each of `remoteGraphs` exists even if it is empty.
Dataset datasetWith(ArrayRef<Quad> quads, ArrayRef<Term> remoteGraphs);

/// The members of `quads` that are not among `others`, each once and in order.
std::vector<Quad> quadsWithout(ArrayRef<Quad> quads, ArrayRef<Quad> others);

} // namespace sparql_tidy
