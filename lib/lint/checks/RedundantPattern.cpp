#include "lint/Linter.h"

namespace sparql_tidy::lint {

void checkRedundantPattern(Linter &linter) {
  for (const rewrite::Step &step : linter.opportunities({"drop-redundant-triple"}))
    if (std::optional<Fix> fix = linter.rewriteFix("remove it", step.rule, step.place))
      linter
          .report(step.place,
                  "this pattern matches whenever the others do, and adds nothing to the result")
          .fix = std::move(fix);
}

} // namespace sparql_tidy::lint
