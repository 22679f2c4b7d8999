#pragma once

#include "eval/Answers.h"
#include "verify/QueryRelation.h"
#include "verify/prover/Branch.h"
#include "verify/prover/Samples.h"

namespace sparql_tidy::verify {

/// A query, with the algebra that stands for it; or, with neither, an update.
struct Side {
  const Operation *operation;
  const Pattern *root;
  ArrayRef<Operation> update = {};

  ArrayRef<Operation> operations() const { return operation ? ArrayRef(*operation) : update; }
};

struct Claim {
  Side left, right;
  QueryRelation relation;
  bool asBags;
  bool onlyDeletions = false;
  ArrayRef<Term> remoteGraphs = {};

  bool isOfUpdates() const { return !left.operation; }
};

/// The label of the blank node that stands in a result for a value that the data does not decide.
constexpr StringRef UndeterminedLabel = "any";

/// A dataset on which the reference evaluator has shown a claim to fail.
struct Witness {
  /// Whether engines will show the difference too, from the best case to the worst.
  enum class Doubt : uint8_t { None, Disputed, Extended };

  std::vector<Quad> quads;
  /// With the same columns. An update has a row for each quad that it deletes or inserts: whether
  /// it deletes it, its three parts, and its graph.
  Answers left, right;
  /// The datasets that updates leave.
  std::array<std::vector<Quad>, 2> after;
  /// The answer that differs.
  Row solution;
  /// How often each side has it; for subsumption, an answer that it is part of.
  size_t inLeft = 0, inRight = 0;
  /// The sides have the same answers, but put `solution` and another in opposite orders.
  bool orderDiffers = false;

  Doubt doubt() const;
};

/// Tries datasets against a claim, and keeps the best witness.
class Refuter {
public:
  /// Completes a dataset so that it satisfies a schema; false if that cannot be done.
  using Complete = function_ref<bool(std::vector<Quad> &)>;

  Refuter(const Claim &claim, TermTable &terms, Budget &budget, Complete complete = nullptr)
      : claim_(claim), terms_(terms), budget_(budget), complete_(complete) {}

  /// A model of the prover is far likelier to be a witness than a guess is, so it may cost more.
  enum class Origin : uint8_t { Guess, Model };

  /// These return whether a witness has now been found that engines agree on.
  bool tryDataset(std::vector<Quad> quads, Origin origin = Origin::Guess);
  bool tryModel(const Branch &branch, ArrayRef<Term> terms);
  /// Tries overlapping, partial copies of the queries' own patterns.
  bool search(unsigned rounds, uint64_t mostSteps = UINT64_MAX);

  bool hasWitness() const { return best_ && best_->doubt() == Witness::Doubt::None; }
  /// Whether a model may be a witness that there was no budget to replay.
  bool leftModelUntried() const { return leftModelUntried_; }
  /// Shrunk, and with its made-up resources named in the queries' own namespace. One that hangs on
  /// an operator that engines add is withheld.
  std::optional<Witness> takeWitness();
  bool withheldWitness() const { return withheldWitness_; }

private:
  Error run(const Side &side, ArrayRef<Quad> quads, Budget &budget, Answers &answers,
            std::vector<Quad> &after);
  std::optional<Witness> replay(std::vector<Quad> quads, Origin origin = Origin::Guess);
  bool improveTo(std::vector<Quad> quads);
  bool hasStepsBeyond(uint64_t reserve) const {
    return !budget_.exhausted() && budget_.left() > reserve;
  }
  void shrink();
  void rename();

  Claim claim_;
  TermTable &terms_;
  Budget &budget_;
  Complete complete_;
  std::optional<Witness> best_;

  bool leftModelUntried_ = false;
  bool withheldWitness_ = false;
};

} // namespace sparql_tidy::verify
