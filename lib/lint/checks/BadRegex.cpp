#include "lint/Linter.h"
#include "rdf/Regex.h"

namespace sparql_tidy::lint {

/// A backspace is meant if it is written by its number, or stands in a class of characters.
static bool hasStrayBackspace(StringRef pattern, StringRef written) {
  if (!pattern.contains('\b') || written.contains("\\u0008") || written.contains("\\U00000008"))
    return false;
  bool inClass = false;
  for (size_t at = 0; at < pattern.size(); ++at) {
    if (pattern[at] == '\b' && !inClass)
      return true;
    if (pattern[at] == '[' || pattern[at] == ']')
      inClass = pattern[at] == '[';
    else if (pattern[at] == '\\' && !pattern.substr(at + 1).starts_with("\b"))
      ++at;
  }
  return false;
}

void checkBadRegex(Linter &linter) {
  for (auto [call, site] : linter.calls()) {
    if (!call->is(Function::Regex) && !call->is(Function::Replace))
      continue;
    size_t flagsAt = call->is(Function::Regex) ? 2 : 3;
    const Expr *pattern = call->arguments[1];
    const Expr *flags = call->arguments.size() > flagsAt ? call->arguments[flagsAt] : nullptr;
    auto isText = [](const Expr *e) { return e->kind == Expr::Constant && e->term->isString(); };
    if (!isText(pattern) || (flags && !isText(flags)))
      continue;
    StringRef letters = flags ? flags->term->text : "";
    StringRef text = pattern->term->text;
    if (letters.contains('u') && linter.options.language.dialect->has(Dialect::Virtuoso))
      continue;
    if (size_t bad = letters.find_first_not_of("smixq"); bad != StringRef::npos) {
      linter.report(flags->span(), "the flags of a regular expression are s, m, i, x and q; with "
                                   "any other the call is an error");
    } else if (hasStrayBackspace(text, pattern->span().in(linter.tree.text))) {
      linter
          .report(pattern->span(), "in a string, \\b is a backspace character, not a word boundary")
          .advise("write the backslash twice");
    } else if (!asPlainPattern(text)) {
      if (std::string problem = regexProblem(text, letters); !problem.empty())
        linter.report(pattern->span(), "this is not a regular expression: " + problem);
    }
  }
}

} // namespace sparql_tidy::lint
