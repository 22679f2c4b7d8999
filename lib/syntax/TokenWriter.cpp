#include "syntax/TokenWriter.h"

#include "support/LineIndex.h"
#include "support/Text.h"
#include "syntax/Spelling.h"

namespace sparql_tidy::syntax {

static size_t lineBreaksIn(StringRef text) {
  return text.count('\n') + text.count('\r') - text.count("\r\n");
}

TokenWriter::TokenWriter(const Tree &tree, const FormatOptions &options)
    : tree_(tree), options_(options), newline_(lineEnding(tree.text)), widthBefore_{0},
      commentsBefore_{0} {
  for (auto [index, token] : llvm::enumerate(tree.tokens)) {
    // What is dropped or added must not count, or a second run would decide otherwise.
    bool isSeparator = token.kind == Tok::Dot || token.kind == Tok::Semicolon;
    bool isTight = llvm::is_contained({Tok::LeftParen, Tok::RightParen, Tok::FunctionName,
                                       Tok::Comma, Tok::Slash, Tok::Bar, Tok::Language},
                                      token.kind);
    size_t spaces = isTight ? 0 : 1;
    size_t width = isSeparator ? 0 : countCharacters(token.span.in(tree.text)) + spaces;
    widthBefore_.push_back(widthBefore_.back() + width);
    bool followsComment = tree.gapBefore(index).in(tree.text).contains('#');
    commentsBefore_.push_back(commentsBefore_.back() + (followsComment ? 1 : 0));
  }
}

bool TokenWriter::fits(uint32_t first, uint32_t end) const {
  constexpr size_t MostBytesPerCharacter = 4;
  size_t page = options_.pageWidth;
  StringRef line = StringRef(text_).substr(lineStart_, page * MostBytesPerCharacter);
  size_t column = gap_ >= Line ? indent : lineIndent_ + countCharacters(line);
  return page == 0 || column + widthBefore_[end] - widthBefore_[first] < page;
}

void TokenWriter::newLine(unsigned indentation) {
  gap_ = std::max(gap_, Line);
  indent = indentation;
}

void TokenWriter::closeLine(unsigned indentation) {
  gap_ = Closing;
  indent = indentation;
}

void TokenWriter::collectComments(uint32_t token) {
  Span gap = tree_.gapBefore(token);
  for (Span comment : commentsIn(tree_.text, gap)) {
    size_t breaks = lineBreaksIn(tree_.text.slice(gap.begin, comment.begin));
    comments_.push_back({comment.in(tree_.text).rtrim(" \t"),
                         breaks > 0 || token == 0 || !comments_.empty(),
                         breaks > 1 || std::exchange(sawBlank_, false)});
    gap.begin = comment.end;
  }
  sawBlank_ |= lineBreaksIn(gap.in(tree_.text)) > 1;
}

void TokenWriter::breakLine(unsigned indentation, bool blank) {
  if (!text_.empty()) {
    text_ += newline_;
    if (blank)
      text_ += newline_;
  }
  unsigned tabs = options_.usesTabs ? indentation / options_.tabWidth : 0;
  text_.append(tabs, '\t');
  text_.append(indentation - tabs * options_.tabWidth, ' ');
  lineStart_ = text_.size();
  lineIndent_ = indentation;
}

void TokenWriter::writeGap() {
  bool followsBlank = std::exchange(sawBlank_, false);
  bool needsBlank = gap_ == Blank;
  unsigned inner =
      indent + (!text_.empty() && (gap_ < Line || gap_ == Closing) ? options_.indentWidth : 0);
  for (const Comment &comment : comments_) {
    if (comment.ownsLine)
      breakLine(inner, std::exchange(needsBlank, false) || comment.followsBlank);
    else
      text_ += "  ";
    text_ += comment.text;
  }
  if (gap_ >= Line || !comments_.empty())
    breakLine(gap_ == Closing ? indent : inner, needsBlank || followsBlank);
  else if (gap_ == Space)
    text_ += ' ';
  comments_.clear();
  gap_ = Space;
}

void TokenWriter::write(uint32_t token) {
  collectComments(token);
  writeGap();
  const Token &written = tree_.tokens[token];
  StringRef text = tree_.textOf(token);
  if (!isCaseless(written.kind) || options_.keywordCase == KeywordCase::Keep)
    text_ += text;
  else if (options_.keywordCase == KeywordCase::Lower)
    text_ += lowerSpelling(standardSpelling(written, text));
  else
    text_ += standardSpelling(written, text);
}

std::string TokenWriter::finish() {
  newLine(0);
  collectComments(tree_.tokens.size() - 1);
  sawBlank_ = false; // Blank lines at the end of the text go.
  writeGap();
  return std::move(text_);
}

} // namespace sparql_tidy::syntax
