#include "catalog/Departure.h"
#include "lint/Linter.h"
#include "lint/ValueTypes.h"
#include "rewrite/Parts.h"

namespace sparql_tidy::lint {

namespace {

/// What a function needs in one of its places.
struct NeededTypes {
  Types accepted = types::Any;
  StringRef name = {};
};

} // namespace

static bool isArithmetic(Function function) {
  return (function >= Function::Add && function <= Function::Divide) ||
         function == Function::Plus || function == Function::Negate;
}

static NeededTypes neededBy(Function function, size_t place) {
  if (function == Function::Add || function == Function::Subtract)
    return {types::Number | types::Date, "a number"};
  if (isArithmetic(function) || (function >= Function::Abs && function <= Function::Floor) ||
      function == Function::Sum || function == Function::Avg ||
      (function == Function::Substr && place > 0))
    return {types::Number, "a number"};
  if ((function >= Function::StrLen && function <= Function::Sha512) ||
      function == Function::StrLang || (function == Function::StrDt && place == 0))
    return {types::String, "a string"};
  if (function >= Function::Year && function <= Function::Tz)
    return {types::Date, "a date"};
  if (function == Function::Lang || function == Function::Datatype ||
      (function >= Function::ToBoolean && function <= Function::ToDateTime))
    return {types::Any & ~types::Resource, "a literal"};
  return {};
}

/// Whether the engine may convert the argument by itself.
static bool isCoerced(Types given, NeededTypes needed, const Linter &linter) {
  if (needed.accepted == types::String)
    return linter.departures.has(given == types::Resource ? Departure::CoercesIris
                                                          : Departure::CoercesLiterals);
  // Virtuoso's booleans are numbers, and it reads dates from strings.
  bool isLenient = given == types::Boolean
                       ? (needed.accepted & types::Number) != 0
                       : given == types::Plain && needed.accepted == types::Date;
  return isLenient && (linter.options.language.dialect->has(Dialect::Virtuoso) ||
                       linter.departures.has(Departure::CoercesIris));
}

static Diagnostic &reportTypes(Linter &linter, const TypeFinder &finder, Span place,
                               const Twine &message) {
  if (!finder.rangeUsed)
    return linter.report(place, message);
  return linter.report(place, "by the schema, " + message)
      .note(finder.rangeUsed->nodes[1]->span, "the range of this property gives the type");
}

/// `LANG(?title != "fi")`: the call of one argument that should have ended before the operator.
static bool checkMisplacedBracket(Linter &linter, const Expr *call, const Site &site) {
  Function function = call->function;
  if (call->arguments.size() != 1 || call->arguments[0]->kind != Expr::Call ||
      !isComparison(call->arguments[0]->function))
    return false;
  // The text of a boolean is of use, but not as a condition.
  bool isPointless =
      function == Function::Str
          ? site.pattern->kind == Pattern::Filter &&
                llvm::is_contained(conjunctsOf(site.pattern->conditions), call)
          : function == Function::Lang || function == Function::Datatype ||
                (function >= Function::IsIri && function <= Function::IsNumeric) ||
                (function == Function::Count && !call->distinct) ||
                (!isArithmetic(function) && !(neededBy(function, 0).accepted & types::Boolean));
  if (!isPointless)
    return false;
  const Expr *comparison = call->arguments[0];
  StringRef name = infoOf(function).name;
  Diagnostic &finding = linter.report(comparison->span(),
                                      name + " is applied to the true or false of this comparison" +
                                          (function == Function::Count ? ", and counts both" : ""));
  if (call->isAggregate()) {
    finding.advise("close the bracket before the operator; to count the rows that pass, write "
                   "SUM(IF(..., 1, 0))");
    return true;
  }
  finding.advise("close the bracket of " + name + " before the operator");
  // The call has to stand in brackets, or what is left of the comparison would fall outside.
  const syntax::Node *written = comparison->syntax;
  if (written && call->syntax && written->parent == call->syntax && written->children.size() == 2 &&
      call->syntax->parent->kind == syntax::Kind::Brackets) {
    uint32_t leftEnd = written->children[0]->span.end;
    uint32_t end = call->span().end;
    finding.fix = Fix{"move the bracket", {{{leftEnd, leftEnd}, ")"}, {{end - 1, end}, ""}}};
  }
  return true;
}

static bool checkComparedTypes(Linter &linter, const Expr *call, TypeFinder &finder) {
  if (call->arguments.size() < 2)
    return false;
  Types left = finder.of(call->arguments[0]);
  if (nameOfTypes(left).empty())
    return false;
  for (const Expr *other : call->arguments.drop_front()) {
    Types right = finder.of(other);
    if ((left & right) || nameOfTypes(right).empty())
      continue;
    if ((left | right) == types::String) {
      // Some engines order all strings by their text.
      if (call->function >= Function::Less && call->function <= Function::GreaterOrEqual)
        continue;
      reportTypes(linter, finder, call->span(),
                  "this compares a string that has a language tag with one that has none; they "
                  "are never equal")
          .advise("give a tag to both, or to neither; STR takes it off");
      return true;
    }
    Diagnostic &finding =
        reportTypes(linter, finder, call->span(),
                    "this compares " + nameOfTypes(left) + " with " + nameOfTypes(right) +
                        "; they are never equal, and have no order");
    Types besideString = (left | right) & ~types::String;
    if (besideString == types::Resource)
      finding.advise("write an IRI in angle brackets, or take its text with STR");
    else if (besideString == types::Date)
      finding.advise("give the string its datatype, as in \"...\"^^xsd:dateTime");
    else if (besideString == types::Number)
      finding.advise("write a number without quotes, or convert the string with xsd:decimal");
    return true;
  }
  return false;
}

/// A pattern and a language range take no tag (17.4.3.13 to 15), and what is looked for takes one
/// only if the text has it (17.4.3.1.2).
static bool checkUnwantedTag(Linter &linter, const Expr *call, TypeFinder &finder) {
  bool searches = call->function >= Function::StrStarts && call->function <= Function::StrAfter;
  bool takesNoTag = call->function >= Function::LangMatches && call->function <= Function::Replace;
  if (!(searches || takesNoTag) || linter.departures.has(Departure::CoercesLiterals) ||
      finder.of(call->arguments[1]) != types::Tagged ||
      (searches && finder.of(call->arguments[0]) != types::Plain))
    return false;
  reportTypes(linter, finder, call->arguments[1]->span(),
              infoOf(call->function).name + " takes no language tag here" +
                  (searches ? ", as the text has none" : "") + ", so the call is always an error")
      .advise("leave the tag out, or take it off with STR");
  return true;
}

static bool checkArgumentTypes(Linter &linter, const Expr *call, TypeFinder &finder) {
  if (checkUnwantedTag(linter, call, finder))
    return true;
  bool isReported = false;
  for (auto [place, argument] : llvm::enumerate(call->arguments)) {
    NeededTypes needed = neededBy(call->function, place);
    if (needed.accepted == types::Any)
      continue;
    Types given = finder.of(argument);
    if (call->is(Function::Lang) && given == types::Plain && argument->kind == Expr::Call) {
      linter.report(argument->span(), "this string never has a language tag, so LANG gives \"\"")
          .advise("apply LANG to the literal itself");
      return true;
    }
    if ((given & needed.accepted) || nameOfTypes(given).empty() || isCoerced(given, needed, linter))
      continue;
    StringRef name = infoOf(call->function).name;
    bool isOperator = isArithmetic(call->function);
    StringRef quote = isOperator ? "'" : "";
    Diagnostic &finding = reportTypes(
        linter, finder, argument->span(),
        Twine(infoOf(call->function).is(FunctionInfo::Cast) ? "xsd:" : "") + quote + name + quote +
            " needs " + needed.name + ", and this is " + nameOfTypes(given) +
            (isOperator ? ", so by the standard the result is an error"
                        : ", so the call is always an error"));
    isReported = true;
    if (needed.accepted == types::String)
      finding.fix =
          textFix("take its text with STR",
                  {argument->span(), ("STR(" + argument->span().in(linter.tree.text) + ")").str()},
                  Safety::Unsafe);
    else if ((given & types::String) && call->is(Function::Add))
      finding.advise("join strings with CONCAT, which every engine has; to add, convert them with "
                     "xsd:decimal");
    else if (given & types::String)
      finding.advise(Twine("convert it with ") +
                     (needed.accepted == types::Date ? "xsd:dateTime" : "xsd:decimal"));
    else if (given == types::Boolean && (needed.accepted & types::Number))
      finding.advise("write IF(..., 1, 0), which every engine takes for a number");
    if (isOperator)
      break;
  }
  return isReported;
}

void checkTypeMismatch(Linter &linter) {
  for (auto [call, site] : linter.calls()) {
    if (checkMisplacedBracket(linter, call, *site))
      continue;
    bool compares = isComparison(call->function) || call->is(Function::In) ||
                    call->is(Function::NotIn) || call->is(Function::SameTerm);
    auto check = compares ? checkComparedTypes : checkArgumentTypes;
    // The schema is named only where the query alone does not tell.
    TypeFinder byQuery(*site, nullptr);
    if (!check(linter, call, byQuery) && linter.schema) {
      TypeFinder bySchema(*site, linter.schema);
      check(linter, call, bySchema);
    }
  }
}

} // namespace sparql_tidy::lint
