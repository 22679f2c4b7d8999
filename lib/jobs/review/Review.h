// What a change did to the queries of a file.
#pragma once

#include "jobs/CheckedFile.h"
#include "jobs/Document.h"
#include "jobs/compare/Compare.h"

namespace sparql_tidy {

struct QueryChange {
  enum Kind : uint8_t {
    Added,
    Removed,
    Equivalent,
    SameSet,
    Narrower,
    Wider,
    LessDetailed,
    MoreDetailed,
    Different,
    Unknown
  };
  Kind kind;
  /// Where it starts in a file with embedded queries; zero if the file is the query.
  uint32_t line = 0;
  /// The proof, the difference or the reason.
  std::string detail = {};
  /// The new query is its left.
  std::optional<Comparison> counterexample = {};

  StringRef name() const;
  StringRef description() const;
  bool mayChangeAnswers() const { return kind > Equivalent; }
};

struct FileReview {
  /// With the findings that the change brought.
  CheckedFile file;
  /// Empty unless it was renamed.
  std::string oldPath;
  std::vector<QueryChange> changes;
};

/// A text is absent if the file did not exist.
FileReview reviewFile(StringRef path, const DocumentKind *kind, std::optional<StringRef> before,
                      std::optional<StringRef> after, const Settings &settings);
} // namespace sparql_tidy
