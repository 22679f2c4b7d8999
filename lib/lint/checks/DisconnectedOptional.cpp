#include "analysis/Occurrences.h"
#include "lint/Linter.h"

namespace sparql_tidy::lint {

/// Facts about one named thing are often wanted beside every row.
static bool isAboutNamedThing(const Pattern *pattern) {
  if (pattern->triples.size() == 1 && pattern->triples[0].object->isIri())
    return true;
  auto namesThing = [](const TriplePattern &triple) {
    return !triple.subject->isVariable() || (triple.object->isIri() && triple.predicate &&
                                             !triple.predicate->is(RdfNamespace, "type"));
  };
  bool found = false;
  VarSet matched, computed;
  walk(pattern, [&](const Pattern *part) {
    if (part->selection || part->kind == Pattern::Values || llvm::any_of(part->triples, namesThing))
      found = true;
    if (part->kind == Pattern::Bgp)
      matched |= part->possible;
    else if (part->kind == Pattern::Extend)
      computed.insert(part->term);
    return !found;
  });
  // A BIND names a thing only if a triple goes on from it, or if it is all there is.
  return found || computed.intersects(matched) || (matched.empty() && !computed.empty());
}

void checkDisconnectedOptional(Linter &linter) {
  for (const Site &site : linter.sites) {
    const Pattern *optional = site.pattern;
    if (optional->kind != Pattern::LeftJoin ||
        optional->left()->possible.isSubsetOf(linter.operation.labels) ||
        optional->right()->traits.barrier || site.inService)
      continue;
    VarSet own = optional->right()->mentioned | variablesOf(optional->conditions);
    if (own.empty() || own.intersects(optional->left()->possible) ||
        own.intersects(site.outer | testedAbove(site) | linter.operation.given))
      continue;
    if (!isAboutNamedThing(optional->right()) && !linter.isExplained(optional->span()))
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
