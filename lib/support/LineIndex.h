#pragma once

#include "support/Span.h"

namespace sparql_tidy {

enum class ColumnUnit : uint8_t { Characters, Utf16, Bytes };

/// Counted from 1.
struct Position {
  uint32_t line = 1;
  uint32_t column = 1;
};

/// Converts between offsets and positions. LF, CRLF and a lone CR each end a line.
class LineIndex {
public:
  explicit LineIndex(StringRef text);

  Position position(uint32_t offset, ColumnUnit unit = ColumnUnit::Characters) const;
  /// A position past the end of its line, or of the text, is moved back to that end.
  uint32_t offset(Position position, ColumnUnit unit = ColumnUnit::Characters) const;
  /// The line without its ending.
  Span line(uint32_t number) const;
  uint32_t lineOf(uint32_t offset) const;
  StringRef text() const { return text_; }

private:
  StringRef text_;
  SmallVector<uint32_t, 32> starts_;
};

/// The first line ending of `text`, or LF if it has none.
StringRef lineEnding(StringRef text);
/// The blanks that start the line holding `offset`.
StringRef indentationAt(StringRef text, uint32_t offset);

} // namespace sparql_tidy
