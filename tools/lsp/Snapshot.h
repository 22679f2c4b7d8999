#pragma once

#include "jobs/Document.h"
#include "report/ResultJson.h"

namespace sparql_tidy::lsp {

/// One version of an open document. Only `outdated` changes, so the worker can read it freely.
class Snapshot {
public:
  Snapshot(std::string uri, int64_t version, std::string text, const DocumentKind *kind,
           Settings settings, FormatOptions formatOptions, ColumnUnit unit);

  /// Nothing if `position` is not one.
  std::optional<uint32_t> offset(const json::Value *position) const {
    return offsetIn(lines, position, unit);
  }
  std::optional<Span> span(const json::Value *range) const { return spanIn(lines, range, unit); }
  json::Object position(uint32_t offset) const;
  json::Object range(Span span) const {
    return json::Object{{"start", position(span.begin)}, {"end", position(span.end)}};
  }
  json::Object location(Span span) const {
    return json::Object{{"uri", uri}, {"range", range(span)}};
  }
  json::Object edit(const TextEdit &change) const {
    return json::Object{{"range", range(change.span)}, {"newText", jsonText(change.replacement)}};
  }

  static std::optional<uint32_t> offsetIn(const LineIndex &lines, const json::Value *position,
                                          ColumnUnit unit);
  static std::optional<Span> spanIn(const LineIndex &lines, const json::Value *range,
                                    ColumnUnit unit);

  const std::string uri;
  const int64_t version;
  const std::string text;
  const DocumentKind *const kind;
  const ColumnUnit unit;
  const LineIndex lines;
  Settings settings;
  const FormatOptions formatOptions;
  /// Set by the next edit; it cancels the work on this version.
  mutable std::atomic<bool> outdated = false;
};

} // namespace sparql_tidy::lsp
