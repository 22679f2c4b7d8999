#pragma once

#include "report/ReviewReport.h"

namespace sparql_tidy {

/// A review as one comment on a pull request: the most serious first, and never too long for one.
void writeReviewMarkdown(raw_ostream &out, const ReviewReport &report);

} // namespace sparql_tidy
