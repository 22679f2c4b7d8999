#include "jobs/review/Review.h"

#include "config/Baseline.h"
#include "jobs/review/ChangeBetween.h"

#include <llvm/ADT/StringSet.h>

namespace sparql_tidy {

StringRef QueryChange::name() const {
  static constexpr StringRef Names[] = {"added",     "removed", "equivalent",    "same-set",
                                        "narrower",  "wider",   "less-detailed", "more-detailed",
                                        "different", "unknown", "repaired",      "broken"};
  return Names[kind];
}

StringRef QueryChange::description() const {
  static constexpr StringRef Descriptions[] = {
      "a new query",
      "the query is gone",
      "the same answers on every dataset",
      "the same set of answers, but perhaps not as often or in the same order",
      "each new answer was an answer before",
      "each old answer is still an answer",
      "each new answer is part of an old one",
      "each old answer is part of a new one",
      "neither is known to contain the other",
      "no proof and no counterexample",
      "the old version did not parse, and the new one does",
      "the old version parsed, and the new one does not"};
  return Descriptions[kind];
}

static llvm::StringSet<> wordsOf(StringRef text) {
  SmallVector<StringRef> words;
  llvm::SplitString(text, words);
  llvm::StringSet<> set;
  set.insert(words.begin(), words.end());
  return set;
}

/// The old query that `query` most likely is a version of; the end if there is none.
static auto originOf(const EmbeddedQuery &query, std::vector<EmbeddedQuery> &old) {
  constexpr double LeastShareOfWords = 0.3;
  auto best = old.end();
  double bestShare = LeastShareOfWords;
  llvm::StringSet<> words = wordsOf(query.text);
  for (auto candidate = old.begin(); candidate != old.end(); ++candidate) {
    llvm::StringSet<> others = wordsOf(candidate->text);
    double shared =
        llvm::count_if(others.keys(), [&](StringRef word) { return words.contains(word); });
    double share = shared / (words.size() + others.size() - shared + 1);
    if (share > bestShare) {
      best = candidate;
      bestShare = share;
    }
  }
  return best;
}

FileReview reviewFile(StringRef path, const DocumentKind *kind, std::optional<StringRef> before,
                      std::optional<StringRef> after, const Settings &settings) {
  FileReview review{{path.str(), after.value_or("").str(), {}}, "", {}};
  std::vector<EmbeddedQuery> old, current;
  // An empty file is an empty update only by the letter.
  if (before && !before->trim().empty())
    old = queriesIn(*before, kind, settings);
  if (after) {
    current = queriesIn(*after, kind, settings);
    review.file.findings = checkDocument(*after, kind, settings);
  }
  if (before && !review.file.findings.empty()) {
    Baseline known;
    known.add(path, *before, checkDocument(*before, kind, settings));
    known.removeKnown(path, *after, review.file.findings);
  }
  llvm::erase_if(current, [&](const EmbeddedQuery &query) {
    auto same = llvm::find_if(old, [&](const EmbeddedQuery &other) {
      return other.text == query.text && other.prefixes == query.prefixes;
    });
    if (same == old.end())
      return false;
    old.erase(same);
    return true;
  });
  LineIndex lines(review.file.text);
  for (const EmbeddedQuery &query : current) {
    bool isOnlyCandidate = old.size() == 1 && current.size() == 1;
    auto origin = isOnlyCandidate ? old.begin() : originOf(query, old);
    review.changes.push_back(origin == old.end() ? QueryChange{QueryChange::Added}
                                                 : changeBetween(*origin, query, settings));
    review.changes.back().line = query.offsets.empty() ? 0 : lines.lineOf(query.offsets[0]);
    if (origin != old.end())
      old.erase(origin);
  }
  review.changes.resize(review.changes.size() + old.size(), {QueryChange::Removed});
  return review;
}

} // namespace sparql_tidy
