// The queries in the code fences of a Markdown file.
#include "api/Document.h"
#include "support/LineIndex.h"
#include "syntax/Lexer.h"

namespace sparql_tidy {

/// Documents also show loose patterns and clauses, which are no mistake there.
static bool isWholeQuery(StringRef text) {
  using syntax::Tok;
  Diagnostics ignored;
  std::vector<syntax::Token> tokens = syntax::lex(text, {}, ignored);
  auto startsOperation = [](const syntax::Token &token) {
    return llvm::is_contained({Tok::Select, Tok::Construct, Tok::Ask, Tok::Describe, Tok::Insert,
                               Tok::Delete, Tok::With, Tok::Load, Tok::Clear, Tok::Drop,
                               Tok::Create, Tok::Add, Tok::Move, Tok::Copy},
                              token.kind);
  };
  bool hasEllipsis = llvm::any_of(tokens, [&](const syntax::Token &token) {
    return text.substr(token.span.begin).starts_with("...") || token.span.in(text) == "…";
  });
  bool hasPrologue =
      llvm::is_contained({Tok::Prefix, Tok::Base, Tok::Version, Tok::Define}, tokens[0].kind);
  return !hasEllipsis &&
         (hasPrologue ? llvm::any_of(tokens, startsOperation) : startsOperation(tokens[0]));
}

std::vector<EmbeddedQuery> queriesInMarkdown(StringRef text) {
  std::vector<EmbeddedQuery> queries;
  LineIndex lines(text);
  uint32_t lastLine = lines.lineOf(text.size());
  for (uint32_t number = 1; number <= lastLine; ++number) {
    StringRef line = lines.line(number).in(text);
    StringRef rest = line.ltrim("> \t");
    std::string margin = line.drop_back(rest.size()).str();
    if (StringRef item = rest.drop_while(llvm::isDigit);
        item.size() > 1 && StringRef("-*+.)").contains(item[0]) && item[1] == ' ') {
      rest = item.drop_front().ltrim();
      margin.resize(line.size() - rest.size(), ' ');
    }
    StringRef fence =
        rest.take_while([&](char c) { return c == rest[0] && (c == '`' || c == '~'); });
    StringRef info = rest.drop_front(fence.size());
    if (fence.size() < 3 || (fence[0] == '`' && info.contains('`')))
      continue;
    EmbeddedQuery query{.text = "", .margin = margin};
    uint32_t end = text.size();
    query.firstLine = number < lastLine ? lines.line(number + 1).begin : end;
    bool isClosed = false;
    while (++number <= lastLine) {
      Span span = lines.line(number);
      StringRef content = span.in(text);
      size_t shared =
          std::mismatch(margin.begin(), margin.end(), content.begin(), content.end()).first -
          margin.begin();
      StringRef closing = content.drop_front(shared).trim(" \t");
      isClosed = closing.starts_with(fence) && closing.ltrim(fence[0]).empty();
      query.isRagged |= shared < margin.size() && shared < content.size();
      if (isClosed || StringRef(margin).drop_front(shared).contains('>')) {
        end = span.begin + shared;
        break;
      }
      for (uint32_t at = span.begin + shared,
                    next = number < lastLine ? lines.line(number + 1).begin : text.size();
           at < next; ++at) {
        query.text += text[at];
        query.offsets.push_back(at);
      }
    }
    query.offsets.push_back(end);
    query.isRagged |= !isClosed;
    StringRef language = info.ltrim(" \t{.").take_while(llvm::isAlpha);
    if ((language.equals_insensitive("sparql") || language.equals_insensitive("rq")) &&
        isWholeQuery(query.text))
      queries.push_back(std::move(query));
  }
  return queries;
}

} // namespace sparql_tidy
