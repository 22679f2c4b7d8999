#include "lint/Clauses.h"

namespace sparql_tidy::lint {

static void reportUngroupedKey(const Expr *read, const Selection &selection, Linter &linter) {
  std::string name = Linter::name(read->term);
  if (selection.keys.empty()) {
    Diagnostic &finding =
        linter.report(read->span(), "aggregates without GROUP BY give one row, so sorting by " +
                                        name + " does nothing");
    finding.severity = std::min(finding.severity, Severity::Info);
    return;
  }
  Diagnostic &finding = linter.report(
      read->span(), name + " is neither in GROUP BY nor inside an aggregate, so engines sort by "
                           "an arbitrary value of it, or not at all");
  finding.advise("sort by an aggregate such as MIN(" + name + "), or add it to GROUP BY");
  const Assignment *column = onlyAggregateOf(read->term, selection);
  if (column && column->expression->is(Function::GroupConcat))
    finding.advise("ORDER BY sorts the groups; to sort what GROUP_CONCAT joins, use a subquery");
  else if (column && column->syntax->kind == syntax::Kind::Variable)
    finding.fix = textFix("sort by " + Linter::name(column->variable),
                          {read->span(), linter.tree.textOf(column->syntax).str()}, Safety::Unsafe);
}

void checkOrderByUngrouped(Linter &linter) {
  for (const Site &site : linter.sites) {
    const Selection *selection = site.pattern->selection;
    if (!selection || !selection->grouped || linter.hasHole(syntax::HoleRole::Modifiers) ||
        linter.hasHole(syntax::HoleRole::Columns) || linter.hasHole(syntax::HoleRole::Variable))
      continue;
    // Some dialects group by the columns, and the query does not say so.
    if (selection->keys.empty() && linter.options.language.dialect->has(Dialect::ImplicitGrouping))
      continue;
    for (const OrderKey &key : selection->order)
      for (const Expr *read : ungroupedReads(key.expression, site.pattern))
        if (!linter.isExplained(read->span()))
          reportUngroupedKey(read, *selection, linter);
  }
}

} // namespace sparql_tidy::lint
