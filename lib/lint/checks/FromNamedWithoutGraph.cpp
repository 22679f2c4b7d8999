#include "lint/Linter.h"

namespace sparql_tidy::lint {

void checkFromNamedWithoutGraph(Linter &linter) {
  const Operation &operation = linter.operation;
  // What DESCRIBE reads is up to the engine.
  if (operation.namedGraphs.empty() || operation.form == Operation::Describe ||
      linter.hasHole(syntax::HoleRole::Pattern))
    return;
  bool readsDefaultGraph = false;
  for (const Site &site : linter.sites) {
    if (site.pattern->kind == Pattern::Graph)
      return;
    readsDefaultGraph |= !site.inService && !site.pattern->triples.empty();
  }
  SmallVector<const syntax::Node *> clauses;
  for (const syntax::Node *clause : operation.syntax->children)
    if (clause->kind == syntax::Kind::Dataset && clause->marked)
      clauses.push_back(clause);
  if (clauses.empty())
    return;

  std::string keyword = linter.query.isUpdate() ? "USING" : "FROM";
  bool isOnlySource = readsDefaultGraph && operation.defaultGraphs.empty() && !operation.target;
  StringRef effect = ", so this graph is never read";
  if (isOnlySource)
    effect = "; the patterns read the default graph, which the standard then leaves empty";
  Diagnostic &finding = linter.report(
      clauses[0]->span, keyword + " NAMED is only for GRAPH patterns, and there is none" + effect);
  finding.advise("write " + keyword + " without NAMED, or put the patterns inside GRAPH");
  if (!isOnlySource) {
    finding.severity = std::min(finding.severity, Severity::Info);
    return;
  }
  Fix fix{"remove NAMED", {}};
  for (const syntax::Node *clause : clauses) {
    Span named = linter.tree.tokens[clause->firstToken + 1].span;
    if (linter.tree.text[named.end] == ' ')
      ++named.end;
    fix.edits.push_back({named, ""});
  }
  finding.fix = std::move(fix);
}

} // namespace sparql_tidy::lint
