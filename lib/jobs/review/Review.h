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
    Unknown,
    /// Only the new version parses.
    Repaired,
    /// Only the old version parses.
    Broken
  };
  /// The expected time of each version, in milliseconds.
  struct Cost {
    double before, after;
  };

  Kind kind;
  /// Where it starts in a file with embedded queries; zero if the file is the query.
  uint32_t line = 0;
  /// The proof, the difference or the reason.
  std::string detail = {};
  /// The new query is its left.
  std::optional<Comparison> counterexample = {};
  /// What was changed, in the author's terms, whatever the verdict.
  std::vector<std::string> edits = {};
  /// Only comments and layout differ.
  bool isLayoutOnly = false;
  /// Of an update, what it now does otherwise, such as "this now deletes more".
  std::string effect = {};
  /// On some dataset it deletes a triple that the old version kept.
  bool deletesMore = false;
  /// Only if the summary says that the new version is far more costly.
  std::optional<Cost> costlier = {};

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
