#include "algebra/Serialize.h"
#include "lint/Clauses.h"

namespace sparql_tidy::lint {

/// The key of GROUP BY that `sorted` repeats round `read`; null if there is none.
static const Assignment *repeatedKey(const Expr *sorted, const Expr *read,
                                     const Selection &selection) {
  const Assignment *found = nullptr;
  walk(sorted, [&](const Expr *part) {
    if (!part->span().contains(read->span()) || part->traits.exists)
      return;
    for (const Assignment &key : selection.keys)
      if (key.expression->height == part->height &&
          toBriefSparql(key.expression, {}) == toBriefSparql(part, {}))
        found = &key;
  });
  return found;
}

static void reportUngroupedKey(const Expr *sorted, const Expr *read, const Selection &selection,
                               Linter &linter) {
  std::string name = Linter::name(read->term);
  if (selection.keys.empty()) {
    Diagnostic &finding =
        linter.report(read->span(), "aggregates without GROUP BY give one row, so sorting by " +
                                        name + " does nothing");
    finding.severity = std::min(finding.severity, Severity::Info);
    return;
  }
  if (const Assignment *key = repeatedKey(sorted, read, selection)) {
    linter
        .report(read->span(), name + " is out of scope after GROUP BY, even in a copy of its key, "
                                     "so some engines do not sort by this")
        .advise(key->variable ? "sort by " + Linter::name(key->variable)
                              : "name the key with AS, and sort by that name");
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
          reportUngroupedKey(key.expression, read, *selection, linter);
  }
}

} // namespace sparql_tidy::lint
