#include "jobs/review/Review.h"

#include "config/Baseline.h"
#include "syntax/Lexer.h"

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

/// One that `before` has and `after` lacks; empty if there is none.
static StringRef lostVariable(StringRef before, StringRef after) {
  Diagnostics ignored;
  llvm::StringSet<> kept;
  for (const syntax::Token &token : syntax::lex(after, {}, ignored))
    kept.insert(token.span.in(after));
  for (const syntax::Token &token : syntax::lex(before, {}, ignored))
    if (token.kind == syntax::Tok::Variable && !kept.contains(token.span.in(before)))
      return token.span.in(before);
  return "";
}

static QueryChange changeBetween(const EmbeddedQuery &before, const EmbeddedQuery &after,
                                 const Settings &settings) {
  if (!before.holes.empty() || !after.holes.empty())
    return {QueryChange::Unknown, 0,
            "the query is a template, and its meaning depends on its holes"};
  if (before.prefixes != after.prefixes) {
    auto spelt = [](const EmbeddedQuery &query) {
      EmbeddedQuery whole{.text = "", .given = query.given};
      for (const auto &[name, iri] : query.prefixes)
        whole.text += "PREFIX " + name + ": <" + iri + ">\n";
      whole.text += query.text;
      return whole;
    };
    return changeBetween(spelt(before), spelt(after), settings);
  }
  Settings both = settingsFor(after, settings);
  llvm::append_range(both.given, before.given);
  Expected<Relationship> found = relate(after.text, before.text, {}, both);
  if (!found)
    return {QueryChange::Unknown, 0, toString(found.takeError())};
  if (StringRef lost = after.isInProgram ? lostVariable(before.text, after.text) : "";
      !lost.empty() && found->kind <= Relationship::SameSet)
    return {QueryChange::Unknown, 0,
            "the texts agree, but the program may bind or read " + lost.str() + ", which is gone"};
  if (found->kind == Relationship::Equivalent && found->equivalent.ignoresOrder)
    return {QueryChange::SameSet, 0, "only one version has ORDER BY"};
  QueryChange change{
      static_cast<QueryChange::Kind>(QueryChange::Equivalent + static_cast<int>(found->kind)), 0,
      found->equivalent.explanation};
  for (const Comparison *comparison :
       {&found->contained[0], &found->contained[1], &found->equivalent})
    if (comparison->verdict == Comparison::Refuted && !change.counterexample) {
      change.counterexample = *comparison;
      change.detail = comparison->explanation;
      bool isReversed = comparison == &found->contained[1];
      if (isReversed)
        std::swap(change.counterexample->leftResult, change.counterexample->rightResult);
      for (auto [side, isNew] :
           {std::pair<StringRef, bool>("on the left", !isReversed), {"on the right", isReversed}})
        if (size_t at = change.detail.rfind(side.str()); at != std::string::npos)
          change.detail.replace(at, side.size(), isNew ? "after the change" : "before the change");
    }
  return change;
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
  if (before)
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
