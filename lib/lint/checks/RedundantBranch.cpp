#include "lint/Linter.h"

namespace sparql_tidy::lint {

void checkRedundantBranch(Linter &linter) {
  for (const rewrite::Step &step : linter.opportunities({"drop-redundant-branch"}))
    if (std::optional<Fix> fix = linter.rewriteFix("remove it", step.rule, step.place))
      linter.report(step.place, "another branch of the UNION finds all that this one does").fix =
          std::move(fix);
}

} // namespace sparql_tidy::lint
