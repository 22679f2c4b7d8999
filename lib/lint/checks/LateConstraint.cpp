#include "lint/Linter.h"

namespace sparql_tidy::lint {

/// The last OPTIONAL that ends before `place`.
static const syntax::Node *nearestOptional(const Linter &linter, Span place) {
  const syntax::Node *best = nullptr;
  for (const Site &site : linter.sites) {
    const syntax::Node *node =
        site.pattern->kind == Pattern::LeftJoin ? site.pattern->syntax : nullptr;
    if (node && node->span.end <= place.begin && (!best || node->span.end > best->span.end))
      best = node;
  }
  return best;
}

void checkLateConstraint(Linter &linter) {
  if (llvm::none_of(linter.sites,
                    [](const Site &site) { return site.pattern->kind == Pattern::LeftJoin; }))
    return;
  for (const rewrite::Step &step : linter.opportunities({"opt-and-pushdown", "filter-pushdown"})) {
    const syntax::Node *optional = nearestOptional(linter, step.place);
    if (!optional || !optional->parent->span.contains(step.place))
      continue;
    std::optional<Fix> fix =
        linter.rewriteFix("move it ahead of the OPTIONAL", step.rule, step.place);
    if (!fix)
      continue;
    StringRef what = step.rule == "filter-pushdown" ? "filter" : "required pattern";
    linter
        .report(step.place,
                "this " + what + " could run before the OPTIONAL, with the same answers")
        .note(linter.tree.tokens[optional->firstToken].span,
              "this is tried even for rows that are then thrown away")
        .fix = std::move(fix);
  }
}

} // namespace sparql_tidy::lint
