#include "report/review/Wording.h"

#include "support/Text.h"

namespace sparql_tidy {

std::string placeOf(const FileReview &review, const QueryChange &change) {
  return review.file.path + (change.line ? ":" + std::to_string(change.line) : "") +
         (review.oldPath.empty() ? "" : " (was " + review.oldPath + ")");
}

bool isQuiet(const QueryChange &change) {
  return change.isLayoutOnly && !change.mayChangeAnswers() && !change.costlier;
}

std::string sentenceOf(const QueryChange &change) {
  if (isQuiet(change))
    return "only comments and layout changed";
  if (change.kind == QueryChange::Unknown && change.effect.empty())
    return change.detail;
  std::string headline = change.effect.empty() ? change.description().str() : change.effect;
  // The detail of a counterexample introduces it.
  if (change.counterexample || change.detail.empty())
    return headline;
  return headline + (change.kind == QueryChange::Equivalent ? ", proved by " : "; ") +
         change.detail;
}

std::string costWarning(const QueryChange::Cost &cost) {
  return "the new version is far more costly: an expected " + roundFigure(cost.after) +
         " ms, up from " + roundFigure(cost.before) + " ms";
}

std::vector<ExampleSection> exampleOf(const QueryChange &change) {
  if (!change.counterexample)
    return {};
  return change.counterexample->isOfUpdates
             ? sectionsOf(*change.counterexample, "the new update", "the old update")
             : sectionsOf(*change.counterexample, "the new query", "the old query");
}

} // namespace sparql_tidy
