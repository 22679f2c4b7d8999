#pragma once

#include "syntax/FormatOptions.h"
#include "syntax/Tree.h"

namespace sparql_tidy::syntax {

/// Writes the tokens of a tree in order, with the gaps asked for and the comments that they had.
/// A gap is one space unless something else is asked for.
class TokenWriter {
public:
  TokenWriter(const Tree &tree, const FormatOptions &options);

  void tight() {
    if (gap_ == Space)
      gap_ = Tight;
  }
  /// A blank line that was here stays.
  void newLine(unsigned indentation);
  /// For a closing bracket: the comments before it are indented like the lines above.
  void closeLine(unsigned indentation);
  void blankLine() { gap_ = Blank; }

  void write(uint32_t token);
  /// Leaves out the token, but not its comments.
  void skip(uint32_t token) { collectComments(token); }
  /// Text of its own, straight after the last token.
  void insert(StringRef text) { text_ += text; }
  std::string finish();

  /// Whether a range of tokens would fit on the current line.
  bool fits(uint32_t first, uint32_t end) const;
  /// In the gaps before the tokens of a range.
  bool hasComment(uint32_t first, uint32_t end) const {
    return first < end && commentsBefore_[end] > commentsBefore_[first];
  }

  unsigned indent = 0;

private:
  enum Gap : uint8_t { Tight, Space, Line, Closing, Blank };
  struct Comment {
    StringRef text;
    bool ownsLine, followsBlank;
  };
  void collectComments(uint32_t token);
  void breakLine(unsigned indentation, bool blank);
  void writeGap();

  const Tree &tree_;
  FormatOptions options_;
  StringRef newline_;
  /// Running sums over the tokens.
  std::vector<uint32_t> widthBefore_, commentsBefore_;
  std::string text_;
  /// Where the text of the current line starts, and in which column.
  size_t lineStart_ = 0;
  unsigned lineIndent_ = 0;
  Gap gap_ = Tight;
  SmallVector<Comment, 2> comments_;
  bool sawBlank_ = false;
};

} // namespace sparql_tidy::syntax
