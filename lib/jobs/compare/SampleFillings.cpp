#include "jobs/compare/Fillings.h"
#include "syntax/Conditionals.h"

#include <llvm/ADT/MapVector.h>
#include <llvm/ADT/SetVector.h>
#include <llvm/ADT/StringSet.h>

namespace sparql_tidy {

using syntax::Hole;
using syntax::HoleRole;
using Form = ReadVersion::Form;

static std::string keyOfHole(StringRef written) {
  std::string key;
  bool isQuoted = false;
  for (auto [index, c] : llvm::enumerate(written)) {
    isQuoted |= c == '"' || c == '\'';
    bool partsWords = !key.empty() && syntax::isWordCharacter(key.back()) &&
                      index + 1 < written.size() && syntax::isWordCharacter(written[index + 1]);
    if (!llvm::isSpace(c) || partsWords ||
        (isQuoted && written.substr(index).find_first_of("\"'") != StringRef::npos))
      key += c;
  }
  return key;
}

ReadVersion::ReadVersion(syntax::Reading read, const syntax::Language &language)
    : reading(std::move(read)) {
  if (reading.holes.empty())
    return;
  Diagnostics ignored;
  tree = syntax::parse(reading.text, language, ignored);
  unsigned unnamed = 0;
  for (const Hole &hole : reading.holes) {
    StringRef written = hole.span.in(reading.source);
    bool isUnnamed =
        written == "{}" || (hole.shape == "%s" && written.find_first_of("($[") == StringRef::npos);
    keys.push_back(keyOfHole(written) + (isUnnamed ? " #" + std::to_string(++unnamed) : ""));
  }
}

Form ReadVersion::formOf(const Hole &hole) const {
  StringRef filled = hole.span.in(reading.text);
  if (filled.trim().empty())
    return Form::Nothing;
  if (llvm::all_of(filled, llvm::isLower))
    return Form::InToken;
  switch (filled.front()) {
  case '<': return Form::Iri;
  case '"': return Form::String;
  case '1': return Form::Number;
  case '?': return Form::Variable;
  default: return Form::Other;
  }
}

const syntax::Node *ReadVersion::around(const Hole &hole, syntax::Kind kind) const {
  const syntax::Node *found = nullptr;
  for (const syntax::Node *node = tree.root; node;) {
    found = node->kind == kind ? node : found;
    const auto *child = llvm::find_if(
        node->children, [&](const syntax::Node *each) { return each->span.contains(hole.span); });
    node = child == node->children.end() ? nullptr : *child;
  }
  return found;
}

namespace {

enum class SampleRound : uint8_t {
  /// Words and IRIs; what may be empty is.
  Plain,
  /// These two give literals to the holes in expressions.
  Numbers,
  Strings,
  /// A hole that only one version has does something.
  NewHolesAct,
  /// A hole among patterns gives each row twice.
  PatternsMultiply,
};

/// All the places of one hole, in both versions.
struct HoleUses {
  std::string written;
  /// Different from that of any other hole.
  std::string word;
  unsigned number = 0;
  HoleRole role = HoleRole::None;
  llvm::SmallSetVector<Form, 4> forms;
  /// Of the VALUES whose rows it gives, if they need brackets.
  size_t bracketedColumns = 0;
  bool startsIri = false, isInExpression = false;
  std::array<bool, 2> isInSide = {};
};

class SampleFiller {
public:
  SampleFiller(const ReadVersion &left, const ReadVersion &right) : sides_{&left, &right} {
    for (auto [side, version] : llvm::enumerate(sides_))
      for (auto [hole, key] : llvm::zip_equal(version->reading.holes, version->keys))
        if (hole.role != HoleRole::None)
          addUse(side, hole, key);
  }

  /// Whether some hole was read as a term in one place and as more than that in another.
  bool isInconsistent() const {
    return llvm::any_of(llvm::make_second_range(holes_), [](const HoleUses &uses) {
      return uses.forms.size() > 1 &&
             (uses.forms.contains(Form::Nothing) || uses.forms.contains(Form::Other));
    });
  }

  Filling fill(SampleRound round) const {
    Filling filling;
    llvm::StringMap<std::string> values;
    for (const auto &[key, uses] : holes_)
      if (std::optional<std::string> value = valueOf(uses, round)) {
        values[key] = *value;
        filling.values.emplace_back(key.contains(" #") ? key.str() : uses.written, *value);
      }
    for (auto [version, text] : llvm::zip_equal(sides_, filling.texts)) {
      std::vector<TextEdit> edits;
      for (auto [hole, key] : llvm::zip_equal(version->reading.holes, version->keys))
        if (hole.role != HoleRole::None && values.contains(key))
          edits.push_back({hole.span, values[key]});
      text = applyEdits(version->reading.text, std::move(edits));
    }
    return filling;
  }

private:
  void addUse(size_t side, const Hole &hole, StringRef key) {
    const ReadVersion &version = *sides_[side];
    HoleUses &uses = holes_[key];
    if (uses.written.empty()) {
      uses.written = hole.span.in(version.reading.source);
      uses.number = holes_.size();
      uses.word = key.drop_until(llvm::isAlpha).take_while(llvm::isAlnum);
      if (uses.word.empty() || !words_.insert(uses.word).second)
        words_.insert(uses.word += "x" + std::to_string(uses.number));
    }
    uses.role = std::max(uses.role, hole.role);
    uses.isInSide[side] = true;
    uses.forms.insert(version.formOf(hole));
    uses.startsIri |= StringRef(version.reading.text).take_front(hole.span.begin).ends_with("<");
    const syntax::Node *values = version.around(hole, syntax::Kind::Values);
    if (values && version.tree.firstKind(values->children[0]) == syntax::Tok::LeftParen &&
        !version.around(hole, syntax::Kind::Row))
      uses.bracketedColumns = values->children[0]->children.size();
    uses.isInExpression |= version.around(hole, syntax::Kind::Call) != nullptr;
  }

  /// Nothing where the reading's own filling has to do.
  std::optional<std::string> valueOf(const HoleUses &uses, SampleRound round) const {
    constexpr unsigned LikelyYear = 2000;
    if (uses.forms.contains(Form::Other))
      return std::nullopt;
    // Only a number can stand both for a term and for part of one.
    Form form = uses.forms.size() > 1 ? Form::Number : uses.forms.front();
    std::string iri = "http://example.org/" + uses.word;
    if (form == Form::Nothing && round == SampleRound::PatternsMultiply &&
        uses.role == HoleRole::Pattern && !StringRef(uses.written).contains('('))
      return "{} UNION {}";
    // With no rows there are seldom answers to differ.
    if (form == Form::Nothing && uses.role == HoleRole::Values)
      return round == SampleRound::PatternsMultiply ? "" : rowFor(uses, iri);
    if (form == Form::Nothing)
      return round == SampleRound::NewHolesAct ? actionOf(uses) : "";
    if (form == Form::Number)
      return std::to_string(uses.number);
    if (form == Form::Variable)
      return "?" + uses.word;
    if (uses.role == HoleRole::Expression)
      return round == SampleRound::NewHolesAct && uses.isInSide[0] != uses.isInSide[1] ? "false"
                                                                                       : "true";
    if (uses.isInExpression && round == SampleRound::Numbers && !uses.startsIri)
      return std::to_string(LikelyYear + uses.number);
    if (form == Form::InToken)
      return uses.startsIri ? iri : uses.word;
    if (form == Form::String || (uses.isInExpression && round == SampleRound::Strings))
      return "\"" + uses.word + "\"";
    return "<" + iri + ">";
  }

  static std::string rowFor(const HoleUses &uses, const std::string &iri) {
    if (uses.bracketedColumns == 0)
      return "<" + iri + ">";
    std::string row;
    for (size_t column = 1; column <= uses.bracketedColumns; ++column)
      row += (column == 1 ? "(<" : " <") + iri + std::to_string(column) + ">";
    return row + ")";
  }

  /// What a hole that only one version has may give, as far as its place and its name tell.
  std::string actionOf(const HoleUses &uses) const {
    if (uses.isInSide[0] == uses.isInSide[1])
      return "";
    StringRef name = uses.written;
    std::string iri = "<http://example.org/" + uses.word + ">";
    if (name.contains('('))
      return uses.role == HoleRole::Pattern && !replacesCall(uses) ? patternsFor(name, iri) : "";
    switch (uses.role) {
    case HoleRole::Pattern: return "FILTER(false)";
    case HoleRole::Template: return iri + " " + iri + " " + iri + " .";
    case HoleRole::Columns:
      return name.contains_insensitive("from") || name.contains_insensitive("graph") ? "FROM " + iri
                                                                                     : "";
    case HoleRole::Modifiers:
      if (name.contains_insensitive("offset"))
        return "OFFSET 1";
      return name.contains_insensitive("limit") ? "LIMIT 1" : "";
    default: return "";
    }
  }

  /// Two calls that differ may give the same text, so their being different shows nothing.
  bool replacesCall(const HoleUses &uses) const {
    return llvm::any_of(llvm::make_second_range(holes_), [&](const HoleUses &other) {
      return other.role == HoleRole::Pattern && StringRef(other.written).contains('(') &&
             other.isInSide[0] != uses.isInSide[0] && other.isInSide[1] != uses.isInSide[1];
    });
  }

  /// `labels("?work")` is taken to find such as ?workLabel for ?work.
  std::string patternsFor(StringRef call, StringRef property) const {
    llvm::SetVector<StringRef> variables;
    for (const ReadVersion *version : sides_)
      for (const syntax::Token &token : version->tree.tokens)
        if (token.kind == syntax::Tok::Variable)
          variables.insert(token.span.in(version->tree.text).drop_front());
    std::string text;
    for (StringRef part : llvm::drop_begin(llvm::split(call, '?')))
      for (StringRef name = part.take_while(syntax::isWordCharacter); StringRef other : variables)
        if (!name.empty() && other != name && other.starts_with(name) &&
            llvm::isUpper(other[name.size()]) && text.empty())
          text = ("OPTIONAL { ?" + name + " " + property + " ?" + other + " }").str();
    return text;
  }

  std::array<const ReadVersion *, 2> sides_;
  llvm::MapVector<StringRef, HoleUses> holes_;
  llvm::StringSet<> words_;
};

} // namespace

std::vector<Filling> sampleFillings(const ReadVersion &left, const ReadVersion &right) {
  SampleFiller filler(left, right);
  std::vector<Filling> fillings;
  if (filler.isInconsistent())
    return fillings;
  for (SampleRound round : {SampleRound::Plain, SampleRound::NewHolesAct, SampleRound::Numbers,
                            SampleRound::Strings, SampleRound::PatternsMultiply})
    if (Filling filling = filler.fill(round);
        fillings.empty() || filling.texts != fillings[0].texts)
      fillings.push_back(std::move(filling));
  return fillings;
}

} // namespace sparql_tidy
