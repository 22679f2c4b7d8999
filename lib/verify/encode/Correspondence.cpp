#include "verify/encode/Correspondence.h"

#include "verify/encode/Encoder.h"

#include <set>

namespace sparql_tidy::verify {

constexpr size_t AtomPairsPerStep = 16;
/// A renaming is only a guess, so it gets a small part of the budget.
constexpr uint64_t GuessesPerBudget = 50;

namespace {

void collectAtoms(const Formula *formula, SmallVectorImpl<const Formula *> &atoms) {
  if (formula->kind == Formula::Atom)
    atoms.push_back(formula);
  if (formula->hasAtoms && formula->kind != Formula::Not)
    for (const Formula *part : formula->parts)
      collectAtoms(part, atoms);
}

struct MatchSide {
  MatchSide(const Formula *whole, ArrayRef<const Value *> slots)
      : whole(whole), partner(slots.size(), -1) {
    collectAtoms(whole, atoms);
    for (auto [index, value] : llvm::enumerate(slots))
      places[value] = static_cast<int>(index);
  }
  int placeOf(const Value *value) const {
    return places.contains(value) ? places.lookup(value) : -1;
  }
  bool isQuantified(const Value *value) const {
    return value->kind == Value::Variable && !llvm::binary_search(whole->free, value->slot);
  }

  const Formula *whole;
  SmallVector<const Formula *> atoms;
  DenseMap<const Value *, int> places;
  SmallVector<int> partner;
};

class Search {
public:
  Search(MatchSide left, MatchSide right, Budget &budget,
         function_ref<bool(const Correspondence &)> accept)
      : left_(std::move(left)), right_(std::move(right)), budget_(budget), accept_(accept) {}

  /// Matches the atoms from `first` on, leaving out at most `skips`.
  bool run(size_t first, unsigned skips) {
    if (first == left_.atoms.size())
      return offer();
    if (!budget_.spend(1 + uint64_t{left_.atoms.size() - first} * right_.atoms.size() /
                               AtomPairsPerStep))
      return false;
    auto rest = llvm::drop_begin(left_.atoms, first);
    std::iter_swap(rest.begin(), llvm::min_element(rest, [&](const Formula *a, const Formula *b) {
                     return openness(a) < openness(b);
                   }));
    const Formula *atom = left_.atoms[first];
    for (const Formula *candidate : right_.atoms) {
      SmallVector<int> paired;
      bool matches = unify(atom, candidate, paired);
      bool done = matches && run(first + 1, skips);
      for (int place : paired)
        right_.partner[std::exchange(left_.partner[place], -1)] = -1;
      if (done || (matches && paired.empty()))
        return done;
    }
    return skips > 0 && run(first + 1, skips - 1);
  }

private:
  /// Atoms that are tied to what has been matched come first.
  int openness(const Formula *atom) const {
    int score = 0;
    for (const Value *value : atom->values)
      if (int place = left_.placeOf(value); place >= 0)
        score += left_.partner[place] < 0 ? 2 : -1;
    return score;
  }

  bool unify(const Formula *a, const Formula *b, SmallVectorImpl<int> &paired) {
    return a->relation == b->relation &&
           std::equal(a->values.begin(), a->values.end(), b->values.begin(),
                      [&](const Value *x, const Value *y) { return unify(x, y, paired); });
  }

  bool unify(const Value *a, const Value *b, SmallVectorImpl<int> &paired) {
    if (left_.isQuantified(a) || right_.isQuantified(b))
      return true;
    int x = left_.placeOf(a);
    int y = right_.placeOf(b);
    if (x < 0 || y < 0)
      return a == b ||
             (a->kind == Value::Constant && b->kind == Value::Constant && a->term == b->term);
    if (left_.partner[x] < 0 && right_.partner[y] < 0) {
      left_.partner[x] = y;
      right_.partner[y] = x;
      paired.push_back(x);
    }
    return left_.partner[x] == y;
  }

  bool offer() {
    Correspondence pairs;
    for (auto [index, partner] : llvm::enumerate(left_.partner))
      if (partner >= 0)
        pairs.emplace_back(index, partner);
    return offered_.insert(pairs).second && accept_(pairs);
  }

  MatchSide left_, right_;
  Budget &budget_;
  function_ref<bool(const Correspondence &)> accept_;
  std::set<Correspondence> offered_;
};

} // namespace

bool findCorrespondence(const Formula *left, ArrayRef<const Value *> leftSlots,
                        const Formula *right, ArrayRef<const Value *> rightSlots, Budget &budget,
                        function_ref<bool(const Correspondence &)> accept) {
  Search search({left, leftSlots}, {right, rightSlots}, budget, accept);
  return search.run(0, 0) || search.run(0, 2);
}

bool suggestRenamings(const Pattern *left, ArrayRef<Term> leftVariables, const Pattern *right,
                      ArrayRef<Term> rightVariables, Algebra &algebra, Budget &budget,
                      function_ref<bool(const Correspondence &)> accept) {
  Logic logic;
  auto never = [](const Pattern *, const Pattern *) { return false; };
  Semantics standard;
  Encoder encoder(logic, algebra, standard, {.sameAnswers = never});
  auto encode = [&](const Pattern *root, ArrayRef<Term> variables) {
    Bindings bindings;
    SmallVector<const Value *> slots;
    for (Term variable : variables)
      bindings.push_back({variable, slots.emplace_back(logic.variable())});
    // The hidden variables are matched too, for they give the pattern its shape.
    Rows rows = encoder.countedAnswer(root->child(), bindings);
    for (const Derivation &derivation : rows.derivations)
      slots.push_back(derivation.value);
    return std::pair(rows.formula, slots);
  };
  auto [a, aSlots] = encode(left, leftVariables);
  auto [b, bSlots] = encode(right, rightVariables);
  Budget share(budget, budget.left() / GuessesPerBudget);
  return findCorrespondence(a, aSlots, b, bSlots, share, [&](Correspondence pairs) {
    llvm::erase_if(pairs, [&](auto pair) {
      return pair.first >= leftVariables.size() || pair.second >= rightVariables.size();
    });
    return accept(pairs);
  });
}

} // namespace sparql_tidy::verify
