#include "jobs/compare/SpeltTokens.h"

#include "syntax/Conditionals.h"

namespace sparql_tidy {

using syntax::Tok;

std::string spellingOfHole(const syntax::Hole &hole, StringRef text) {
  StringRef written = hole.span.in(text);
  if (!llvm::is_contained({"{{x}}", "{{{x}}}", "{%x%}"}, hole.shape) ||
      written.find_first_of("\\`") != StringRef::npos)
    return written.str();
  size_t delimiter = hole.shape.size() / 2;
  std::string spelling;
  char quote = 0;
  for (size_t at = 0; at < written.size(); ++at) {
    char c = written[at];
    if (quote || !llvm::isSpace(c)) {
      if (c == quote)
        quote = 0;
      else if (!quote && (c == '"' || c == '\''))
        quote = c;
      spelling += c;
      continue;
    }
    char before = spelling.back(), after = written[at + 1];
    // `{{- x}}` trims the text before it, and `{{ -x }}` is a negation.
    bool isAtStart = spelling.size() == delimiter && syntax::isWordCharacter(after);
    bool isAtEnd = at + 1 + delimiter == written.size() && !StringRef("-+~").contains(before);
    if (!llvm::isSpace(after) && !isAtStart && !isAtEnd && !StringRef("(,|").contains(before) &&
        !StringRef("),|").contains(after))
      spelling += ' ';
  }
  return spelling;
}

/// A statement without its opening delimiter.
static StringRef insideOfStatement(StringRef spelling) { return spelling.ltrim("{<%#-+~ "); }

bool isImport(StringRef spelling) {
  StringRef inside = insideOfStatement(spelling);
  return spelling.starts_with("{%") && spelling.find("%}") + 2 == spelling.size() &&
         (inside.starts_with("import ") || inside.starts_with("from "));
}

namespace {

class TokenSpeller {
public:
  TokenSpeller(StringRef text, const Job &job) : job_(job) { fillHoles(text); }

  std::optional<SpeltTokens> run() {
    Diagnostics errors;
    std::vector<syntax::Token> tokens = syntax::lex(filled_, job_.options.language, errors);
    if (!errors.empty())
      return std::nullopt;
    uint32_t end = 0;
    for (const syntax::Token &token : tokens) {
      for (Span comment : syntax::commentsIn(filled_, {end, token.span.begin}))
        addComment(comment);
      if (token.kind != Tok::End)
        addToken(token, end > 0 && end == token.span.begin);
      end = token.span.end;
    }
    // With any decorator at all, grlc takes `?_x` for a parameter.
    if (hasDecorator_ && llvm::any_of(result_.tokens, [](const SpeltToken &token) {
          return token.kind == Tok::Variable && token.text[1] == '_';
        }))
      result_.decorators.emplace_back("#+");
    return std::move(result_);
  }

private:
  struct SpeltHole {
    Span span;
    bool isStatement, isPositional;
  };

  void fillHoles(StringRef text) {
    std::vector<syntax::Hole> holes;
    if (!job_.holeShapes.empty())
      holes = syntax::findHoles(
          text, {job_.holeShapes, job_.settings.interpolations, job_.settings.given},
          job_.options.language);
    uint32_t copied = 0;
    for (const syntax::Hole &hole : holes) {
      StringRef before = text.slice(copied, hole.span.begin), written = hole.span.in(text);
      bool isRemark = hole.shape == "{%x%}" && written.starts_with("{#");
      if (isRemark && written.starts_with("{#-"))
        before = before.rtrim();
      spelt_ += before;
      filled_ += before;
      copied = hole.span.end;
      if (!isRemark)
        addHole(hole, text);
      else if (written.ends_with("-#}"))
        copied = text.size() - text.substr(copied).ltrim().size();
    }
    spelt_ += text.substr(copied);
    filled_ += text.substr(copied);
  }

  void addHole(const syntax::Hole &hole, StringRef text) {
    std::string spelling = spellingOfHole(hole, text);
    auto begin = static_cast<uint32_t>(spelt_.size());
    bool isPositional = hole.shape == "%s" ? !StringRef(spelling).starts_with("%(")
                                           : llvm::none_of(spelling, llvm::isAlpha);
    SpeltHole added{{begin, static_cast<uint32_t>(begin + spelling.size())},
                    syntax::isStatement(hole, text),
                    isPositional};
    holes_.push_back(added);
    spelt_ += spelling;
    filled_.append(spelling.size(), 'z');
    result_.asides += spelling + " ";
    result_.hasPositionalHoles |= added.isPositional;
    doublesBraces_ |= hole.shape == "{x}";
    if (!added.isStatement)
      return;
    result_.hasStatements |= !isImport(spelling);
    StringRef inside = insideOfStatement(spelling);
    StringRef word = inside.take_while(llvm::isAlpha);
    if (llvm::is_contained({"raw", "verbatim", "filter", "call"}, word))
      result_.dependsOnLayout = true;
    if (llvm::is_contained({"macro", "capture", "define"}, word) ||
        (word == "set" && !inside.contains('=')))
      macros_.push_back(
          inside.substr(word.size()).ltrim(" \"").take_while(syntax::isWordCharacter).str());
  }

  ArrayRef<SpeltHole> holesIn(Span span) const {
    ArrayRef<SpeltHole> all = holes_;
    return {llvm::partition_point(all, [&](auto &hole) { return hole.span.end <= span.begin; }),
            llvm::partition_point(all, [&](auto &hole) { return hole.span.begin < span.end; })};
  }

  void addComment(Span span) {
    StringRef comment = span.in(spelt_).rtrim();
    for (const SpeltHole &hole : holesIn(span)) {
      result_.dependsOnLayout |= hole.isStatement;
      if (hole.isPositional)
        result_.tokens.push_back({Tok::End, hole.span.in(spelt_).str()});
    }
    // `{%-` takes away the line end that closes the comment.
    StringRef next = StringRef(spelt_).substr(span.end).ltrim();
    for (StringRef trimming : {"{%-", "{{-", "{{~", "<%_"})
      result_.dependsOnLayout |= next.starts_with(trimming);
    if (comment.contains("#pragma") || syntax::hasEscapedLineBreak(comment) ||
        comment.ltrim("# \t").starts_with_insensitive("pragma ")) {
      result_.tokens.push_back({Tok::End, comment.str()});
      result_.asides += comment;
    } else if (comment.consume_front("#+")) {
      addDecorator(comment);
    }
  }

  /// The decorators are the lines of one YAML mapping.
  void addDecorator(StringRef line) {
    hasDecorator_ = true;
    StringRef content = line.ltrim();
    if (content.empty())
      return;
    size_t indent = line.size() - content.size();
    if (indent <= keyIndent_ && !content.starts_with("-")) {
      keyIndent_ = indent;
      isInDocumentation_ =
          llvm::is_contained({"summary", "description", "tags"}, content.split(':').first.rtrim());
    }
    if (isInDocumentation_)
      return;
    result_.decorators.push_back(line.str());
    result_.asides += line;
  }

  void addToken(const syntax::Token &token, bool touchesLast) {
    StringRef text = token.span.in(spelt_);
    ArrayRef<SpeltHole> holes = holesIn(token.span);
    SpeltToken added{token.kind, text.str(), !holes.empty()};
    if (holes.empty() && (syntax::isKeyword(token.kind) || token.kind == Tok::FunctionName))
      added.text = text.upper();
    bool isQuoted = token.kind == Tok::String || token.kind == Tok::Iri;
    for (const SpeltHole &hole : holes) {
      auto callsMacro = [&](StringRef name) { return hole.span.in(spelt_).contains(name); };
      if (isQuoted)
        result_.dependsOnLayout |= hole.isStatement || llvm::any_of(macros_, callsMacro);
      else if (hole.isStatement || token.kind != Tok::PrefixedName ||
               hole.span.begin < token.span.begin + token.span.in(filled_).find(':'))
        added.isLoneHole = true;
    }
    added.isGlued = touchesLast && mayMerge(result_.tokens.back(), added, token.span.end);
    result_.tokens.push_back(std::move(added));
  }

  bool mayMerge(const SpeltToken &first, const SpeltToken &second, uint32_t end) const {
    // In a format string, `{{` is one brace and `{ {` is none.
    if (first.kind == second.kind &&
        (first.kind == Tok::LeftBrace || first.kind == Tok::RightBrace))
      return doublesBraces_;
    auto isOpen = [](const SpeltToken &token) {
      return token.hasHole && token.kind != Tok::String && token.kind != Tok::Iri;
    };
    auto standsAlone = [](const SpeltToken &token) {
      return llvm::is_contained({Tok::LeftBrace, Tok::RightBrace, Tok::LeftParen, Tok::RightParen,
                                 Tok::LeftBracket, Tok::RightBracket, Tok::Comma, Tok::Semicolon},
                                token.kind);
    };
    bool isFullStop = second.kind == Tok::Dot &&
                      (end == filled_.size() || llvm::isSpace(filled_[end]) || filled_[end] == '}');
    return (isOpen(first) || isOpen(second)) && !standsAlone(first) && !standsAlone(second) &&
           !isFullStop;
  }

  const Job &job_;
  /// The text with each hole in its plainest spelling, and the same with letters for the holes.
  std::string spelt_, filled_;
  std::vector<SpeltHole> holes_;
  std::vector<std::string> macros_;
  bool doublesBraces_ = false;
  bool hasDecorator_ = false, isInDocumentation_ = false;
  size_t keyIndent_ = SIZE_MAX;
  SpeltTokens result_;
};

} // namespace

std::optional<SpeltTokens> spellTokens(StringRef text, const Job &job) {
  return TokenSpeller(text, job).run();
}

} // namespace sparql_tidy
