#include "lint/Clauses.h"

namespace sparql_tidy::lint {

void checkHavingUngrouped(Linter &linter) {
  for (const Site &site : linter.sites) {
    const Selection *selection = site.pattern->selection;
    if (!selection || !selection->grouped || linter.hasHole(syntax::HoleRole::Modifiers) ||
        linter.hasHole(syntax::HoleRole::Columns) || linter.hasHole(syntax::HoleRole::Variable))
      continue;
    for (const Expr *condition : selection->having)
      for (const Expr *read : ungroupedReads(condition, site.pattern))
        if (!linter.isExplained(read->span()))
          linter
              .report(read->span(), Linter::name(read->term) +
                                        " is neither in GROUP BY nor inside an aggregate, so "
                                        "HAVING sees an arbitrary value of it, or none")
              .advise("test rows with a FILTER in the WHERE clause, and groups by an aggregate");
  }
}

} // namespace sparql_tidy::lint
