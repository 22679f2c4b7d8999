// The reference evaluator: the standard's definitions. The methods are spread over Evaluate*.cpp.
#pragma once

#include "algebra/Query.h"
#include "rdf/Calculator.h"
#include "rdf/Dataset.h"
#include "support/Budget.h"
#include "support/Random.h"

namespace sparql_tidy {

/// A solution: the term of each variable by its id, null if it is unbound.
using Row = SmallVector<Term, 8>;
using Solutions = std::vector<Row>;

/// How far other engines can be expected to give the same result.
struct Reliability {
  /// It hangs on a choice that the standard leaves open, or on a function that is not known here.
  bool arbitrary = false;
  /// Only the outermost LIMIT or OFFSET had a choice, so the number of rows is certain.
  bool arbitrarySlice = false;
  /// It hangs on a point where engines are known to depart from the standard or to extend it.
  bool disputed = false;
  /// It hangs on an operator that the standard lacks and engines add, such as `=` on durations.
  bool extended = false;
};

/// What the evaluator does where the data does not decide a value.
struct Circumstances {
  /// The value of NOW().
  Term now = nullptr;
  /// If there is one, it stands for the result of RAND, SAMPLE, an unknown function and the like.
  /// The result is then `arbitrary` only if more than the cells that hold it hang on that value.
  Term undetermined = nullptr;
};

class Evaluator {
public:
  Evaluator(const Dataset &dataset, TermTable &terms, Budget &budget,
            Circumstances circumstances = {})
      : dataset_(dataset), graph_(&dataset.defaultGraph), terms_(terms), calculator_(terms),
        budget_(budget), now_(circumstances.now), undetermined_(circumstances.undetermined) {}

  /// Fails on SERVICE, and past the budget or the limit on rows. `given` has to bind only variables
  /// for which `pattern` is join-like; the result is then the answers that agree with it.
  Expected<Solutions> run(const Pattern *pattern, Row given = {});

  Reliability reliability;
  /// For each row of the last run, if it had ORDER BY: rows with the same rank may be in any order.
  std::vector<size_t> ranks;
  /// How many numbered UUIDs have been made.
  uint64_t uuids = 0;

private:
  /// Where only truth counts, an error is as good as false.
  enum class Use : uint8_t { Value, Truth };

  /// How a property path is followed. The start is the end that it is followed from.
  struct Traversal {
    bool backwards;
    bool startIsVariable;
    bool endIsVariable;
  };

  /// What an expression is evaluated on.
  struct Subject {
    const Row &row;
    /// The rows that aggregates range over.
    ArrayRef<const Row *> group = {};
  };

  // EvaluatePattern.cpp. The rows given are extensions of `seed`.
  Solutions evaluate(const Pattern *pattern, const Row &seed);
  Solutions binary(const Pattern *pattern, const Row &seed);
  void combine(const Pattern *pattern, const Row &left, ArrayRef<const Row *> candidates,
               const Row &seed, Solutions &result);
  Solutions table(const Table &table, const Row &seed);
  Solutions graph(const Pattern *pattern, const Row &seed);
  bool passes(Conditions conditions, const Subject &subject);
  bool add(Solutions &result, Row row);
  bool stop(const Twine &reason);

  // EvaluateTriples.cpp
  void match(llvm::MutableArrayRef<const TriplePattern *> triples, Row &row,
             function_ref<void()> found);
  void matchPath(const TriplePattern &triple, const Row &row, function_ref<void(Term, Term)> found);
  void follow(const Path *path, Term from, Traversal how, function_ref<void(Term)> reach);
  void followSequence(ArrayRef<const Path *> steps, Term from, Traversal how,
                      function_ref<void(Term)> reach);
  Term known(Term term, const Row &row);

  // EvaluateSelect.cpp
  struct Candidate;
  Solutions select(const Pattern *pattern, const Row &seed);
  std::vector<Candidate> groupsOf(const Selection &selection, const Solutions &rows);
  void sort(const Selection &selection, std::vector<Candidate> &candidates);
  void slice(const Pattern *select, std::vector<Candidate> &candidates);

  // EvaluateExpression.cpp
  Term value(const Expr *expression, const Subject &subject, Use use = Use::Value);
  Term exists(const Expr *expression, const Row &row);
  Term freshValue(const Expr *expression, const Subject &subject);
  Term aggregate(const Expr *expression, ArrayRef<const Row *> group);
  Term fold(const Expr *expression, ArrayRef<Term> values);

  // EvaluateUndetermined.cpp
  bool isUndetermined(Term term) const { return term && term == undetermined_; }
  Term undeterminedValue(const Expr *expression, const Subject &subject);
  bool hangsOnUndetermined(Function function, ArrayRef<Term> arguments) const;
  void doubtReadOf(const VarSet &variables, const Row &row);
  void doubtDistinctness(const Solutions &rows);

  const Dataset &dataset_;
  const Graph *graph_;
  TermTable &terms_;
  Calculator calculator_;
  Budget &budget_;
  Term now_;
  Term undetermined_;
  Random random_{1};
  const Pattern *outermost_ = nullptr;
  /// The variables that the enclosing EXISTS has replaced by constants.
  VarSet substituted_;
  /// The nodes that BNODE(label) has made for the solution in hand.
  DenseMap<Term, Term> labelledNodes_;
  std::string problem_;
};

} // namespace sparql_tidy
