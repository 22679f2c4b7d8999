// What the text and the Markdown of a review both say. Nothing here is escaped yet.
#pragma once

#include "jobs/review/Review.h"
#include "report/Counterexample.h"

namespace sparql_tidy {

std::string placeOf(const FileReview &review, const QueryChange &change);
/// What follows the verdict.
std::string sentenceOf(const QueryChange &change);
/// Whether there is no more to say than that comments and layout have changed.
bool isQuiet(const QueryChange &change);
std::string costWarning(const QueryChange::Cost &cost);
/// Empty if there is no counterexample.
std::vector<ExampleSection> exampleOf(const QueryChange &change);

} // namespace sparql_tidy
