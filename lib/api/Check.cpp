#include "api/Check.h"

#include "api/Job.h"
#include "lint/Linter.h"

namespace sparql_tidy {

Diagnostics validate(StringRef text, const Settings &settings) {
  return Job(settings).parse(text).errors;
}

Diagnostics check(StringRef text, const Settings &settings) {
  Job job(settings);
  Query query = job.parse(text);
  lint::Severities severities;
  for (auto [rule, severity] : settings.severities)
    severities.set(*rule, severity);
  return lint::runChecks({query, job.options, severities, job.algebra, job.solver, job.budget});
}

/// A verified fix was proved against the text as it is, so it shares its round with no other of its
/// kind: two that are each sound need not be sound together.
static std::vector<TextEdit> editsOfRound(const Diagnostics &found, bool unsafeToo,
                                          size_t &applied) {
  std::vector<TextEdit> edits;
  for (const Diagnostic &diagnostic : found) {
    if (!diagnostic.fix || (!diagnostic.fix->safe && !unsafeToo))
      continue;
    const Fix &fix = *diagnostic.fix;
    bool collides = llvm::any_of(fix.edits, [&](const TextEdit &edit) {
      return llvm::any_of(edits,
                          [&](const TextEdit &taken) { return taken.span.touches(edit.span); });
    });
    if (collides || (!fix.independent && !edits.empty()))
      continue;
    llvm::append_range(edits, fix.edits);
    ++applied;
    if (!fix.independent)
      break;
  }
  return edits;
}

Fixed applyFixes(StringRef text, Diagnostics found, bool unsafeToo,
                 function_ref<Diagnostics(StringRef)> checkAgain) {
  auto syntaxErrors = [](const Diagnostics &all) {
    return llvm::count_if(all,
                          [](const Diagnostic &d) { return d.rule == syntax::SyntaxErrorRule; });
  };
  Fixed result{text.str(), 0, std::move(found)};
  for (unsigned round = 0; round < limits::FixRounds; ++round) {
    size_t applied = 0;
    std::string next = applyEdits(result.text, editsOfRound(result.remaining, unsafeToo, applied));
    if (next == result.text)
      break;
    Diagnostics remaining = checkAgain(next);
    if (syntaxErrors(remaining) > syntaxErrors(result.remaining))
      break;
    result = {std::move(next), result.applied + applied, std::move(remaining)};
  }
  return result;
}

} // namespace sparql_tidy
