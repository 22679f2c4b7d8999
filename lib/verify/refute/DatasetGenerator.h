#pragma once

#include "algebra/Query.h"
#include "rdf/Dataset.h"
#include "support/Random.h"

namespace sparql_tidy::verify {

/// Makes small datasets on which some queries are likely to have answers: their triple patterns,
/// frozen a few times over, with parts left out and variables merged or given telling values.
class DatasetGenerator {
public:
  DatasetGenerator(ArrayRef<const Pattern *> patterns, TermTable &terms, uint32_t seed = 1);

  void add(const Pattern *pattern) { collect(pattern, nullptr); }
  /// Of an update: what it matches, and what it deletes.
  void add(const Operation &operation);

  std::vector<Quad> next();

private:
  struct Block {
    SmallVector<TriplePattern, 0> triples;
    Term graph;
  };

  void collect(const Pattern *pattern, Term graph);
  void collectLabels(const Expr *call);
  void collectHints(const Expr *expression, Term graph);
  enum class Wanted : uint8_t { Resource, AnyTerm };

  Term valueOf(Term term, Wanted wanted);
  Term resource();
  void addPath(Term from, const Path *path, Term to, Term graph);

  TermTable &terms_;
  Random random_;
  std::vector<Block> blocks_;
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
