#include "lint/Clauses.h"
#include "lint/LabelServices.h"

namespace sparql_tidy::lint {

/// Whether a label helps to decide which rows there are, or what an aggregate gives.
static bool needsLabelsEarly(const Site &select, const VarSet &labels, const Linter &linter) {
  const Selection &selection = *select.pattern->selection;
  VarSet read = variablesOf(selection.having);
  for (const OrderKey &key : selection.order)
    read |= key.expression->variables;
  for (const Assignment &column : selection.columns)
    if (column.expression)
      read |= column.expression->variables;
  for (const Site &site : linter.sites)
    if (enclosingSelect(site) == &select)
      read |= variablesOf(site.pattern->conditions);
  if (read.intersects(labels))
    return true;
  // Things with one label make one group, or one distinct row, unless the thing is there too.
  if (!selection.grouped && !selection.distinct)
    return false;
  VarSet kept = selection.grouped ? plainKeys(selection) : select.pattern->possible;
  for (Term label : (kept & labels).in(linter.terms)) {
    StringRef stem = label->text;
    if (llvm::none_of(LabelSuffixes, [&](StringRef suffix) { return stem.consume_back(suffix); }) ||
        !kept.contains(linter.terms.variable(stem)))
      return true;
  }
  return false;
}

/// Whether a subquery has already cut the rows down.
static bool hasLimitedPart(const Pattern *where) {
  bool found = false;
  walk(where, [&](const Pattern *part) {
    found |= part->selection && part->selection->limit;
    return !found;
  });
  return found;
}

void checkLabelsBeforeLimit(Linter &linter) {
  if (linter.operation.labels.empty())
    return;
  for (const Site &site : linter.sites) {
    if (!isLabelService(site.pattern))
      continue;
    const Site &select = *enclosingSelect(site);
    const Selection &selection = *select.pattern->selection;
    // Without sorting or grouping, the engine can stop as soon as it has enough rows.
    if (!selection.limit || (selection.order.empty() && !selection.grouped))
      continue;
    VarSet labels = isAutomatic(site.pattern) ? linter.operation.labels & select.pattern->possible
                                              : listedLabels(site.pattern);
    const syntax::Node *limit = select.pattern->syntax->child(syntax::Kind::Limit);
    if (!limit || labels.empty() || needsLabelsEarly(select, labels, linter) ||
        hasLimitedPart(select.pattern->child()))
      continue;
    const syntax::Node *call = site.pattern->syntax;
    linter
        .report({call->span.begin, call->children[0]->span.end},
                "labels are fetched for every row, though LIMIT keeps only " +
                    Twine(*selection.limit))
        .note(limit->span, "this applies after the service")
        .advise("put the rest in a subquery with the LIMIT, and call the service outside it");
  }
}

} // namespace sparql_tidy::lint
