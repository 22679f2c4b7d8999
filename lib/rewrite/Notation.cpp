#include "rewrite/Notation.h"

#include "support/Limits.h"
#include "support/Text.h"

namespace sparql_tidy::rewrite {
namespace {

struct Operator {
  StringRef name;
  Shape::Kind kind;
  Sort result;
  /// One letter a part: pattern, conditions, term or expression.
  StringRef parts;
};

constexpr Operator Operators[] = {{"join", Shape::Join, Sort::Pattern, "pp"},
                                  {"optional", Shape::Optional, Sort::Pattern, "ppc"},
                                  {"minus", Shape::Minus, Sort::Pattern, "pp"},
                                  {"union", Shape::Union, Sort::Pattern, "pp"},
                                  {"filter", Shape::Filter, Sort::Pattern, "pc"},
                                  {"extend", Shape::Extend, Sort::Pattern, "pte"},
                                  {"graph", Shape::Graph, Sort::Pattern, "tp"},
                                  {"mandatory", Shape::Mandatory, Sort::Pattern, "p"},
                                  {"and", Shape::And, Sort::Conditions, "cc"},
                                  {"not-exists", Shape::NotExists, Sort::Conditions, "p"}};

/// In the order of `Guard::Kind`, after `Subset`.
constexpr StringRef Predicates[] = {"pure",  "duplicate-free", "copyable",         "selective",
                                    "small", "has-optional",   "duplicates-unseen"};

StringRef describe(Sort sort) {
  static constexpr StringRef Names[] = {"a pattern", "conditions", "a term", "an expression"};
  return Names[static_cast<size_t>(sort)];
}

class Parser {
public:
  explicit Parser(StringRef file) : file_(file) {}

  Expected<Case> run(const RuleCase &text) {
    whole(text.match, [&] { case_.match = shape(Sort::Pattern); });
    declaring_ = false;
    whole(text.replace, [&] { case_.replace = shape(Sort::Pattern); });
    for (const RuleText &line : text.when)
      whole(line, [&] { case_.when.push_back(guard()); });
    for (const RuleText &line : text.worth)
      whole(line, [&] { case_.worth.push_back(guard()); });
    if (!error_.empty())
      return failure(error_);
    return std::move(case_);
  }

private:
  void whole(const RuleText &text, function_ref<void()> parse) {
    rest_ = text.text;
    line_ = text.line;
    parse();
    if (!peek().empty())
      fail("unexpected '" + peek() + "' at the end");
  }

  void fail(const Twine &message) {
    if (error_.empty())
      error_ = (file_ + ":" + Twine(line_) + ": " + message).str();
    rest_ = "";
  }
  void expected(const Twine &what) {
    fail("expected " + what +
         (peek().empty() ? ", but the text ends" : ", found '" + peek() + "'").str());
  }

  StringRef peek() {
    rest_ = rest_.ltrim();
    if (rest_.empty() || !llvm::isAlpha(rest_[0]))
      return firstCharacters(rest_, 1);
    return rest_.take_while([](char c) { return llvm::isAlnum(c) || c == '-'; });
  }
  bool take(StringRef token) { return peek() == token && rest_.consume_front(token); }
  void expect(StringRef token) {
    if (!take(token))
      expected("'" + token + "'");
  }
  bool tooDeep() {
    if (++size_ > limits::Nesting)
      fail("the rule has more parts than the limit of " + Twine(limits::Nesting));
    return !error_.empty();
  }

  /// With no `sort`, a name of any sort will do.
  Shape shape(std::optional<Sort> sort) {
    if (tooDeep())
      return {};
    if ((sort != Sort::Conditions && take("empty")) || (sort != Sort::Pattern && take("true"))) {
      if (sort > Sort::Conditions)
        fail("expected a name for " + describe(*sort));
      return {Shape::True};
    }
    if (!take("("))
      return name(sort);
    const Operator *found = findNamed(ArrayRef(Operators), peek());
    if (!found) {
      fail("unknown operator '" + peek() + "'" + didYouMean(peek(), namesOf(ArrayRef(Operators))));
      return {};
    }
    take(found->name);
    if (sort && found->result != sort)
      fail("'" + found->name + "' gives " + describe(found->result) + " where " + describe(*sort) +
           " must stand");
    if (declaring_ && found->kind >= Shape::Mandatory)
      fail("'" + found->name + "' cannot be used in 'match'");
    Shape result{found->kind};
    for (char letter : found->parts) {
      if (peek() == ")")
        fail("'" + found->name + "' takes " + counted(found->parts.size(), "part"));
      result.parts.push_back(shape(static_cast<Sort>(StringRef("pcte").find(letter))));
    }
    expect(")");
    return result;
  }

  Shape name(std::optional<Sort> sort) {
    StringRef word = peek();
    if (word.empty() || !llvm::isUpper(word[0])) {
      expected("a name that starts with a capital letter, or '('");
      return {};
    }
    take(word);
    auto known = llvm::find_if(case_.names, [&](const auto &entry) { return entry.first == word; });
    Shape result{Shape::Name, static_cast<unsigned>(known - case_.names.begin())};
    if (known == case_.names.end() && declaring_ && sort)
      case_.names.emplace_back(word, *sort);
    else if (known == case_.names.end())
      fail("'" + word + "' does not occur in 'match'");
    else if (sort && known->second != sort)
      fail("'" + word + "' is " + describe(known->second) + ", not " + describe(*sort));
    return result;
  }

  Shape argument(std::optional<Sort> sort) {
    expect("(");
    Shape result = shape(sort);
    expect(")");
    return result;
  }

  SetTerm set() {
    SetTerm result = simpleSet();
    for (bool plus = false; (plus = take("+")) || take("-");)
      result = {plus ? SetTerm::Plus : SetTerm::Less, {}, {std::move(result), simpleSet()}};
    return result;
  }

  SetTerm simpleSet() {
    if (tooDeep() || take("nothing"))
      return {};
    if (take("observed"))
      return {SetTerm::Observed};
    if (take("certain"))
      return {SetTerm::Certain, argument(Sort::Pattern)};
    if (!take("shared"))
      return {SetTerm::Vars, take("vars") ? argument(std::nullopt) : name(std::nullopt)};
    expect("(");
    SetTerm result{SetTerm::Shared, {}, {set()}};
    expect(",");
    result.parts.push_back(set());
    expect(")");
    return result;
  }

  Guard guard() {
    Guard result{.negated = take("not")};
    const StringRef *predicate = llvm::find(Predicates, peek());
    if (predicate != std::end(Predicates)) {
      take(*predicate);
      result.kind = static_cast<Guard::Kind>(predicate - Predicates + 1);
      if (result.kind != Guard::DuplicatesUnseen)
        result.subject =
            argument(result.kind == Guard::Pure ? std::nullopt : std::optional(Sort::Pattern));
      return result;
    }
    static constexpr StringRef Sets[] = {"nothing", "observed", "certain", "shared", "vars"};
    if (StringRef word = peek();
        !word.empty() && llvm::isLower(word[0]) && !llvm::is_contained(Sets, word))
      fail("unknown guard '" + word + "'" + didYouMean(word, Predicates) + didYouMean(word, Sets));
    result.inner = set();
    expect("in");
    result.outer = set();
    return result;
  }

  StringRef file_;
  StringRef rest_;
  unsigned line_ = 0, size_ = 0;
  bool declaring_ = true;
  Case case_;
  std::string error_;
};

} // namespace

Expected<Case> parseCase(const RuleCase &text, StringRef file) { return Parser(file).run(text); }

} // namespace sparql_tidy::rewrite
