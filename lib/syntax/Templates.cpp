#include "syntax/Templates.h"

#include "support/Limits.h"

#include <llvm/Support/xxhash.h>

namespace sparql_tidy::syntax {

namespace {

enum class Filling : uint8_t { Nothing, Iri, Variable, Number, Clause, Name };

struct Hole {
  Span span;
  Filling filling;
  /// It is a whole token or more, so other fillings are worth a try.
  bool standsAlone = false;
};

constexpr size_t LongestHole = 2000;

bool isWordCharacter(char c) { return llvm::isAlnum(c) || c == '_'; }

/// `{{ ?s ?p ?o }}` and `{{SELECT ...}}` are SPARQL.
size_t lengthOfMustache(StringRef text) {
  StringRef inside = text.drop_front(2).ltrim("- \t\r\n");
  StringRef word = inside.take_while(isWordCharacter);
  if (inside.empty() || (word.empty() && !StringRef(".#^/&>'\"(").contains(inside[0])) ||
      inside.drop_front(word.size()).starts_with(":") ||
      (inside[0] == '#' && inside.take_front(inside.find("}}")).contains('\n')))
    return 0;
  char quote = 0;
  for (size_t at = 2; at < text.size(); ++at) {
    if (quote)
      quote = text[at] == quote ? 0 : quote;
    else if (text[at] == '"' || text[at] == '\'')
      quote = text[at];
    else if (text.substr(at).starts_with("}}"))
      return at + 2;
    else if (StringRef("{}?$<").contains(text[at]))
      return 0;
  }
  return 0;
}

size_t lengthOfPercent(StringRef text, StringRef before) {
  if (size_t end = text.find(')');
      text.starts_with("%(") && end != StringRef::npos && end + 1 < text.size())
    return llvm::all_of(text.slice(2, end), isWordCharacter) ? end + 2 : 0;
  StringRef name = text.drop_front().take_while(isWordCharacter);
  StringRef after = text.drop_front(name.size() + 1);
  auto startsEscape = [](StringRef rest) {
    return rest.size() >= 2 && llvm::isHexDigit(rest[0]) && llvm::isHexDigit(rest[1]);
  };
  if (!name.empty() && llvm::isAlpha(name[0]) && after.consume_front("%"))
    return startsEscape(name) && startsEscape(after) ? 0 : name.size() + 2;
  bool namesSubquery = before.rtrim().ends_with_insensitive("include") ||
                       before.rtrim().ends_with_insensitive(" as");
  return (name == "s" || name == "d") && !namesSubquery ? 2 : 0;
}

/// Of the hole at the start of `text`; zero if there is none.
size_t lengthOfHole(StringRef text, StringRef before) {
  for (auto [open, close] : {std::pair<StringRef, StringRef>("{%", "%}"),
                             {"{#", "#}"},
                             {"${", "}"},
                             {"<%=", "%>"},
                             {"<% ", "%>"}})
    if (text.starts_with(open)) {
      size_t end = text.find(close, open.size());
      return end == StringRef::npos ? 0 : end + close.size();
    }
  if (text.starts_with("{{"))
    return lengthOfMustache(text);
  if (text.starts_with("%"))
    return lengthOfPercent(text, before);
  StringRef name = text.drop_front().take_while(isWordCharacter);
  bool isValue = name.equals_insensitive("UNDEF") || name == "true" || name == "false";
  // In a regular expression, `\p{Lu}` is a class.
  return text.starts_with("{") && !name.empty() && llvm::isAlpha(name[0]) && !isValue &&
                 !before.ends_with_insensitive("\\p") &&
                 text.drop_front(name.size() + 1).starts_with("}")
             ? name.size() + 2
             : 0;
}

/// The first word of a statement such as `{% else %}`; nothing for a hole that gives text.
std::optional<StringRef> statementIn(StringRef hole) {
  if (hole.consume_front("{%") || hole.consume_front("<% "))
    return hole.ltrim("-+ \t\r\n").take_while(llvm::isAlpha);
  bool isSection = hole.consume_front("{{") && StringRef("#^/").contains(hole.ltrim().front());
  return isSection || hole.starts_with("{#") ? std::optional<StringRef>("") : std::nullopt;
}

std::vector<Hole> findHoles(StringRef text) {
  std::vector<Hole> holes;
  // For each open block, where the part starts that is left out; `npos` if none is yet.
  SmallVector<size_t> blocks;
  for (size_t at = 0; (at = text.find_first_of("{$%<", at)) != StringRef::npos;) {
    size_t length = lengthOfHole(text.substr(at, LongestHole), text.take_front(at));
    if (length == 0) {
      ++at;
      continue;
    }
    Span span{static_cast<uint32_t>(at), static_cast<uint32_t>(at + length)};
    std::optional<StringRef> statement = statementIn(span.in(text));
    if (statement == "if" || statement == "for" || statement == "macro")
      blocks.push_back(statement == "macro" ? at : StringRef::npos);
    else if ((statement == "else" || statement == "elif") && !blocks.empty())
      blocks.back() = std::min(blocks.back(), at);
    else if ((statement == "endif" || statement == "endfor" || statement == "endmacro") &&
             !blocks.empty())
      span.begin = std::min(blocks.pop_back_val(), at);
    while (!holes.empty() && holes.back().span.begin >= span.begin)
      holes.pop_back();
    holes.push_back({span, statement ? Filling::Nothing : Filling::Name});
    at += length;
  }
  return holes;
}

void fill(const Hole &hole, StringRef source, std::string &text) {
  Span span = hole.span;
  // Equal holes get equal fillings, and others do not.
  uint64_t hash = llvm::xxh3_64bits(span.in(source));
  for (uint32_t at = span.begin; at < span.end; ++at) {
    char letter = static_cast<char>('a' + (hash >> (at - span.begin) % 15 * 4 & 15));
    bool isBlank = hole.filling == Filling::Nothing || hole.filling == Filling::Clause;
    text[at] = isBlank ? (source[at] == '\n' || source[at] == '\r' ? source[at] : ' ')
                       : (hole.filling == Filling::Number ? '1' : letter);
  }
  if (hole.filling == Filling::Iri) {
    text[span.begin] = '<';
    text[span.end - 1] = '>';
  } else if (hole.filling == Filling::Variable) {
    text[span.begin] = '?';
  } else if (hole.filling == Filling::Clause) {
    text.replace(span.begin, 2, "{}");
  }
}

/// Sorts the holes that were filled with letters into those inside a token and those that are one.
void findLoneHoles(std::vector<Hole> &holes, StringRef source, const Language &language,
                   Filled &filled) {
  Diagnostics ignored;
  std::vector<Token> tokens = lex(filled.text, language, ignored);
  for (Hole &hole : holes) {
    auto token = llvm::partition_point(
        tokens, [&](const Token &t) { return t.span.end <= hole.span.begin; });
    bool inComment = token == tokens.end() || token->span.begin >= hole.span.end;
    if (hole.filling == Filling::Nothing || inComment) {
      filled.hidesStructure |=
          hole.filling == Filling::Nothing && !hole.span.in(source).starts_with("{#");
      continue;
    }
    filled.hidesStructure |= token->kind == Tok::Variable;
    if (llvm::is_contained({Tok::Iri, Tok::PrefixedName, Tok::String, Tok::Variable, Tok::Language,
                            Tok::BlankLabel},
                           token->kind))
      continue;
    Tok before = token == tokens.begin() ? Tok::End : token[-1].kind;
    StringRef lineBefore = source.take_front(hole.span.begin).rtrim(" \t");
    StringRef lineAfter = source.drop_front(hole.span.end).ltrim(" \t");
    bool ownsLine = (lineBefore.empty() || StringRef("\r\n").contains(lineBefore.back())) &&
                    (lineAfter.empty() || StringRef("\r\n").contains(lineAfter[0]));
    bool isCount = before == Tok::Limit || before == Tok::Offset;
    hole.standsAlone = true;
    hole.filling = isCount ? Filling::Number : (ownsLine ? Filling::Nothing : Filling::Iri);
    filled.hidesStructure |= !isCount;
    fill(hole, source, filled.text);
  }
}

/// Where the first error is; past the end if there is none.
uint32_t parsedUpTo(StringRef text, const Language &language) {
  Diagnostics errors;
  parse(text, language, errors);
  sortByPlace(errors);
  return errors.empty() ? UINT32_MAX : errors[0].span.begin;
}

} // namespace

Filled fillHoles(StringRef text, const Language &language) {
  constexpr size_t MostBytesParsed = 1 << 24;
  constexpr ptrdiff_t Suspects = 3;
  std::vector<Hole> holes =
      text.size() > limits::QueryBytes ? std::vector<Hole>() : findHoles(text);
  if (holes.empty())
    return {};
  Filled filled{text.str(), {}};
  for (const Hole &hole : holes) {
    fill(hole, text, filled.text);
    filled.holes.push_back(hole.span);
  }
  findLoneHoles(holes, text, language, filled);
  llvm::erase_if(holes, [](const Hole &hole) { return !hole.standsAlone; });

  // Try other fillings for the holes just before the first error, while that moves it on.
  size_t parsed = 0;
  for (uint32_t reached = parsedUpTo(filled.text, language);
       reached != UINT32_MAX && parsed < MostBytesParsed;) {
    auto end =
        llvm::partition_point(holes, [&](const Hole &hole) { return hole.span.begin <= reached; });
    std::optional<std::pair<Hole *, Filling>> best;
    for (Hole &hole :
         llvm::reverse(llvm::make_range(end - std::min(Suspects, end - holes.begin()), end))) {
      for (Filling filling :
           {Filling::Nothing, Filling::Iri, Filling::Variable, Filling::Number, Filling::Clause}) {
        fill({hole.span, filling}, text, filled.text);
        parsed += text.size();
        if (uint32_t further = parsedUpTo(filled.text, language); further > reached) {
          reached = further;
          best = {&hole, filling};
        }
      }
      fill(hole, text, filled.text);
    }
    if (!best)
      break;
    best->first->filling = best->second;
    fill(*best->first, text, filled.text);
  }
  return filled;
}

} // namespace sparql_tidy::syntax
