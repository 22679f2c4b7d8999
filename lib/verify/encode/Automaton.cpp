#include "verify/encode/Automaton.h"

#include <llvm/ADT/BitVector.h>
#include <llvm/ADT/SetVector.h>

namespace sparql_tidy::verify {
namespace {

/// Follows one predicate in one direction. A null predicate is any that neither path names.
struct Step {
  Term predicate;
  bool backwards;
};

/// Thompson's construction. State 0 is the start and state 1 accepts.
class Automaton {
public:
  Automaton(const Path *path, PathDirection direction) {
    connect(0, path, 1, direction == PathDirection::Backwards);
  }

  llvm::BitVector start() const { return closure(llvm::BitVector(states_).set(0)); }
  llvm::BitVector after(const llvm::BitVector &current, Step step) const {
    llvm::BitVector next(states_);
    for (const Edge &edge : edges_)
      if (edge.label && current[edge.from] && allows(edge, step))
        next.set(edge.to);
    return closure(next);
  }

private:
  struct Edge {
    unsigned from, to;
    /// A link or a negated set; null for an edge that reads nothing.
    const Path *label = nullptr;
    bool backwards = false;
  };

  void connect(unsigned from, const Path *path, unsigned to, bool backwards) {
    switch (path->kind) {
    case Path::Link:
    case Path::Negated: return edges_.push_back({from, to, path, backwards});
    case Path::Inverse: return connect(from, path->parts[0], to, !backwards);
    case Path::Alternative:
      for (const Path *part : path->parts)
        connect(from, part, to, backwards);
      return;
    case Path::Sequence:
      for (size_t index = 0, count = path->parts.size(); index < count; ++index) {
        unsigned next = index + 1 == count ? to : states_++;
        connect(std::exchange(from, next), path->parts[backwards ? count - 1 - index : index], next,
                backwards);
      }
      return;
    default:
      unsigned first = states_++;
      unsigned last = states_++;
      connect(first, path->parts[0], last, backwards);
      edges_.append({{from, first}, {last, to}});
      if (path->kind != Path::OneOrMore)
        edges_.push_back({from, to});
      if (path->kind != Path::ZeroOrOne)
        edges_.push_back({last, first});
    }
  }

  static bool allows(const Edge &edge, Step step) {
    bool against = edge.backwards != step.backwards;
    if (edge.label->kind == Path::Link)
      return !against && edge.label->iri == step.predicate;
    bool applies = edge.label->parts.empty() && !against;
    for (const Path *member : edge.label->parts) {
      if ((member->kind == Path::Inverse) != against)
        continue;
      if ((against ? member->parts[0] : member)->iri == step.predicate)
        return false;
      applies = true;
    }
    return applies;
  }

  llvm::BitVector closure(llvm::BitVector states) const {
    for (bool grew = true; std::exchange(grew, false);)
      for (const Edge &edge : edges_)
        if (!edge.label && states[edge.from] && !states[edge.to]) {
          states.set(edge.to);
          grew = true;
        }
    return states;
  }

  SmallVector<Edge> edges_;
  unsigned states_ = 2;
};

void collectPredicates(const Path *path, llvm::SetVector<Term> &predicates) {
  predicates.insert(path->iri);
  for (const Path *part : path->parts)
    collectPredicates(part, predicates);
}

} // namespace

bool isPathIncluded(const Path *inner, const Path *outer, PathDirection direction) {
  constexpr size_t MostSteps = 20000;
  llvm::SetVector<Term> predicates;
  predicates.insert(nullptr);
  collectPredicates(inner, predicates);
  collectPredicates(outer, predicates);
  Automaton a(inner, PathDirection::Forwards);
  Automaton b(outer, direction);
  llvm::SetVector<std::pair<llvm::BitVector, llvm::BitVector>> reached;
  reached.insert({a.start(), b.start()});
  for (size_t index = 0; index < reached.size(); ++index) {
    auto [x, y] = reached[index];
    if ((x[1] && !y[1]) || uint64_t{index + predicates.size()} * predicates.size() > MostSteps)
      return false;
    for (Term predicate : predicates)
      for (bool backwards : {false, true})
        if (llvm::BitVector next = a.after(x, {predicate, backwards}); next.any())
          reached.insert({next, b.after(y, {predicate, backwards})});
  }
  return true;
}

} // namespace sparql_tidy::verify
