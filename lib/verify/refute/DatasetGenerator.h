#pragma once

#include "algebra/Query.h"
#include "rdf/Dataset.h"
#include "verify/refute/ValueSearch.h"

namespace sparql_tidy::verify {

/// Where the pattern of an update looks for its triples; null for the default graph.
inline Term defaultGraphOf(const Operation &operation) {
  return operation.defaultGraphs.empty() ? operation.target : operation.defaultGraphs[0];
}

/// Makes small datasets on which some queries are likely to have answers: their triple patterns,
/// frozen a few times over, with parts left out and variables merged or given telling values.
class DatasetGenerator {
public:
  DatasetGenerator(ArrayRef<const Pattern *> patterns, TermTable &terms, uint32_t seed = 1);

  void add(const Pattern *pattern) { collect(pattern, nullptr); }
  /// Of an update: what it matches, and what it deletes.
  void add(const Operation &operation);

  std::vector<Quad> next();
  /// A few copies of one scenario of `pattern`, with values that pass its filters. A long query has
  /// no answer on most datasets of `next`.
  std::vector<Quad> nextFor(const Pattern *pattern, Term graph, const PatternSet &changed,
                            const Rivals &rivals, Budget &budget);

private:
  struct Block {
    SmallVector<TriplePattern, 0> triples;
    Term graph;
  };

  void collect(const Pattern *pattern, Term graph);
  void addSideBlock(const TriplePattern &triple, Term graph);
  void collectLabels(const Expr *call);
  void collectHints(const Expr *expression, Term graph);
  enum class Wanted : uint8_t { Resource, AnyTerm };

  Term valueOf(Term term, Wanted wanted);
  Term resource();
  void startDataset(unsigned crowding);
  void addTriple(const TriplePattern &triple, Term graph);
  void forgetSomeValues();
  std::vector<Quad> takeDataset();
  void addPath(Term from, const Path *path, Term to, Term graph);

  TermTable &terms_;
  Calculator calculator_;
  Random random_;
  std::vector<Block> blocks_;
  /// Those of them that hold one triple that no pattern has.
  std::vector<Block> sideBlocks_;
  /// Values that the queries compare a variable with, or near those.
  DenseMap<Term, SmallVector<Term>> hints_;
  VarSet resources_;
  SmallVector<Term> iris_, literals_;

  // The dataset in the making.
  std::vector<Quad> quads_;
  SmallVector<std::pair<Term, Term>> assigned_;
  unsigned made_ = 0, crowding_ = 0, round_ = 0;
};

} // namespace sparql_tidy::verify
