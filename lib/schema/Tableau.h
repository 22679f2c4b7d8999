#pragma once

#include "schema/Module.h"
#include "support/Budget.h"

#include <llvm/ADT/SmallBitVector.h>

namespace sparql_tidy::schema {

/// An IRI in `space` that `terms` does not have yet.
Term madeUpNode(StringRef space, TermTable &terms);

/// Decides whether facts are consistent with a module, in SHI, and gives a finite model if they
/// are.
///
/// It is the usual tableau, with absorption, blocking by equal labels, and backjumping.
class Tableau {
public:
  enum Outcome : uint8_t { Consistent, Inconsistent, OutOfBudget };

  Tableau(Module &module, Budget &budget);
  /// Variables count as individuals.
  void assertTriple(const Triple &triple);
  void assertMember(Term individual, const Concept *expression) {
    add(nodeFor(individual), expression, {});
  }
  void assertEverywhere(const Concept *expression);
  /// It runs once, after all assertions.
  Outcome run();
  /// The nodes that are only known to exist get IRIs that start with `madeUp`.
  std::vector<Triple> model(StringRef madeUp);

private:
  /// The choices that a fact depends on, by depth.
  using Choices = llvm::SmallBitVector;
  struct Edge {
    Role role;
    uint32_t to;
    Choices choices;
  };
  struct Node {
    Term name = nullptr;
    uint32_t parent = 0;
    DenseMap<const Concept *, Choices> label = DenseMap<const Concept *, Choices>();
    /// Of the label, whatever its order.
    uint64_t hash = 0;
    std::vector<Edge> edges = {};
    std::vector<const Concept *> universals = {};
  };
  using Entry = std::pair<uint32_t, const Concept *>;
  struct Branching {
    Entry disjunction;
    std::vector<const Concept *> options;
    size_t tried;
    Choices failures;
    size_t entries, nodes, edges, nextDisjunction;
  };

  bool absorb(const Concept *constraint);
  uint32_t nodeFor(Term individual);
  void link(uint32_t from, Role role, uint32_t to, const Choices &choices);
  void add(uint32_t node, const Concept *expression, const Choices &choices);
  void expand(Entry entry);
  void pass(const Concept *universal, const Choices &choices, const Edge &edge);
  bool branch();
  bool backjump();
  bool generate();
  /// For each node, the one that stands for it; `UINT32_MAX` below a blocked one.
  std::vector<uint32_t> representatives();

  Module &module_;
  Concepts &concepts_;
  Budget &budget_;
  std::vector<const Concept *> everywhere_;
  DenseMap<const Concept *, SmallVector<const Concept *, 2>> triggered_;
  DenseMap<Term, uint32_t> named_;
  std::vector<Node> nodes_;
  /// Label entries and edges in the order of their making, so that they can be undone.
  std::vector<Entry> entries_;
  std::vector<uint32_t> edges_;
  size_t expanded_ = 0, nextDisjunction_ = 0;
  std::vector<Branching> branchings_;
  std::optional<Choices> clash_;
};

} // namespace sparql_tidy::schema
