#include "jobs/compare/Fillings.h"
#include "syntax/Conditionals.h"
#include "verify/lower/Lowering.h"

namespace sparql_tidy {

namespace {

using syntax::Hole;
using syntax::HoleRole;

class HoleMarker {
public:
  Expected<std::string> mark(const ReadVersion &version) {
    const syntax::Reading &reading = version.reading;
    std::vector<TextEdit> edits;
    const syntax::Node *lastValues = nullptr;
    for (auto [hole, key] : llvm::zip_equal(reading.holes, version.keys)) {
      bool isStatement = syntax::isStatement(hole, reading.source);
      if (hole.role == HoleRole::None && (!isStatement || isInert(key)))
        continue;
      if (const syntax::Node *values = version.around(hole, syntax::Kind::Values)) {
        if (hole.span.begin < values->children[0]->span.end)
          return failure("a hole among the variables of VALUES");
        if (hasUndef(values))
          return failure("UNDEF beside a hole");
        if (std::exchange(lastValues, values) != values)
          edits.push_back(markRows(version, values));
        continue;
      }
      if (isStatement)
        return failure("a template's conditionals, loops and assignments");
      if (hole.role == HoleRole::Pattern && !standsAlone(version, hole))
        return failure("a hole that may go on with what stands beside it");
      if (hole.role == HoleRole::Term && quotesVariable(key))
        return failure("a hole that may give a variable");
      if (hole.role == HoleRole::Term && joinsTerms(version, hole, key))
        return failure("a hole that may give several terms");
      if (hole.role == HoleRole::Pattern)
        llvm::append_range(namedVariables, wordsQuotedIn(key));
      std::optional<std::string> text = textFor(version, hole, key);
      if (!text)
        return failure("a hole that stands for neither a term nor patterns");
      edits.push_back({hole.span, *text});
    }
    return applyEdits(reading.text, std::move(edits));
  }

  std::vector<std::string> namedVariables;

private:
  static StringRef fromFirstQuote(StringRef key) { return key.substr(key.find_first_of("\"'`")); }

  /// Each may be the name of a variable, as in `labels("?work")` or `labels("work")`.
  static std::vector<std::string> wordsQuotedIn(StringRef key) {
    std::vector<std::string> words;
    for (StringRef rest = fromFirstQuote(key).drop_until(syntax::isWordCharacter); !rest.empty();
         rest = rest.drop_while(syntax::isWordCharacter).drop_until(syntax::isWordCharacter))
      words.push_back(rest.take_while(syntax::isWordCharacter).str());
    return words;
  }

  /// A blank node is a variable too.
  static bool quotesVariable(StringRef key) {
    StringRef quoted = fromFirstQuote(key);
    for (size_t at = 0; at + 1 < quoted.size(); ++at)
      if ((quoted[at] == '?' || quoted[at] == '$') && syntax::isWordCharacter(quoted[at + 1]))
        return true;
    return quoted.contains("[]") || quoted.contains("_:");
  }

  /// As `{{ names|join(", ") }}` does. A whole list after IN is modelled.
  static bool joinsTerms(const ReadVersion &version, const Hole &hole, StringRef key) {
    return key.contains("join(") && (version.formOf(hole) == ReadVersion::Form::InToken ||
                                     !version.around(hole, syntax::Kind::Call));
  }

  /// Whether it must give whole elements of a group, and not `@en`, `:q ?o`, UNION or MINUS.
  static bool standsAlone(const ReadVersion &version, const Hole &hole) {
    using syntax::Tok;
    ArrayRef<syntax::Token> tokens = version.tree.tokens;
    const syntax::Token *next = llvm::partition_point(
        tokens, [&](const syntax::Token &token) { return token.span.end <= hole.span.begin; });
    if (next == tokens.begin() || next == tokens.end() || next->kind == Tok::LeftBrace)
      return false;
    const syntax::Token &before = next[-1];
    if (before.kind == Tok::Dot)
      return before.span.end < hole.span.begin;
    // A macro serves many places, so it cannot count on what precedes it.
    StringRef source = version.reading.source;
    bool isMacro = hole.span.in(source).contains('(') &&
                   source.slice(before.span.end, hole.span.begin).contains('\n');
    if (before.kind == Tok::LeftBrace || (isMacro && before.kind != Tok::Semicolon))
      return true;
    const syntax::Node *group = version.around(hole, syntax::Kind::Group);
    return group && llvm::any_of(group->children, [&](const syntax::Node *element) {
             return element->span.end == before.span.end &&
                    !llvm::is_contained(
                        {syntax::Kind::Triples, syntax::Kind::Group, syntax::Kind::Union},
                        element->kind);
           });
  }

  /// A comment, or a statement that only gives names to the macros of another file.
  static bool isInert(StringRef key) {
    return key.starts_with("{#") || key.ltrim("{%-").starts_with("import");
  }

  static bool hasUndef(const syntax::Node *values) {
    return llvm::any_of(values->children,
                        [](const syntax::Node *row) { return row->child(syntax::Kind::Undef); });
  }

  unsigned numberFor(StringRef key) {
    return numbers_.try_emplace(key, numbers_.size()).first->second;
  }

  /// Of letters only, as a language tag needs; and no word is the start of another.
  std::string wordFor(StringRef key) {
    std::string word = verify::HoleMark.str();
    for (char digit : std::to_string(numberFor(key)))
      word += static_cast<char>('a' + digit - '0');
    return word + "z";
  }

  /// The rows are unknown as a whole: a hole may give any number of them.
  TextEdit markRows(const ReadVersion &version, const syntax::Node *values) {
    const syntax::Node *header = values->children[0];
    Span rows{header->span.end, values->span.end};
    std::string key = rows.in(version.reading.source).trim().str();
    for (auto [hole, own] : llvm::zip_equal(version.reading.holes, version.keys))
      key += rows.contains(hole.span) ? own : "";
    std::string cell = "<" + wordFor(key) + "> ";
    std::string row;
    for (size_t column = 0; column < header->children.size(); ++column)
      row += cell;
    bool hasBrackets = version.tree.firstKind(header) == syntax::Tok::LeftParen;
    return {rows, hasBrackets ? " { (" + row + ") }" : " { " + row + "}"};
  }

  std::optional<std::string> textFor(const ReadVersion &version, const Hole &hole, StringRef key) {
    using Form = ReadVersion::Form;
    Form form = version.formOf(hole);
    std::string word = wordFor(key);
    if (hole.role == HoleRole::Pattern && form == Form::Nothing)
      return " OPTIONAL { SERVICE <" + word + "> {} } FILTER(<" + word + ">()) ";
    if (hole.role != HoleRole::Term)
      return std::nullopt;
    if (form == Form::InToken)
      return word;
    if (form == Form::Iri)
      return "<" + word + ":term>";
    if (version.around(hole, syntax::Kind::Limit) || version.around(hole, syntax::Kind::Offset))
      return std::to_string(verify::FirstUnknownCount + numberFor(key));
    return std::nullopt;
  }

  llvm::StringMap<unsigned> numbers_;
};

size_t countUnnamedHoles(const ReadVersion &version) {
  return llvm::count_if(version.keys, [](StringRef key) { return key.contains(" #"); });
}

} // namespace

Expected<Filling> markedFilling(const ReadVersion &left, const ReadVersion &right) {
  if (countUnnamedHoles(left) != countUnnamedHoles(right))
    return failure("holes without names, whose number has changed");
  HoleMarker marker;
  Filling filling;
  if (Error error = marker.mark(left).moveInto(filling.texts[0]))
    return error;
  if (Error error = marker.mark(right).moveInto(filling.texts[1]))
    return error;
  filling.namedVariables = marker.namedVariables;
  return filling;
}

} // namespace sparql_tidy
