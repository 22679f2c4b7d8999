#pragma once

#include "jobs/compare/Fillings.h"
#include "jobs/compare/SameTree.h"
#include "rdf/Dataset.h"

#include <deque>

namespace sparql_tidy {

/// Two queries or templates, read once for all that is asked of them.
class QueryPair {
public:
  QueryPair(QueryVersion left, QueryVersion right);

  /// Such a prefix then stands for an unknown namespace, as it always does in a program and after a
  /// hole that may declare it.
  void allowUndeclaredPrefixes() { allowsUndeclaredPrefixes_ = true; }
  /// An `InvalidQuery` if that side, 0 or 1, does not parse.
  Error validate(size_t side);
  Error validate();
  /// Whether an error of that side may be the fault of what we filled its holes with.
  bool hasDoubtfulErrors(size_t side) const;
  /// Of a side that has been validated.
  Operation::Form formOf(size_t side) const { return forms_[side]; }
  Likeness likeness() const { return likeness_; }

  /// Whether valid sides still are once their holes are filled.
  bool canBeFilled() {
    fillHoles();
    return !samples_.empty();
  }
  /// Both sides have to be valid. `steps` is the budget.
  Comparison ask(const CompareOptions &options, Direction direction, uint64_t steps);
  /// Of updates: looks for a triple that the left deletes and the right does not.
  Comparison findDeletion(uint64_t steps);

private:
  /// Two plain queries.
  struct Instance {
    Filling filling;
    std::array<Query, 2> queries = {};
    std::vector<std::vector<Quad>> suspects = {};

    bool isValid() const { return queries[0].isValid() && queries[1].isValid(); }
  };
  struct Question;

  void fillHoles();
  Instance instanceOf(Filling filling, StringRef unknownNamespace);
  Comparison askOfAll(const Question &question, uint64_t steps);
  Comparison askOf(Instance &instance, const Question &question, Budget &budget);
  bool changesPrefixOfHoles() const;

  std::array<QueryVersion, 2> versions_;
  /// The algebra and the solver of the first serve both.
  std::array<Job, 2> jobs_;
  bool allowsUndeclaredPrefixes_ = false;
  Likeness likeness_;
  std::array<Operation::Form, 2> forms_ = {};
  std::array<std::deque<ReadVersion>, 2> readings_;
  bool hasUnknownPrefixes_ = false;
  std::deque<Instance> samples_;
  /// What is proved of it holds of each filling. There is none for plain queries.
  std::optional<Instance> marked_;
  /// Why templates have no marked instance.
  std::string obstacle_;
  bool isFilled_ = false;
};

} // namespace sparql_tidy
