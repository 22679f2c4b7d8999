// Finds the rows of a pattern one at a time, so that a probe can stop at the first.
//
// The reference evaluator makes every row of each group before it goes on to the next. This search
// backtracks over the parts of a group, the most selective first, and leaves to the evaluator what
// one part means: expressions, paths, grouping.
#pragma once

#include "eval/Evaluator.h"
#include "jobs/why/Parts.h"

#include <map>

namespace sparql_tidy::why {

class RowSearch {
public:
  /// Gives false to stop the search.
  using Found = function_ref<bool(const Row &)>;

  RowSearch(const Dataset &dataset, Algebra &algebra, Term now)
      : dataset_(dataset), algebra_(algebra), splitter_(algebra), now_(now) {}

  /// False unless `found` saw every row, as far as anyone can tell.
  bool forEachRow(const Pattern *pattern, Budget &budget, Found found);

private:
  /// A part, and when it may run.
  struct Task {
    Part part;
    /// The part by itself, for the evaluator.
    const Pattern *alone = nullptr;
    /// The conditions of an OPTIONAL, likewise.
    const Pattern *test = nullptr;
    /// Variables that it reads, and that any row at its place would bind.
    SmallVector<Term, 8> inputs = {};
    /// The tasks that may or may not bind what it reads, or that must not see what it binds.
    SmallVector<size_t, 2> after = {};
  };
  using Plan = std::vector<Task>;

  /// All the rows of a pattern that cannot be looked up.
  struct Stored {
    Solutions rows;
    SmallVector<Term, 8> variables, keys;
    std::vector<uint32_t> all;
    DenseMap<std::pair<Term, Term>, std::vector<uint32_t>> byValue;
    bool isDoubtful = false;

    ArrayRef<uint32_t> candidatesFor(const Row &row) const;
  };

  // Each of these gives false if the search is to stop.
  bool extend(const Pattern *pattern, const Row &row, Found found);
  bool solve(const Plan &plan, llvm::SmallBitVector &done, const Row &row, Found found);
  bool perform(const Task &task, const Row &row, Found found);
  bool matchTriple(const Part &part, const Row &row, Found found);
  bool joinStored(const Pattern *pattern, const Row &row, bool mustOverlap, Found found);
  bool evaluate(const Pattern *pattern, const Row &row, Found found);

  const Plan &planOf(const Pattern *pattern);
  size_t costOf(const Task &task, const Row &row);
  bool canLookUp(const Pattern *pattern, const Row &row);
  /// Null if there are too many rows.
  const Stored *stored(const Pattern *pattern);
  const Graph *graphOf(const Part &part, const Row &row) const;
  Row emptyRow() const { return Row(algebra_.terms.variableCount()); }
  bool hasFailed() const { return failed_ || budget_->exhausted(); }

  const Dataset &dataset_;
  Algebra &algebra_;
  Splitter splitter_;
  Term now_;
  std::map<const Pattern *, Plan> plans_;
  std::map<const Pattern *, Stored> stored_;
  /// For the variables that were bound when it was last asked.
  DenseMap<const Pattern *, std::pair<VarSet, bool>> lookUps_;

  // Of the search in hand.
  Budget *budget_ = nullptr;
  std::optional<Evaluator> evaluator_;
  bool failed_ = false;
  bool isDoubtful_ = false;
};

} // namespace sparql_tidy::why
