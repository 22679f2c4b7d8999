#include "analysis/Occurrences.h"
#include "lint/Linter.h"

namespace sparql_tidy::lint {

void checkDisconnectedMinus(Linter &linter) {
  for (const Site &site : linter.sites) {
    const Pattern *minus = site.pattern;
    if (minus->kind != Pattern::Minus ||
        minus->right()->possible.intersects(minus->left()->possible | site.outer |
                                            linter.operation.given))
      continue;
    bool isEarly = minus->right()->possible.intersects(surroundingVariables(site));
    linter
        .report(keywordOf(minus, linter.tree), "this MINUS shares no variable with what comes "
                                               "before it in its group, so it removes nothing")
        .advise(isEarly ? "put it after the pattern that it should remove from, in the same group"
                        : "check the names of its variables, or use FILTER NOT EXISTS");
  }
}

} // namespace sparql_tidy::lint
