#include "analysis/Occurrences.h"
#include "lint/Linter.h"

namespace sparql_tidy::lint {

void checkDisconnectedOptional(Linter &linter) {
  for (const Site &site : linter.sites) {
    const Pattern *optional = site.pattern;
    if (optional->kind != Pattern::LeftJoin ||
        optional->left()->possible.isSubsetOf(linter.operation.labels) ||
        optional->right()->traits.barrier || site.inService)
      continue;
    VarSet own = optional->right()->mentioned | variablesOf(optional->conditions);
    if (own.empty() || own.intersects(optional->left()->possible) ||
        own.intersects(site.outer | testedAbove(site)))
      continue;
    // Facts about one named thing are often wanted beside every row.
    bool isAnchored =
        optional->right()->triples.size() == 1 && optional->right()->triples[0].object->isIri();
    walk(optional->right(), [&](const Pattern *part) {
      isAnchored |=
          part->selection || part->kind == Pattern::Values || part->kind == Pattern::Extend ||
          llvm::any_of(part->triples, [](const TriplePattern &t) {
            return !t.subject->isVariable() ||
                   (t.object->isIri() && t.predicate && !t.predicate->is(RdfNamespace, "type"));
          });
      return !isAnchored;
    });
    if (!isAnchored && !linter.isExplained(optional->span()))
      linter
          .report(keywordOf(optional, linter.tree),
                  "this OPTIONAL shares no variable with what comes before it, so each row is "
                  "paired with all its matches")
          .advise(own.intersects(surroundingVariables(site))
                      ? "put it after the pattern that it should extend"
                      : "check the names of its variables");
  }
}

} // namespace sparql_tidy::lint
