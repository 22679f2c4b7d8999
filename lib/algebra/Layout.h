// Lays out the elements of a changed group, with the comments and spacing that they had.
#pragma once

#include "syntax/Tree.h"

namespace sparql_tidy {

/// One element of a group.
struct Piece {
  /// Its later lines are indented as if its first line were indented by `indent`.
  std::string text;
  StringRef indent = {};
  /// The tokens whose surrounding comments it takes along; none if it is new.
  uint32_t firstToken = 0, endToken = 0;
  /// Triples without their final dot.
  bool needsDot = false;
  /// False for a part of a statement that leaves the comments above to the first part.
  bool takesLeading = true;
  /// False for what ended a query: the comment after it stays there.
  bool takesTrailing = true;

  /// The group that it was written in.
  const syntax::Node *group = nullptr;
  /// For a later item of a `;` or `,` list: what its line is indented by beyond `indent`.
  std::optional<StringRef> hang = {};

  bool hasSource() const { return endToken > firstToken; }
};

/// Keeps account of the comments that have been written, so that a second pass can put back those
/// whose pattern is gone.
class Layout {
public:
  explicit Layout(const syntax::Tree &tree);

  /// Source text that is going into the output.
  StringRef take(Span span);
  /// `text` in the place of `element` and of the dot after it.
  Piece piece(const syntax::Node *element, std::string text);
  StringRef indentOf(const syntax::Node *node) const;
  /// `text`, laid out for a line indented by `from`, for one indented by `to`.
  static std::string shift(StringRef text, StringRef from, StringRef to);

  /// `source` is the group that this one replaces, if any. The result is laid out for the line on
  /// which `source` starts, or else for no indentation.
  std::string group(ArrayRef<Piece> pieces, const syntax::Node *source);

  /// Marks the comments in `region` that were not taken; true if there are any.
  bool findOrphans(Span region);

private:
  struct Draft;

  /// The blanks and comment that end the line of the token before `token`.
  Span trailing(uint32_t token) const;
  /// The rest of the gap before `token`.
  Span leading(uint32_t token) const;
  /// Writes `piece` after the comments and the space that go before it.
  void put(const Piece &piece, Draft &draft);
  void putOrphans(Span region, StringRef indent, std::string &out);
  void breakLine(StringRef indent, std::string &out) const;

  const syntax::Tree &tree_;
  StringRef newline_;
  std::string indentUnit_;
  std::vector<Span> taken_;
  std::vector<Span> orphans_;
};

} // namespace sparql_tidy
