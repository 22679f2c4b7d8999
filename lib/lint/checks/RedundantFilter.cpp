#include "lint/Linter.h"

namespace sparql_tidy::lint {

/// `FILTER(true)`, and a second test of a term's kind, are written to be on the safe side.
static bool isPrecaution(Linter &linter, Span place) {
  auto isKindTest = [](const Expr *e) {
    return e->kind == Expr::Call && e->function >= Function::IsIri &&
           e->function <= Function::IsLiteral;
  };
  return place.in(linter.tree.text).equals_insensitive("true") ||
         llvm::any_of(linter.calls(), [&](auto found) {
           const Expr *call = found.first;
           return call->span() == place &&
                  (isKindTest(call) || (call->is(Function::Not) && isKindTest(call->arguments[0])));
         });
}

void checkRedundantFilter(Linter &linter) {
  for (const rewrite::Step &step : linter.opportunities({"drop-redundant-filter"}))
    if (!linter.isExplained(step.place) && !isPrecaution(linter, step.place))
      if (std::optional<Fix> fix = linter.rewriteFix("remove it", step.rule, step.place))
        linter
            .report(step.place,
                    "this is true of every row that gets here and passes the other conditions")
            .fix = std::move(fix);
}

} // namespace sparql_tidy::lint
