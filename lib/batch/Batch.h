#pragma once

#include "jobs/Evaluate.h"

namespace sparql_tidy {

/// One stream of the `batch` protocol.
class BatchSession {
public:
  explicit BatchSession(Settings defaults) : defaults(std::move(defaults)) {}
  /// The reply to one line, without a line ending.
  std::string serve(StringRef line);
  /// Remembers the last one, which the next request is likely to repeat.
  Expected<std::shared_ptr<const schema::Schema>> schemaOf(StringRef text, StringRef base);
  /// Likewise.
  Expected<std::shared_ptr<const summary::Summary>> summaryOf(StringRef text);

  const Settings defaults;

private:
  DataFile lastSource_;
  std::shared_ptr<const schema::Schema> lastSchema_;
  std::string lastSummaryText_;
  std::shared_ptr<const summary::Summary> lastSummary_;
};
/// A reply to a line that could not be read at all.
std::string errorReply(StringRef message);

} // namespace sparql_tidy
