#include "jobs/review/ClauseChanges.h"

#include <llvm/ADT/StringMap.h>
#include <llvm/ADT/StringSet.h>

namespace sparql_tidy {

std::string scopeKeyOf(const Clause &clause) {
  std::string key;
  for (const Clause::Scope &scope : clause.scopes)
    key += scope.key + '\n';
  return key;
}

namespace {

/// Each pass takes the clauses that it can pair out of both lists.
class ClausePairer {
public:
  ClausePairer(ArrayRef<Clause> before, ArrayRef<Clause> after) {
    llvm::append_range(old_, llvm::make_pointer_range(before));
    llvm::append_range(new_, llvm::make_pointer_range(after));
  }

  std::vector<ClauseChange> run() {
    auto content = [](const Clause &clause) { return clause.name + llvm::join(clause.key, "\n"); };
    pairBy([&](const Clause &clause) { return scopeKeyOf(clause) + content(clause); });
    // What differs only by the namespace of a prefix is told once, of the prefix.
    pairBy([](const Clause &clause) {
      std::string spelling = clause.name + clause.shown;
      for (const Clause::Scope &scope : clause.scopes)
        spelling += scope.shown;
      return spelling;
    });
    auto named = [](const Clause &clause) {
      return clause.name.empty() || clause.sort == Clause::Row ? ""
                                                               : scopeKeyOf(clause) + clause.name;
    };
    llvm::append_range(changes_, pairBy(named));
    for (ClauseChange move : pairBy([&](const Clause &clause) {
           bool isOfOneSelect = clause.sort >= Clause::Column && clause.sort <= Clause::Distinct;
           return isOfOneSelect ? "" : content(clause);
         }))
      changes_.push_back({move.before, move.after, /*isMove=*/true});
    pairSimilar();
    for (const Clause *clause : old_)
      changes_.push_back({clause, nullptr});
    for (const Clause *clause : new_)
      changes_.push_back({nullptr, clause});
    llvm::stable_sort(changes_, [](const ClauseChange &a, const ClauseChange &b) {
      return a.clause().sort < b.clause().sort;
    });
    return std::move(changes_);
  }

private:
  /// Pairs clauses of one sort for which `identify` gives the same text, unless that is empty.
  std::vector<ClauseChange> pairBy(function_ref<std::string(const Clause &)> identify) {
    auto identityOf = [&](const Clause &clause) {
      std::string text = identify(clause);
      return text.empty() ? text : static_cast<char>(clause.sort) + text;
    };
    llvm::StringMap<SmallVector<const Clause **, 1>> waiting;
    for (const Clause *&clause : llvm::reverse(old_))
      if (std::string identity = identityOf(*clause); !identity.empty())
        waiting[identity].push_back(&clause);
    std::vector<ClauseChange> pairs;
    for (const Clause *&clause : new_)
      if (auto found = waiting.find(identityOf(*clause));
          found != waiting.end() && !found->second.empty())
        pairs.push_back({std::exchange(*found->second.pop_back_val(), nullptr),
                         std::exchange(clause, nullptr)});
    forgetPaired();
    return pairs;
  }
  void forgetPaired() {
    llvm::erase(old_, nullptr);
    llvm::erase(new_, nullptr);
  }

  /// From 0 to 1: the share of tokens in common, if one may be an edited form of the other.
  static double similarity(const Clause &a, const Clause &b) {
    if (a.sort != b.sort || scopeKeyOf(a) != scopeKeyOf(b) ||
        !llvm::is_contained({Clause::Triple, Clause::Constructed, Clause::Filter, Clause::Dataset,
                             Clause::Bind, Clause::Other, Clause::Operation, Clause::Hole},
                            a.sort))
      return 0;
    auto wordsOf = [](const Clause &clause) {
      llvm::StringSet<> words;
      SmallVector<StringRef> tokens(clause.key.begin(), clause.key.end());
      // These have all their words in one token.
      if (tokens.size() == 1 && (clause.sort == Clause::Operation || clause.sort == Clause::Hole))
        llvm::SplitString(tokens.pop_back_val(), tokens, " .,(){}[]%");
      for (StringRef token : tokens)
        if (token.size() > 1 || llvm::isAlnum(token[0]))
          words.insert(token);
      return words;
    };
    llvm::StringSet<> ofA = wordsOf(a), ofB = wordsOf(b);
    auto shared = llvm::count_if(ofA.keys(), [&](StringRef word) { return ofB.contains(word); });
    return 2.0 * static_cast<double>(shared) /
           static_cast<double>(std::max(ofA.size() + ofB.size(), 1U));
  }

  void pairSimilar() {
    constexpr size_t MostPairs = 10000;
    constexpr double LeastSimilarity = 0.5;
    if (uint64_t{old_.size()} * new_.size() > MostPairs)
      return;
    std::vector<std::tuple<double, size_t, size_t>> candidates;
    for (auto [oldAt, old] : llvm::enumerate(old_))
      for (auto [newAt, now] : llvm::enumerate(new_))
        if (double share = similarity(*old, *now); share >= LeastSimilarity)
          candidates.emplace_back(-share, oldAt, newAt);
    llvm::sort(candidates);
    for (auto [share, oldAt, newAt] : candidates)
      if (old_[oldAt] && new_[newAt])
        changes_.push_back(
            {std::exchange(old_[oldAt], nullptr), std::exchange(new_[newAt], nullptr)});
    forgetPaired();
  }

  std::vector<const Clause *> old_, new_;
  std::vector<ClauseChange> changes_;
};

} // namespace

std::vector<ClauseChange> changesBetween(ArrayRef<Clause> before, ArrayRef<Clause> after) {
  return ClausePairer(before, after).run();
}

/// A clause that comes twice has no one block, and is left out.
static llvm::StringMap<const Clause *> uniqueClauses(ArrayRef<Clause> clauses) {
  llvm::StringMap<const Clause *> found;
  for (const Clause &clause : clauses) {
    if (clause.sort < Clause::Triple || clause.sort > Clause::Values)
      continue;
    auto [slot, isNew] =
        found.try_emplace(scopeKeyOf(clause) + llvm::join(clause.key, "\n"), &clause);
    slot->second = isNew ? &clause : nullptr;
  }
  return found;
}

std::vector<Regrouping> regroupingsBetween(ArrayRef<Clause> before, ArrayRef<Clause> after) {
  llvm::StringMap<const Clause *> old = uniqueClauses(before);
  std::map<const Clause *, const Clause *> origins;
  for (const auto &[identity, clause] : uniqueClauses(after))
    if (const Clause *origin = old.lookup(identity); origin && clause)
      origins[clause] = origin;
  std::vector<Regrouping> found;
  for (bool areTogether : {true, false}) {
    // By block: its first clause, or null once the block has been told of.
    std::map<uint32_t, const Clause *> firsts;
    for (auto [clause, origin] : origins) {
      const Clause *&first =
          firsts.try_emplace((areTogether ? clause : origin)->block, clause).first->second;
      if (first &&
          (areTogether ? origins.at(first)->block != origin->block : first->block != clause->block))
        found.push_back({std::exchange(first, nullptr), clause, areTogether});
    }
  }
  return found;
}

} // namespace sparql_tidy
