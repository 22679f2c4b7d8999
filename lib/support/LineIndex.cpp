#include "support/LineIndex.h"

namespace sparql_tidy {

static bool continuesCharacter(char byte) { return (static_cast<uint8_t>(byte) & 0xC0) == 0x80; }

static unsigned unitsStartedBy(char byte, ColumnUnit unit) {
  if (unit == ColumnUnit::Bytes)
    return 1;
  if (continuesCharacter(byte))
    return 0;
  return unit == ColumnUnit::Utf16 && static_cast<uint8_t>(byte) >= 0xF0 ? 2 : 1;
}

LineIndex::LineIndex(StringRef text) : text_(text), starts_{0} {
  for (uint32_t at = 0; at < text.size(); ++at)
    if (text[at] == '\n' || (text[at] == '\r' && !text.substr(at + 1).starts_with("\n")))
      starts_.push_back(at + 1);
}

uint32_t LineIndex::lineOf(uint32_t offset) const {
  return llvm::upper_bound(starts_, offset) - starts_.begin();
}

Position LineIndex::position(uint32_t offset, ColumnUnit unit) const {
  Position result{lineOf(offset), 1};
  for (char byte : text_.slice(starts_[result.line - 1], offset))
    result.column += unitsStartedBy(byte, unit);
  return result;
}

uint32_t LineIndex::offset(Position position, ColumnUnit unit) const {
  if (position.line > starts_.size())
    return text_.size();
  Span span = line(std::max(position.line, 1U));
  uint32_t at = span.begin;
  for (uint32_t column = 1;
       at < span.end && (column < position.column || continuesCharacter(text_[at])); ++at)
    column += unitsStartedBy(text_[at], unit);
  return at;
}

Span LineIndex::line(uint32_t number) const {
  uint32_t begin = starts_[number - 1];
  size_t end = number < starts_.size() ? starts_[number] : text_.size();
  return {begin, begin + static_cast<uint32_t>(text_.slice(begin, end).rtrim("\r\n").size())};
}

StringRef lineEnding(StringRef text) {
  StringRef rest = text.substr(text.find_first_of("\r\n"));
  if (rest.starts_with("\r\n"))
    return "\r\n";
  return rest.starts_with("\r") ? "\r" : "\n";
}

StringRef indentationAt(StringRef text, uint32_t offset) {
  // Far into a very long line, its indentation is not worth the search.
  constexpr uint32_t Farthest = 1000;
  size_t start = offset;
  for (; start > 0 && text[start - 1] != '\n' && text[start - 1] != '\r'; --start)
    if (offset - start == Farthest)
      return "";
  return text.substr(start).take_while([](char c) { return c == ' ' || c == '\t'; });
}

} // namespace sparql_tidy
