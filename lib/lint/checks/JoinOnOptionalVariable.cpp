#include "analysis/Occurrences.h"
#include "lint/Linter.h"

namespace sparql_tidy::lint {

void checkJoinOnOptionalVariable(Linter &linter) {
  VarSet reported;
  for (const Site &site : llvm::reverse(linter.sites)) {
    if (site.pattern->kind != Pattern::Join)
      continue;
    const Pattern *before = site.pattern->left();
    const Pattern *after = site.pattern->right();
    VarSet risky = ((before->possible - before->certain) & after->certain) - site.outer - reported;
    for (Term variable : risky.in(linter.terms)) {
      const Pattern *optional = optionalBinding(variable, before);
      // A leading OPTIONAL has a check of its own; VALUES after an OPTIONAL is a way to restrict
      // it.
      if (!optional || optional->left()->possible.isSubsetOf(linter.operation.labels) ||
          after->kind == Pattern::Values)
        continue;
      reported.insert(variable);
      std::string name = Linter::name(variable);
      linter
          .report(bindingPlace(variable, after),
                  name + " may be unbound here, and then this pattern matches any " + name +
                      " at all")
          .note(bindingPlace(variable, optional->right()), "only this OPTIONAL binds " + name)
          .advise("move this pattern into the OPTIONAL; or, if " + name +
                  " is required, drop the OPTIONAL");
    }
  }
}

} // namespace sparql_tidy::lint
