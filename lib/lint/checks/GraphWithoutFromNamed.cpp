#include "analysis/Occurrences.h"
#include "lint/Linter.h"

namespace sparql_tidy::lint {

static bool runsOnEngine(StringRef engine, const Linter &linter) {
  return linter.options.language.dialect->engine == engine ||
         linter.departures == findNamed(engineProfiles(), engine)->departures;
}

/// Whether the engine lets `GRAPH name` match though FROM NAMED lists nothing.
static bool isReadAnyway(Term name, const Linter &linter) {
  if (runsOnEngine("virtuoso", linter))
    return name->isVariable() || name->isUnknown() ||
           llvm::is_contained(linter.operation.defaultGraphs, name);
  return runsOnEngine("blazegraph", linter) && !name->isVariable();
}

void checkGraphWithoutFromNamed(Linter &linter) {
  const Operation &operation = linter.operation;
  if (operation.defaultGraphs.empty() || !operation.namedGraphs.empty() ||
      linter.hasHole(syntax::HoleRole::Columns))
    return;
  auto isPseudoGraph = [&](Term name) {
    return name->isIri() &&
           llvm::any_of(linter.options.language.dialect->pseudoGraphs,
                        [&](StringRef start) { return name->text.starts_with(start); });
  };
  if (llvm::any_of(operation.defaultGraphs, isPseudoGraph))
    return;
  std::string keyword = linter.query.isUpdate() ? "USING" : "FROM";
  for (const Site &site : linter.sites) {
    const Pattern *graph = site.pattern;
    if (graph->kind != Pattern::Graph || site.inService || !graph->syntax ||
        isPseudoGraph(graph->term) || isReadAnyway(graph->term, linter))
      continue;
    Diagnostic &finding =
        linter.report(keywordOf(graph, linter.tree),
                      "by the standard, " + keyword + " without " + keyword +
                          " NAMED leaves no named graphs, so this GRAPH matches nothing");
    finding.advise("list the graphs that it should read with " + keyword + " NAMED");
    if (const syntax::Node *clause = operation.syntax->child(syntax::Kind::Dataset))
      finding.note(clause->span, "this replaces the whole dataset");
    // One cause, so one finding.
    return;
  }
}

} // namespace sparql_tidy::lint
