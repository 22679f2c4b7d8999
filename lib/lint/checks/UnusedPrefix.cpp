#include "algebra/OptionPrefixes.h"
#include "lint/Linter.h"
#include "lint/Prefixes.h"

namespace sparql_tidy::lint {

void checkUnusedPrefix(Linter &linter) {
  // A hole that is a whole token, or the start of a name, may use any prefix; so may another
  // branch.
  const syntax::Reading *reading = linter.options.reading;
  if (!linter.isFirstOperation() ||
      (reading && (reading->hasLoneHoles || !reading->leftOut.empty())))
    return;
  SmallVector<Declaration, 16> declarations = declarationsOf(linter.tree);
  if (declarations.empty())
    return;
  const syntax::Tree &tree = linter.tree;
  llvm::SmallDenseMap<StringRef, Declaration *, 32> inForce;
  Declaration *next = declarations.begin();
  for (uint32_t index = 0; index < tree.tokens.size(); ++index) {
    // <ex:name> is a slip for ex:name, and mending it needs the declaration.
    if (tree.tokens[index].kind == syntax::Tok::Iri) {
      auto [scheme, rest] = tree.textOf(index).drop_front().split(':');
      Declaration *meant = rest.starts_with("/") ? nullptr : inForce.lookup(scheme);
      if (meant && meant->iri.split(':').first != scheme)
        meant->used = true;
    }
    if (tree.tokens[index].kind != syntax::Tok::PrefixedName)
      continue;
    if (uint32_t start = tree.tokens[index].span.begin;
        reading && !reading->holesIn({start, start}).empty())
      return;
    if (next != declarations.end() && next->node->firstToken + 1 == index) {
      // One that is replaced by another IRI is a mistake of its own.
      Declaration *earlier = std::exchange(inForce[next->name], next);
      if (earlier && earlier->iri != next->iri)
        earlier->used = true;
      ++next;
    } else if (Declaration *declared = inForce.lookup(tree.textOf(index).split(':').first)) {
      declared->used = true;
    }
  }
  for (const Declaration &declared : declarations) {
    if (declared.used || carriesOption(declared.name))
      continue;
    Span place = declared.node->span;
    linter
        .report(place, "'" + declared.name +
                           (inForce[declared.name] == &declared ? ":' is never used"
                                                                : ":' is declared again below"))
        .fix = textFix("remove the declaration", deletion(tree.text, place), Safety::Safe);
  }
}

} // namespace sparql_tidy::lint
