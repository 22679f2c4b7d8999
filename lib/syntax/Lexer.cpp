#include "syntax/Lexer.h"

#include "support/Limits.h"
#include "support/Text.h"

#include <llvm/Support/Format.h>

#include <cassert>

namespace sparql_tidy::syntax {

#define SPARQL_TIDY_SPELLING(identifier, spelling) spelling,
static constexpr StringRef Punctuation[] = {SPARQL_TIDY_PUNCTUATION(SPARQL_TIDY_SPELLING)};
static constexpr StringRef Keywords[] = {SPARQL_TIDY_KEYWORDS(SPARQL_TIDY_SPELLING)};

ArrayRef<StringRef> keywordSpellings() { return Keywords; }

StringRef spellingOf(Tok kind) {
  auto after = [&](Tok first) { return static_cast<size_t>(kind) - static_cast<size_t>(first); };
  return isKeyword(kind) ? Keywords[after(Tok::Prefix)] : Punctuation[after(Tok::LeftBrace)];
}

namespace {

enum CharClass : uint8_t {
  Letter = 1,
  Digit = 2,
  Underscore = 4,
  Hyphen = 8,
  InIri = 16,
  Space = 32
};
constexpr uint8_t VariableChar = Letter | Digit | Underscore;
constexpr uint8_t NameChar = VariableChar | Hyphen;

constexpr std::array<uint8_t, 256> Classes = [] {
  std::array<uint8_t, 256> table{};
  for (unsigned c = 0x21; c < 256; ++c)
    table[c] = std::string_view("<>\"{}|^`\\").find(static_cast<char>(c)) == std::string_view::npos
                   ? InIri
                   : 0;
  for (unsigned c = 'a'; c <= 'z'; ++c)
    table[c] = table[c - 'a' + 'A'] = Letter | InIri;
  for (unsigned c = '0'; c <= '9'; ++c)
    table[c] |= Digit;
  table['_'] |= Underscore;
  table['-'] |= Hyphen;
  table[' '] = table['\t'] = table['\n'] = table['\r'] = Space;
  return table;
}();

bool startsName(char32_t c) {
  static constexpr std::pair<char32_t, char32_t> Ranges[] = {
      {0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0x2FF},    {0x370, 0x37D},
      {0x37F, 0x1FFF},  {0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF},
      {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};
  return llvm::any_of(Ranges, [&](auto range) { return c >= range.first && c <= range.second; });
}

bool continuesName(char32_t c) {
  return startsName(c) || c == 0xB7 || (c >= 0x300 && c <= 0x36F) || c == 0x203F || c == 0x2040;
}

/// Only a local name may hold colons, `%` codes and backslash escapes.
enum class NameKind : uint8_t { Plain, Local };

Token classifyWord(StringRef word) {
  // An ASCII letter differs from its capital in this bit alone.
  constexpr char CaseBit = 0x20;
  if (word == "a")
    return {{}, Tok::A};
  for (const StringRef &keyword : Keywords)
    if (keyword.size() == word.size() && (keyword[0] | CaseBit) == (word[0] | CaseBit) &&
        keyword.equals_insensitive(word))
      return {{}, static_cast<Tok>(static_cast<size_t>(Tok::Prefix) + (&keyword - Keywords))};
  if (std::optional<Function> function = functionNamed(word))
    return {{}, Tok::FunctionName, *function};
  return {{}, Tok::Word};
}

class Lexer {
public:
  Lexer(StringRef text, const Language &language, Diagnostics &errors)
      : text_(text), language_(language), errors_(errors) {}

  std::vector<Token> run() {
    std::vector<Token> tokens;
    constexpr size_t UsualBytesPerToken = 6;
    constexpr size_t SpareTokens = 8;
    tokens.reserve(text_.size() / UsualBytesPerToken + SpareTokens);
    do {
      skipLayout();
      start_ = at_;
      function_ = Function::Extension;
      Tok kind = at_ < text_.size() ? token() : Tok::End;
      assert(at_ <= text_.size() && "a token lies inside the text");
      assert((at_ > start_ || kind == Tok::End) && "only the last token is empty");
      tokens.push_back({{start_, at_}, kind, function_});
    } while (tokens.back().kind != Tok::End);
    return tokens;
  }

private:
  char peek(uint32_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  bool is(uint8_t classes, uint32_t ahead = 0) const {
    return (Classes[static_cast<uint8_t>(peek(ahead))] & classes) != 0;
  }
  uint32_t signLength(uint32_t ahead = 0) const {
    return peek(ahead) == '+' || peek(ahead) == '-' ? 1 : 0;
  }
  void skip(uint8_t classes) {
    uint32_t at = at_;
    while (at < text_.size() && (Classes[static_cast<uint8_t>(text_[at])] & classes))
      ++at;
    at_ = at;
  }
  StringRef rest() const { return text_.drop_front(at_); }
  bool take(StringRef spelling) {
    bool found = rest().starts_with(spelling);
    if (found)
      at_ += spelling.size();
    return found;
  }
  bool takeNonAscii(bool (*wanted)(char32_t)) {
    StringRef after = rest();
    if (llvm::isASCII(peek()) || !wanted(takeCodePoint(after)))
      return false;
    at_ = text_.size() - after.size();
    return true;
  }
  Tok report(uint32_t begin, const Twine &message) {
    if (errors_.size() < limits::SyntaxErrors)
      errors_.push_back({SyntaxErrorRule, Severity::Error, {begin, at_}, message.str()});
    return Tok::Invalid;
  }

  void skipLayout() {
    if (at_ == 0)
      take("\uFEFF");
    for (;;) {
      skip(Space);
      uint32_t begin = at_;
      if (peek() == '#')
        at_ += rest().take_until([](char c) { return c == '\n' || c == '\r'; }).size();
      else if (!takeOddSpaces())
        return;
      else
        report(begin, "this is a no-break or other special space, as pasting often leaves; SPARQL "
                      "needs an ordinary one");
    }
  }
  bool takeOddSpaces() {
    uint32_t begin = at_;
    while (takeNonAscii([](char32_t c) {
      return c == 0xA0 || (c >= 0x2000 && c <= 0x200B) || c == 0x202F || c == 0x3000;
    }))
      ;
    return at_ > begin;
  }

  Tok token() {
    if (is(Letter) || !llvm::isASCII(peek()))
      return name();
    uint32_t sign = signLength();
    if (is(Digit, sign) || (peek(sign) == '.' && is(Digit, sign + 1)))
      return number();
    switch (peek()) {
    case '?':
    case '$': return variable();
    case '"':
    case '\'': return string();
    case '@': return languageTag();
    case ':': return language_.dialect->has(Dialect::Let) && take(":=") ? Tok::Assign : name();
    case '<':
      if (std::optional<Tok> kind = iri())
        return *kind;
      return punctuation();
    case '_':
      if (take("_:"))
        return takeName(VariableChar, NameKind::Plain)
                   ? Tok::BlankLabel
                   : report(start_, "'_:' needs a label after it");
      return invalidCharacter();
    case '%':
      if (!language_.dialect->has(Dialect::NamedSubqueries) || !is(NameChar, 1))
        return invalidCharacter();
      ++at_;
      takeName(NameChar, NameKind::Plain);
      return Tok::SubqueryName;
    default: return punctuation();
    }
  }

  Tok punctuation() {
    bool sparql12 = language_.sparql12;
    auto longer = [&](StringRef tail, Tok two, Tok one) { return take(tail) ? two : one; };
    switch (text_[at_++]) {
    case '{': return sparql12 && take("|") ? Tok::AnnotationOpen : Tok::LeftBrace;
    case '}': return Tok::RightBrace;
    case '(': return Tok::LeftParen;
    case ')': return sparql12 && take(">>") ? Tok::TermClose : Tok::RightParen;
    case '[': return Tok::LeftBracket;
    case ']': return Tok::RightBracket;
    case '.': return Tok::Dot;
    case ',': return Tok::Comma;
    case ';': return Tok::Semicolon;
    case '*': return Tok::Star;
    case '/': return Tok::Slash;
    case '+': return Tok::Plus;
    case '-': return Tok::Dash;
    case '=': return Tok::Equal;
    case '`':
      if (language_.dialect->has(Dialect::Virtuoso))
        return Tok::Backquote;
      --at_;
      return invalidCharacter();
    case '!': return longer("=", Tok::NotEqual, Tok::Bang);
    case '^': return longer("^", Tok::Carets, Tok::Caret);
    case '|': return sparql12 && take("}") ? Tok::AnnotationClose : longer("|", Tok::Or, Tok::Bar);
    case '&': return take("&") ? Tok::And : report(start_, "'and' is written '&&'");
    case '~': return sparql12 ? Tok::Tilde : report(start_, "'~' needs SPARQL 1.2");
    case '<':
      return sparql12 && take("<") ? longer("(", Tok::TermOpen, Tok::ReifiedOpen)
                                   : longer("=", Tok::LessOrEqual, Tok::Less);
    case '>':
      return sparql12 && take(">") ? Tok::ReifiedClose
                                   : longer("=", Tok::GreaterOrEqual, Tok::Greater);
    default: --at_; return invalidCharacter();
    }
  }

  Tok invalidCharacter() {
    StringRef after = rest();
    char32_t c = takeCodePoint(after);
    at_ = text_.size() - after.size();
    if (c == InvalidCodePoint)
      return report(start_, "this byte is not UTF-8");
    if (c >= U'‘' && c <= U'„') {
      StringRef line = after.take_until([](char byte) { return byte == '\n' || byte == '\r'; });
      size_t close = std::min(line.find("”"), line.find("’"));
      at_ += close == StringRef::npos ? 0 : close + StringRef("”").size();
      return report(start_, "these are curly quotes, as a word processor types them; SPARQL needs "
                            "straight ones (\")");
    }
    std::string name;
    llvm::raw_string_ostream(name) << "U+" << llvm::format_hex_no_prefix(c, 4, /*Upper=*/true);
    if (c > ' ' && c != 0x7F)
      name = "'" + text_.slice(start_, at_).str() + "' (" + name + ")";
    return report(start_, "the character " + name + " cannot stand here");
  }

  /// Takes a `\u` or `\U` escape if one is next.
  bool takeCodePointEscape() {
    size_t digits = peek(1) == 'u' ? 4 : (peek(1) == 'U' ? 8 : 0);
    StringRef hex = rest().substr(2, digits);
    uint32_t value = 0;
    if (digits == 0 || hex.size() < digits || hex.getAsInteger(16, value))
      return false;
    at_ += 2 + digits;
    if ((value >= 0xD800 && value <= 0xDFFF) || value > 0x10FFFF)
      report(at_ - 2 - digits, "this escape is not a character; write one beyond U+FFFF as "
                               "\\U and eight digits, not as a surrogate pair");
    return true;
  }

  std::optional<Tok> iri() {
    ++at_;
    do
      skip(InIri);
    while (peek() == '\\' && takeCodePointEscape());
    if (take(">"))
      return Tok::Iri;
    // A scheme and "//" cannot be a comparison, so this is an IRI that went wrong.
    StringRef begun = text_.slice(start_ + 1, at_);
    if (!begun.drop_while(llvm::isAlpha).starts_with("://")) {
      at_ = start_;
      return std::nullopt;
    }
    uint32_t bad = at_;
    size_t close = rest().find_first_of("<>\r\n");
    if (close == StringRef::npos || rest()[close] != '>')
      return report(start_, "this IRI has no closing '>'");
    ++at_;
    report(bad,
           "an IRI cannot hold this character; write it as %" + llvm::toHex(text_.substr(bad, 1)));
    at_ = bad + close + 1;
    return Tok::Invalid;
  }

  Tok string() {
    char quote = peek();
    StringRef delimiter = rest().take_front(peek(1) == quote && peek(2) == quote ? 3 : 1);
    at_ += delimiter.size();
    while (peek() != quote || !take(delimiter)) {
      if (at_ == text_.size() || (delimiter.size() == 1 && (peek() == '\n' || peek() == '\r')))
        return report(start_, "this string has no closing " + delimiter +
                                  (delimiter.size() == 1 ? " on its line" : ""));
      if (peek() != '\\') {
        ++at_;
      } else if (peek(1) && StringRef("tbnrf\\\"'").contains(peek(1))) {
        at_ += 2;
      } else if (!takeCodePointEscape()) {
        ++at_;
        report(at_ - 1, "unknown escape; a backslash in a string is written twice");
      }
    }
    return Tok::String;
  }

  Tok number() {
    at_ += signLength();
    skip(Digit);
    auto exponentAt = [&](uint32_t ahead) {
      return (peek(ahead) == 'e' || peek(ahead) == 'E') &&
             is(Digit, ahead + 1 + signLength(ahead + 1));
    };
    bool hasPoint = peek() == '.' && (is(Digit, 1) || exponentAt(1));
    if (hasPoint)
      ++at_;
    skip(Digit);
    if (!exponentAt(0))
      return hasPoint ? Tok::Decimal : Tok::Integer;
    at_ += 2;
    skip(Digit);
    return Tok::Double;
  }

  Tok variable() {
    ++at_;
    if (!is(VariableChar) && !takeNonAscii(startsName))
      return text_[start_] == '?' ? Tok::Question : report(start_, "'$' needs a name after it");
    do
      skip(VariableChar);
    while (takeNonAscii(continuesName));
    return Tok::Variable;
  }

  Tok languageTag() {
    ++at_;
    if (!is(Letter))
      return report(start_, "'@' needs a language tag after it");
    for (skip(Letter); peek() == '-' && is(Letter | Digit, 1); skip(Letter | Digit))
      ++at_;
    if (language_.dialect->has(Dialect::Qlever) && take("@"))
      return Tok::Language;
    if (language_.sparql12 && is(Letter, 2) && take("--")) {
      skip(Letter);
      StringRef tag = text_.slice(start_, at_);
      if (!tag.ends_with("--ltr") && !tag.ends_with("--rtl"))
        report(start_, "a base direction is 'ltr' or 'rtl'");
    }
    return Tok::Language;
  }

  bool takeLocalSpecial() {
    uint32_t length = 0;
    if (peek() == ':')
      length = 1;
    else if (peek() == '%' && llvm::isHexDigit(peek(1)) && llvm::isHexDigit(peek(2)))
      length = 3;
    else if (peek() == '\\' && peek(1) && StringRef("_~.-!$&'()*+,;=/?#@%").contains(peek(1)))
      length = 2;
    at_ += length;
    return length > 0;
  }

  /// A prefix, label or local name: dots may be inside it but not at its end.
  bool takeName(uint8_t first, NameKind kind) {
    bool local = kind == NameKind::Local;
    if (!is(first) && !takeNonAscii(startsName) && !(local && takeLocalSpecial()))
      return false;
    for (;;) {
      skip(NameChar);
      uint32_t end = at_;
      while (peek() == '.')
        ++at_;
      if (!is(NameChar) && !takeNonAscii(continuesName) && !(local && takeLocalSpecial())) {
        at_ = end;
        return true;
      }
    }
  }

  Tok name() {
    if (at_ >= colonlessUntil_) {
      takeName(Letter, NameKind::Plain);
      if (take(":")) {
        takeName(VariableChar, NameKind::Local);
        return Tok::PrefixedName;
      }
      colonlessUntil_ = at_;
      at_ = start_;
    }
    do
      skip(VariableChar);
    while (takeNonAscii(startsName));
    return at_ == start_ ? invalidCharacter() : word(text_.slice(start_, at_));
  }

  /// The grammar needs no space after a keyword: `LIMIT10` is two tokens.
  Tok word(StringRef text) {
    Token found = classifyWord(text);
    function_ = found.function;
    if (found.kind != Tok::Word)
      return found.kind;
    if (language_.dialect->has(Dialect::Virtuoso))
      for (auto [spelling, kind] : {std::pair("AND", Tok::And), {"OR", Tok::Or}})
        if (text.equals_insensitive(spelling))
          return kind;
    for (StringRef keyword : Keywords) {
      StringRef after = text.substr(keyword.size());
      if (text.starts_with_insensitive(keyword) &&
          (llvm::all_of(after, llvm::isDigit) || classifyWord(after).kind > Tok::A ||
           classifyWord(after).kind == Tok::FunctionName)) {
        at_ = start_ + keyword.size();
        return classifyWord(keyword).kind;
      }
    }
    return Tok::Word;
  }

  StringRef text_;
  const Language &language_;
  Diagnostics &errors_;
  uint32_t start_ = 0;
  uint32_t at_ = 0;
  /// Saves scanning `a.b.c.d` for a colon again from each of its words.
  uint32_t colonlessUntil_ = 0;
  Function function_ = Function::Extension;
};

} // namespace

std::vector<Token> lex(StringRef text, const Language &language, Diagnostics &errors) {
  return Lexer(text, language, errors).run();
}

StringRef unescape(StringRef text, std::string &storage) {
  if (!text.contains('\\'))
    return text;
  storage.clear();
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\\' || at + 1 == text.size()) {
      storage += text[at];
      continue;
    }
    char letter = text[++at];
    size_t digits = letter == 'u' ? 4 : 8;
    uint32_t value = 0;
    if (llvm::toLower(letter) == 'u' && !text.substr(at + 1, digits).getAsInteger(16, value)) {
      appendCodePoint(storage, value);
      at += digits;
    } else {
      size_t known = StringRef("tbnrf").find(letter);
      storage += known == StringRef::npos ? letter : "\t\b\n\r\f"[known];
    }
  }
  return storage;
}

StringRef stringContents(StringRef token) {
  size_t quotes = token.size() >= 6 && token[0] == token[1] ? 3 : 1;
  return token.drop_front(quotes).drop_back(quotes);
}

SmallVector<Span, 2> commentsIn(StringRef text, Span gap) {
  SmallVector<Span, 2> comments;
  text = text.take_front(gap.end);
  for (size_t at = text.find('#', gap.begin); at != StringRef::npos;) {
    size_t end = std::min(text.find_first_of("\r\n", at), text.size());
    comments.push_back({static_cast<uint32_t>(at), static_cast<uint32_t>(end)});
    at = text.find('#', end);
  }
  return comments;
}

bool hasEscapedLineBreak(StringRef comment) {
  return llvm::any_of(std::array{"\\u000a", "\\u000d", "\\U0000000a", "\\U0000000d"},
                      [&](StringRef escape) { return comment.contains_insensitive(escape); });
}

} // namespace sparql_tidy::syntax
