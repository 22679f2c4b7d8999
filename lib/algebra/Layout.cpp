#include "algebra/Layout.h"

#include "support/LineIndex.h"

namespace sparql_tidy {

static bool hasLineBreak(StringRef text) { return text.find_first_of("\r\n") != StringRef::npos; }

Layout::Layout(const syntax::Tree &tree) : tree_(tree), newline_(lineEnding(tree.text)) {
  for (uint32_t token = 1; token < tree.tokens.size() && indentUnit_.empty(); ++token)
    if (tree.tokens[token - 1].kind == syntax::Tok::LeftBrace &&
        hasLineBreak(tree.gapBefore(token).in(tree.text)))
      indentUnit_ = indentationAt(tree.text, tree.tokens[token].span.begin)
                        .substr(indentationAt(tree.text, tree.gapBefore(token).begin).size());
  if (indentUnit_.empty())
    indentUnit_ = "  ";
}

StringRef Layout::take(Span span) {
  taken_.push_back(span);
  return span.in(tree_.text);
}

StringRef Layout::indentOf(const syntax::Node *node) const {
  return node ? indentationAt(tree_.text, node->span.begin) : "";
}

Piece Layout::piece(const syntax::Node *element, std::string text) {
  if (!element)
    return {std::move(text)};
  Piece result{std::move(text), indentOf(element), element->firstToken, element->endToken};
  result.group = element->parent;
  result.takesTrailing =
      element->kind != syntax::Kind::Values || element->parent->kind == syntax::Kind::Group;
  if (tree_.tokens[element->endToken].kind == syntax::Tok::Dot)
    result.text += take({element->span.end, tree_.tokens[result.endToken++].span.end});
  else
    result.needsDot = element->kind == syntax::Kind::Triples;
  return result;
}

std::string Layout::shift(StringRef text, StringRef from, StringRef to) {
  if (from == to || !hasLineBreak(text))
    return text.str();
  // Only the gaps between tokens may change: the lines of a long string are its value.
  Diagnostics unused;
  std::string result;
  uint32_t done = 0;
  for (const syntax::Token &token : syntax::lex(text, {}, unused)) {
    StringRef gap = text.slice(std::exchange(done, token.span.end), token.span.begin);
    while (hasLineBreak(gap)) {
      size_t end = gap.find_first_of("\r\n") + 1;
      result += gap.take_front(end);
      gap = gap.drop_front(end);
      if (!hasLineBreak(gap.take_front()) && gap.consume_front(from))
        result += to;
    }
    result += gap;
    result += token.span.in(text);
  }
  return result;
}

Span Layout::trailing(uint32_t token) const {
  Span gap = tree_.gapBefore(token);
  StringRef line = gap.in(tree_.text).take_until([](char c) { return c == '\r' || c == '\n'; });
  bool endsLine = line.contains('#') || line.size() < gap.size();
  return {gap.begin, gap.begin + static_cast<uint32_t>(endsLine ? line.size() : 0)};
}

Span Layout::leading(uint32_t token) const {
  return {trailing(token).end, tree_.tokens[token].span.begin};
}

void Layout::breakLine(StringRef indent, std::string &out) const {
  out += newline_;
  out += indent;
}

void Layout::putOrphans(Span region, StringRef indent, std::string &out) {
  llvm::erase_if(orphans_, [&](Span comment) {
    if (!region.contains(comment))
      return false;
    breakLine(indent, out);
    out += take(comment);
    return true;
  });
}

/// A group as far as it has been written.
struct Layout::Draft {
  const syntax::Node *source = nullptr;
  /// The indentation of its elements.
  std::string inner;
  bool multiline = false, opensInline = false;
  /// The token that followed, in the source, what was written last.
  uint32_t nextToken = 0;
  std::string out = "{";
  bool inComment = false;

  bool isEmpty() const { return StringRef(out).rtrim(" \t").size() == 1; }
  /// Goes on with the same line, after `blanks` alone.
  void space(StringRef blanks = " ") {
    out.resize(StringRef(out).rtrim(" \t").size());
    out += blanks;
  }
  void endWith(StringRef trailing) {
    out += trailing;
    inComment = trailing.contains('#');
  }
};

void Layout::put(const Piece &piece, Draft &draft) {
  std::string &out = draft.out;
  Span gap = piece.hasSource() && piece.takesLeading ? leading(piece.firstToken) : Span();
  StringRef gapText = gap.in(tree_.text);
  bool startsLine = hasLineBreak(gapText);
  bool followsBlank = gapText.take_until([](char c) { return c == '#'; }).count(newline_) > 1;
  bool isAtHome = draft.source && piece.group == draft.source;
  bool inPlace = piece.hasSource() && piece.firstToken == draft.nextToken && piece.takesLeading &&
                 (startsLine ? isAtHome : !draft.inComment && (isAtHome || !gap.empty()));
  // What moves within its group keeps its lines as they are, however they are indented.
  bool keepsLines =
      isAtHome && startsLine && !(draft.isEmpty() && (followsBlank || draft.opensInline));
  if (inPlace || keepsLines) {
    out += take(gap);
    out += piece.text;
    return;
  }
  std::string indent = draft.inner + piece.hang.value_or("").str();
  if (!draft.isEmpty() && draft.multiline && followsBlank)
    breakLine("", out);
  for (Span comment : syntax::commentsIn(tree_.text, gap)) {
    breakLine(indent, out);
    out += take(comment);
    draft.inComment = true;
  }
  bool staysOnLine = piece.hang ? !startsLine : draft.opensInline && draft.isEmpty();
  if (draft.inComment || (draft.multiline && !staysOnLine))
    breakLine(indent, out);
  else
    draft.space();
  out += shift(piece.text, piece.indent, draft.inner);
}

std::string Layout::group(ArrayRef<Piece> pieces, const syntax::Node *source) {
  StringRef outer = indentOf(source);
  Draft draft;
  draft.source = source;
  draft.inner = outer.str() + indentUnit_;
  draft.multiline = source ? hasLineBreak(tree_.textOf(source))
                           : pieces.size() > 1 && hasLineBreak(tree_.text.rtrim());
  if (source) {
    draft.nextToken = source->firstToken + 1;
    draft.opensInline = !hasLineBreak(tree_.gapBefore(draft.nextToken).in(tree_.text));
    for (const syntax::Node *element : llvm::reverse(source->children))
      if (hasLineBreak(tree_.gapBefore(element->firstToken).in(tree_.text)))
        draft.inner = indentOf(element);
    draft.endWith(take(trailing(draft.nextToken)));
  }

  std::string &out = draft.out;
  auto placeOrphans = [&](uint32_t before) {
    size_t size = out.size();
    if (source)
      putOrphans({source->span.begin, std::min(before, source->span.end)}, draft.inner, out);
    draft.inComment |= out.size() > size;
  };
  for (const Piece &piece : pieces) {
    if (piece.hasSource())
      placeOrphans(tree_.tokens[piece.firstToken].span.begin);
    put(piece, draft);
    if (piece.needsDot && &piece != &pieces.back() && (&piece)[1].firstToken != piece.endToken)
      out += " .";
    draft.nextToken = piece.endToken;
    draft.endWith(piece.hasSource() && piece.takesTrailing ? take(trailing(piece.endToken)) : "");
  }

  placeOrphans(UINT32_MAX);
  StringRef closing = source ? take(leading(source->endToken - 1)) : "";
  if (hasLineBreak(closing))
    out += closing;
  else if (draft.inComment || (!source && draft.multiline))
    breakLine(outer, out);
  else
    draft.space(source ? closing : " ");
  return out + "}";
}

bool Layout::findOrphans(Span region) {
  llvm::sort(taken_);
  uint32_t coveredUpTo = 0;
  auto next = taken_.begin();
  for (Span comment : tree_.comments()) {
    for (; next != taken_.end() && next->begin <= comment.begin; ++next)
      coveredUpTo = std::max(coveredUpTo, next->end);
    if (region.contains(comment) && comment.end > coveredUpTo)
      orphans_.push_back(comment);
  }
  return !orphans_.empty();
}

} // namespace sparql_tidy
