#include "syntax/Holes.h"

#include <llvm/ADT/StringSet.h>

namespace sparql_tidy::syntax {

namespace {

constexpr size_t LongestHole = 2000;

/// Each `lengthOf` is of the hole at the start of `text`, and zero if there is none.
size_t lengthOfDelimited(StringRef text, StringRef open, StringRef close) {
  size_t end = text.starts_with(open) ? text.find(close, open.size()) : StringRef::npos;
  return end == StringRef::npos ? 0 : end + close.size();
}

size_t lengthOfName(StringRef text, StringRef open) {
  if (!text.consume_front(open) || text.empty() || !(llvm::isAlpha(text[0]) || text[0] == '_'))
    return 0;
  return open.size() + text.take_while(isWordCharacter).size();
}

/// `{{ ?s ?p ?o }}` and `{{SELECT ...}}` are SPARQL.
size_t lengthOfMustache(StringRef text, StringRef open, StringRef close) {
  if (!text.starts_with(open))
    return 0;
  StringRef inside = text.drop_front(open.size()).ltrim("-~ \t\r\n");
  StringRef word = inside.take_while(isWordCharacter);
  if (inside.empty() || (word.empty() && !StringRef(".#^/&>!@'\"(").contains(inside[0])) ||
      inside.drop_front(word.size()).starts_with(":") ||
      (inside[0] == '#' && inside.take_front(inside.find(close)).contains('\n')))
    return 0;
  char quote = 0;
  for (size_t at = open.size(); at < text.size(); ++at) {
    if (quote)
      quote = text[at] == quote ? 0 : quote;
    else if (text[at] == '"' || text[at] == '\'')
      quote = text[at];
    else if (text.substr(at).starts_with(close))
      return at + close.size();
    else if (StringRef("{}?$<").contains(text[at]))
      return 0;
  }
  return 0;
}

size_t lengthOfField(StringRef text, StringRef before) {
  size_t length = lengthOfName(text, "{");
  StringRef name = text.slice(1, length);
  bool isValue = name.equals_insensitive("UNDEF") || name == "true" || name == "false";
  // In a regular expression, `\p{Lu}` is a class.
  if (length == 0 || isValue || before.ends_with_insensitive("\\p") ||
      !text.substr(length).starts_with("}"))
    return 0;
  return length + 1;
}

size_t lengthBetweenPercents(StringRef text) {
  if (size_t doubled = lengthOfName(text, "%%");
      doubled > 0 && text.substr(doubled).starts_with("%%"))
    return doubled + 2;
  size_t length = lengthOfName(text, "%");
  // The name may look like a prefixed one, as in `%schema:about%`.
  length += length > 0 ? lengthOfName(text.substr(length), ":") : 0;
  auto startsEscape = [](StringRef rest) {
    return rest.size() >= 2 && llvm::isHexDigit(rest[0]) && llvm::isHexDigit(rest[1]);
  };
  if (length == 0 || !text.substr(length).starts_with("%") ||
      (startsEscape(text.substr(1)) && startsEscape(text.substr(length + 1))))
    return 0;
  return length + 1;
}

/// `%s`, `%04d`, Python's `%(name)s`, Java's `%1$s` and Go's `%[1]s`.
size_t lengthOfConversion(StringRef text, StringRef before) {
  StringRef rest = text;
  if (!rest.consume_front("%"))
    return 0;
  StringRef lastWord = before.rtrim().take_back(StringRef("include").size());
  if (lastWord.equals_insensitive("include") || lastWord.ends_with_insensitive("with") ||
      lastWord.ends_with_insensitive(" as"))
    return 0; // The name of a subquery.
  if (size_t name = lengthOfName(rest, "("); name > 0 && rest.substr(name).starts_with(")"))
    rest = rest.substr(name + 1);
  else if (StringRef after = rest.ltrim('[').drop_while(llvm::isDigit);
           after.consume_front(rest.starts_with("[") ? "]" : "$"))
    rest = after;
  StringRef width = rest.take_while([](char c) { return llvm::isDigit(c) || c == '.'; });
  // `%20` is a byte too.
  if (width.size() == 1 || width.starts_with("0") || width.contains('.'))
    rest = rest.substr(width.size());
  bool isWhole = rest.size() == 1 || (rest.size() > 1 && !isWordCharacter(rest[1]));
  // `%d0` is a byte of an IRI.
  if ((rest.starts_with("s") && (isWhole || width.empty())) ||
      (isWhole && StringRef("dfivq").contains(rest[0])))
    return text.size() - rest.size() + 1;
  return 0;
}

/// FreeMarker's; `<#name>` is otherwise a relative IRI.
size_t lengthOfDirective(StringRef text) {
  if (text.starts_with("<#--"))
    return lengthOfDelimited(text, "<#--", "-->");
  StringRef rest = text;
  bool closes = rest.consume_front("</#");
  if (!closes && !rest.consume_front("<#"))
    return 0;
  StringRef name = rest.take_while(llvm::isAlpha);
  bool hasOperand = rest.substr(name.size()).starts_with(" ");
  if (!llvm::is_contained(
          {"if", "elseif", "else", "list", "sep", "include", "assign", "import", "macro"}, name) ||
      !(closes || hasOperand || name == "else" || name == "sep"))
    return 0;
  // A `>` in a condition has to be in brackets.
  int depth = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    depth += text[at] == '(' ? 1 : (text[at] == ')' ? -1 : 0);
    if (text[at] == '>' && depth <= 0)
      return at + 1;
  }
  return 0;
}

/// These are told from a language tag, a keyword and text in a string only by the tokens round
/// them.
bool isToldByTokens(StringRef shape) {
  return llvm::is_contained({"@x", "X_X", "<X>", "{?x}"}, shape);
}

size_t lengthOfHole(StringRef shape, StringRef text, StringRef before) {
  if (shape == "%s")
    return lengthOfConversion(text, before);
  if (shape == "<#x>")
    return lengthOfDirective(text);
  if (shape == "%x%")
    return lengthBetweenPercents(text);
  if (shape == "{x}")
    return lengthOfField(text, before);
  if (shape == "{%x%}")
    return std::max(lengthOfDelimited(text, "{%", "%}"), lengthOfDelimited(text, "{#", "#}"));
  if (isToldByTokens(shape) || shape == "?_x")
    return 0;
  auto [open, close] = shape.split('x');
  if (shape == "{{x}}" || shape == "{{{x}}}")
    return lengthOfMustache(text, open, close);
  if (shape == "<%x%>" && text.size() > 2 && !StringRef("=-#% \n").contains(text[2]))
    return 0;
  return close.empty() ? lengthOfName(text, open) : lengthOfDelimited(text, open, close);
}

bool isInCapitals(StringRef name) {
  return name.size() > 1 && llvm::isUpper(name[0]) &&
         llvm::all_of(name, [](char c) { return isWordCharacter(c) && !llvm::isLower(c); });
}

/// The hole that starts at `token`, if any; otherwise one with no shape.
Hole holeAtToken(StringRef text, const Token &token, Tok before) {
  uint32_t begin = token.span.begin;
  StringRef rest = text.substr(begin), written = token.span.in(text);
  if (uint32_t length = lengthOfName(rest, "@")) {
    bool isTag = before == Tok::String && !llvm::isSpace(text[begin - 1]);
    if (!isTag && !rest.starts_with("@prefix") && !rest.starts_with("@base") &&
        !rest.substr(length).starts_with("@"))
      return {{begin, begin + length}, "@x"};
  }
  if (token.kind == Tok::Iri && isInCapitals(written.drop_front().drop_back()))
    return {token.span, "<X>"};
  // Without the underscore it may be a misspelt keyword, and before a bracket a vendor's function.
  bool isCall = text.substr(token.span.end).ltrim(" ").starts_with("(");
  if (token.kind == Tok::Word && written.contains('_') && !isCall)
    return {token.span, "X_X"};
  return {};
}

/// SPARQL allows no variable among the rows of VALUES. One that the query also has elsewhere is a
/// mistake, and any other is there for a program to replace.
std::vector<Hole> variablesForRows(StringRef text, ArrayRef<Token> tokens) {
  enum class Place : uint8_t { Outside, Header, Rows };
  Place place = Place::Outside;
  std::vector<Hole> holes;
  llvm::StringSet<> elsewhere;
  for (const Token &token : tokens) {
    if (token.kind == Tok::Values)
      place = Place::Header;
    else if (token.kind == Tok::LeftBrace && place == Place::Header)
      place = Place::Rows;
    else if (token.kind == Tok::LeftBrace || token.kind == Tok::RightBrace)
      place = Place::Outside;
    else if (token.kind == Tok::Variable && place == Place::Rows)
      holes.push_back({token.span, "{?x}"});
    else if (token.kind == Tok::Variable)
      elsewhere.insert(token.span.in(text).drop_front());
  }
  llvm::erase_if(
      holes, [&](const Hole &hole) { return elsewhere.contains(hole.span.in(text).drop_front()); });
  return holes;
}

void addTokenHoles(StringRef text, ArrayRef<StringRef> shapes, const Language &language,
                   std::vector<Hole> &holes) {
  std::string plain = text.str();
  for (const Hole &hole : holes)
    std::fill_n(plain.begin() + hole.span.begin, hole.span.size(), 'x');
  Diagnostics ignored;
  std::vector<Token> tokens = lex(plain, language, ignored);
  auto add = [&](const Hole &hole) {
    if (llvm::is_contained(shapes, hole.shape) && hole.span.in(text) == hole.span.in(plain))
      holes.push_back(hole);
  };
  Tok before = Tok::End;
  for (const Token &token : tokens)
    add(holeAtToken(plain, token, std::exchange(before, token.kind)));
  llvm::for_each(variablesForRows(plain, tokens), add);
  llvm::stable_sort(holes, [](const Hole &a, const Hole &b) { return a.span < b.span; });
}

} // namespace

StringRef faultOfShape(StringRef shape) {
  if (llvm::is_contained(BuiltInHoles, shape))
    return "";
  if (shape.count('x') != 1 || shape.starts_with("x"))
    return "a hole is written as its delimiters round one 'x', such as '[[x]]' or '~x'";
  return "";
}

std::vector<Hole> findHoles(StringRef text, const HoleSyntax &syntax, const Language &language) {
  std::string starts;
  for (StringRef shape : syntax.shapes)
    starts += shape.front();
  std::vector<Hole> holes;
  ArrayRef<Span> interpolations = syntax.interpolations;
  for (size_t at = 0; at < text.size();) {
    size_t limit = interpolations.empty() ? text.size() : interpolations.front().begin;
    at = text.take_front(limit).find_first_of(starts, at);
    if (at == StringRef::npos && !interpolations.empty()) {
      holes.push_back({interpolations.front()});
      at = interpolations.front().end;
      interpolations = interpolations.drop_front();
      continue;
    }
    if (at == StringRef::npos)
      break;
    Hole longest{{static_cast<uint32_t>(at), static_cast<uint32_t>(at)}};
    StringRef rest = text.slice(at, limit).take_front(LongestHole);
    for (StringRef shape : syntax.shapes)
      if (uint32_t length = lengthOfHole(shape, rest, text.take_front(at));
          length > longest.span.size())
        longest = {{longest.span.begin, longest.span.begin + length}, shape};
    bool isVariable = longest.shape == "$x" &&
                      llvm::is_contained(syntax.variables, longest.span.in(text).drop_front());
    if (!longest.span.empty() && !isVariable)
      holes.push_back(longest);
    at += std::max(longest.span.size(), 1U);
  }
  if (llvm::any_of(syntax.shapes, isToldByTokens))
    addTokenHoles(text, syntax.shapes, language, holes);
  return holes;
}

} // namespace sparql_tidy::syntax
