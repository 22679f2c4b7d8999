#pragma once

#include "jobs/review/Review.h"

namespace sparql_tidy {

struct ReviewReport {
  ArrayRef<FileReview> files;
  /// Whether the output is a terminal that takes colour.
  bool colour = false;
};

struct ReviewFormat {
  /// As `review --format` takes it.
  StringRef name;
  void (*write)(raw_ostream &out, const ReviewReport &report);
};

/// The default comes first.
ArrayRef<ReviewFormat> reviewFormats();

} // namespace sparql_tidy
