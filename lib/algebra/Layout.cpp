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
  return {gap.begin, gap.begin + static_cast<uint32_t>(line.contains('#') ? line.size() : 0)};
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

std::string Layout::group(ArrayRef<Piece> pieces, const syntax::Node *source) {
  StringRef outer = indentOf(source);
  std::string inner = outer.str() + indentUnit_;
  bool multiline = source ? hasLineBreak(tree_.textOf(source))
                          : pieces.size() > 1 && hasLineBreak(tree_.text.rtrim());
  uint32_t nextToken = source ? source->firstToken + 1 : 0;
  bool opensInline = source && !hasLineBreak(tree_.gapBefore(nextToken).in(tree_.text));
  if (source)
    for (const syntax::Node *element : llvm::reverse(source->children))
      if (hasLineBreak(tree_.gapBefore(element->firstToken).in(tree_.text)))
        inner = indentOf(element);

  std::string out = "{";
  if (source)
    out += take(trailing(nextToken));
  bool inComment = out.size() > 1;
  auto placeOrphans = [&](uint32_t before) {
    size_t size = out.size();
    if (source)
      putOrphans({source->span.begin, std::min(before, source->span.end)}, inner, out);
    inComment |= out.size() > size;
  };
  for (const Piece &piece : pieces) {
    if (piece.hasSource())
      placeOrphans(tree_.tokens[piece.firstToken].span.begin);
    Span gap = piece.hasSource() && piece.takesLeading ? leading(piece.firstToken) : Span();
    bool inPlace = !gap.empty() && piece.firstToken == nextToken &&
                   ((source && piece.group == source) || !hasLineBreak(gap.in(tree_.text)));
    if (inPlace && (!inComment || hasLineBreak(gap.in(tree_.text).ltrim(" \t").take_front()))) {
      out += take(gap);
      out += piece.text;
    } else {
      StringRef blanks = gap.in(tree_.text).take_until([](char c) { return c == '#'; });
      if (out.size() > 1 && multiline && blanks.count(newline_) > 1)
        breakLine("", out);
      for (Span comment : syntax::commentsIn(tree_.text, gap)) {
        breakLine(inner, out);
        out += take(comment);
        inComment = true;
      }
      if (inComment || (multiline && !(opensInline && out.size() == 1)))
        breakLine(inner, out);
      else
        out += ' ';
      out += shift(piece.text, piece.indent, inner);
    }
    if (piece.needsDot && &piece != &pieces.back() && (&piece)[1].firstToken != piece.endToken)
      out += " .";
    nextToken = piece.endToken;
    StringRef comment = piece.hasSource() && piece.takesTrailing ? take(trailing(nextToken)) : "";
    out += comment;
    inComment = !comment.empty();
  }

  placeOrphans(UINT32_MAX);
  StringRef closing = source ? take(leading(source->endToken - 1)) : "";
  if (hasLineBreak(closing))
    out += closing;
  else if (inComment || (!source && multiline))
    breakLine(outer, out);
  else
    out += source ? closing : " ";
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
