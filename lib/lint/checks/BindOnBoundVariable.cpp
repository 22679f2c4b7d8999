#include "analysis/Occurrences.h"
#include "lint/Linter.h"

namespace sparql_tidy::lint {

void checkBindOnBoundVariable(Linter &linter) {
  for (const Site &site : linter.sites) {
    const Pattern *bind = site.pattern;
    // With another expression, comparing may be what is wanted.
    if (bind->kind == Pattern::Extend && bind->syntax->kind == syntax::Kind::Bind &&
        bind->child()->possible.contains(bind->term) &&
        bind->conditions[0]->variables.contains(bind->term) &&
        !linter.operation.labels.contains(bind->term))
      linter
          .report(bindingPlace(bind->term, bind),
                  "BIND cannot change " + Linter::name(bind->term) +
                      ": it drops the rows in which the new value differs")
          .note(bindingPlace(bind->term, bind->child()), "it is already bound here")
          .advise("give the new value a name of its own");
  }
}

} // namespace sparql_tidy::lint
