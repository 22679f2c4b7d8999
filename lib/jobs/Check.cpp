#include "jobs/Check.h"

#include "jobs/Misreading.h"
#include "jobs/TemplateFindings.h"
#include "lint/Linter.h"

namespace sparql_tidy {

Diagnostics validate(StringRef text, const Settings &settings) {
  Job job(settings);
  syntax::Template found = job.asTemplate(text);
  Query query = found.readings.empty() ? job.parse(text) : job.parse(found.readings[0]);
  explainMisreading(query, job);
  return std::move(query.errors);
}

static Diagnostics findingsOf(const Query &query, Job &job) {
  const Settings &settings = job.settings;
  lint::Severities severities;
  for (auto [rule, severity] : settings.severities)
    severities.set(*rule, severity);
  lint::Depth depth = settings.proves ? lint::Depth::Proofs : lint::Depth::Structure;
  return lint::runChecks({query, job.options, severities, job.algebra, job.solver, job.budget,
                          depth, settings.schema.get(), settings.departuresForClaims(),
                          settings.departuresForRewrites(), settings.summary.get()});
}

/// For a text whose syntax error may be of our own making.
static void reduceToNote(Diagnostics &found, StringRef start) {
  auto error = llvm::find_if(
      found, [](const Diagnostic &each) { return each.rule == syntax::SyntaxErrorRule; });
  if (error == found.end())
    return;
  found = {*error};
  found[0].severity = Severity::Info;
  found[0].message.insert(0, start);
  found[0].fix.reset();
}

static Diagnostics checkTemplate(const syntax::Template &whole, const Settings &settings,
                                 Coverage &coverage) {
  std::vector<CheckedReading> checked;
  for (const syntax::Reading &reading : whole.readings) {
    Job job(settings);
    Query query = job.parse(reading);
    explainMisreading(query, job, checked.empty() ? &coverage : nullptr);
    checked.push_back({&reading, withoutFillings(findingsOf(query, job), reading, query.tree),
                       lint::canBeChecked(query)});
    if (reading.hasLoneHoles || whole.readings.size() > 1 || settings.isInProgram)
      reduceToNote(checked.back().findings,
                   "this template is not checked: unless its holes make up for it, ");
  }
  auto isWhole = [](const CheckedReading &each) {
    return each.wasChecked && !each.reading->hidesStructure();
  };
  if (llvm::none_of(checked, std::mem_fn(&CheckedReading::wasChecked)))
    ++coverage.notAtAll;
  else if (llvm::all_of(checked, isWhole) && !whole.hasUnreadBranches)
    ++coverage.fully;
  else
    ++coverage.partly;
  return findingsOfAll(checked);
}

Diagnostics check(StringRef text, const Settings &settings, Coverage *coverage) {
  Coverage uncounted;
  Coverage &counts = coverage ? *coverage : uncounted;
  Job job(settings);
  if (syntax::Template found = job.asTemplate(text); !found.readings.empty())
    return checkTemplate(found, settings, counts);
  Query query = job.parse(text);
  explainMisreading(query, job, coverage);
  ++(lint::canBeChecked(query) ? counts.fully : counts.notAtAll);
  Diagnostics found = findingsOf(query, job);
  if (settings.isInProgram)
    reduceToNote(found, "this query is not checked: unless the program makes up for it, ");
  return found;
}

Diagnostics check(Job &job, const Query &query) {
  assert(query.isValid());
  return job.isTemplate(query.tree.text) ? check(query.tree.text, job.settings)
                                         : findingsOf(query, job);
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
    assert(!fix.edits.empty() && "a fix changes something");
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
