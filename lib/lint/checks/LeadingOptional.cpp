#include "analysis/Occurrences.h"
#include "lint/Linter.h"

namespace sparql_tidy::lint {

void checkLeadingOptional(Linter &linter) {
  for (const Site &site : linter.sites) {
    const Pattern *optional = site.pattern;
    if (optional->kind != Pattern::LeftJoin ||
        !optional->left()->possible.isSubsetOf(linter.operation.labels) || site.inService)
      continue;
    VarSet own = optional->right()->certain - site.outer;
    for (const Site *at = &site; at->parent && !at->isExistsBody && !at->isChildOf(Pattern::Select);
         at = at->parent) {
      if (at->index == 1 && (at->isChildOf(Pattern::LeftJoin) || at->isChildOf(Pattern::Minus)))
        break;
      if (!at->isChildOf(Pattern::Join))
        continue;
      const Pattern *partner = at->parentPattern()->children[1 - at->index];
      VarSet shared = own & partner->certain;
      if (shared.empty())
        continue;
      Term variable = shared.in(linter.terms).front();
      std::string name = Linter::name(variable);
      linter
          .report(keywordOf(optional, linter.tree),
                  "this OPTIONAL comes first in its group, so it is required as soon as any " +
                      name + " matches it")
          .note(bindingPlace(variable, partner),
                "every " + name + " found here that does not match it is dropped")
          .advise("put the OPTIONAL after the patterns that it should extend, in the same group");
      break;
    }
  }
}

} // namespace sparql_tidy::lint
