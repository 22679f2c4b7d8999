#include "algebra/Bindings.h"
#include "analysis/Occurrences.h"
#include "lint/Linter.h"

namespace sparql_tidy::lint {

void checkFilterOnNestedOptional(Linter &linter) {
  for (const Site &site : linter.sites) {
    const Pattern *pattern = site.pattern;
    bool isCondition = pattern->kind == Pattern::LeftJoin;
    bool isBraced =
        pattern->kind == Pattern::Filter && site.isChildOf(Pattern::LeftJoin) && site.index == 1;
    if ((!isCondition && !isBraced) || pattern->conditions.empty())
      continue;
    const Pattern *filtered = pattern->children.back();
    VarSet optional =
        (filtered->possible - filtered->certain) - pattern->left()->certain - site.outer;
    // A filter that allows for an unbound variable shows that its author has thought of this.
    for (const Expr *condition : pattern->conditions)
      for (Term variable : (requiredBy(condition) & optional).in(linter.terms)) {
        const Pattern *nested = optionalBinding(variable, filtered);
        bool testsBinding = false;
        walk(condition, [&](const Expr *e) { testsBinding |= e->is(Function::Bound); });
        if (!nested || testsBinding)
          continue;
        std::string name = Linter::name(variable);
        linter
            .report(readingPlace(variable, condition),
                    "when " + name +
                        " is unbound this filter fails, and the whole OPTIONAL around it with it")
            .note(bindingPlace(variable, nested->right()), "only this inner OPTIONAL binds " + name)
            .advise("move the filter into the inner OPTIONAL, or allow for it with !BOUND(" + name +
                    ") || ...");
        break;
      }
  }
}

} // namespace sparql_tidy::lint
