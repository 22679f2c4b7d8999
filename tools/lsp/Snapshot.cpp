#include "lsp/Snapshot.h"

namespace sparql_tidy::lsp {

Snapshot::Snapshot(std::string uri, int64_t version, std::string text, const DocumentKind *kind,
                   Settings settings, FormatOptions formatOptions, ColumnUnit unit)
    : uri(std::move(uri)), version(version), text(std::move(text)), kind(kind), unit(unit),
      lines(this->text), settings(std::move(settings)), formatOptions(formatOptions) {
  this->settings.cancelled = &outdated;
}

std::optional<uint32_t> Snapshot::offsetIn(const LineIndex &lines, const json::Value *position,
                                           ColumnUnit unit) {
  const json::Object *fields = position ? position->getAsObject() : nullptr;
  int64_t line = fields ? fields->getInteger("line").value_or(-1) : -1;
  int64_t column = fields ? fields->getInteger("character").value_or(-1) : -1;
  if (line < 0 || column < 0)
    return std::nullopt;
  auto fromOne = [](int64_t value) {
    return static_cast<uint32_t>(std::min<int64_t>(value, INT32_MAX)) + 1;
  };
  return lines.offset({fromOne(line), fromOne(column)}, unit);
}

std::optional<Span> Snapshot::spanIn(const LineIndex &lines, const json::Value *range,
                                     ColumnUnit unit) {
  const json::Object *fields = range ? range->getAsObject() : nullptr;
  std::optional<uint32_t> begin =
      fields ? offsetIn(lines, fields->get("start"), unit) : std::nullopt;
  std::optional<uint32_t> end = fields ? offsetIn(lines, fields->get("end"), unit) : std::nullopt;
  return begin && end && *begin <= *end ? std::optional(Span{*begin, *end}) : std::nullopt;
}

json::Object Snapshot::position(uint32_t offset) const {
  Position place = lines.position(offset, unit);
  return json::Object{{"line", place.line - 1}, {"character", place.column - 1}};
}

} // namespace sparql_tidy::lsp
