#include "analysis/Occurrences.h"
#include "lint/Linter.h"

namespace sparql_tidy::lint {

void checkOptionalReachesPastParent(Linter &linter) {
  for (const Site &site : linter.sites) {
    if (site.pattern->kind != Pattern::LeftJoin)
      continue;
    const Pattern *before = site.pattern->left();
    const Pattern *inside = site.pattern->right();
    for (Term variable :
         (((inside->possible - inside->certain) & before->certain) - site.outer).in(linter.terms)) {
      const Pattern *nested = optionalBinding(variable, inside);
      if (!nested || nested->left()->possible.contains(variable))
        continue;
      std::string name = Linter::name(variable);
      linter
          .report(bindingPlace(variable, nested->right()),
                  "this nested OPTIONAL is matched without knowing " + name +
                      ", which the OPTIONAL around it does not have")
          .note(bindingPlace(variable, before), name + " is bound here; a match for any other " +
                                                    name + " makes the whole outer OPTIONAL fail")
          .advise("move the nested OPTIONAL out, after the outer one; or bind " + name +
                  " in the outer one too");
      break;
    }
  }
}

} // namespace sparql_tidy::lint
