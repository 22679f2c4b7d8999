#include "lint/Linter.h"
#include "lint/Prefixes.h"

namespace sparql_tidy::lint {

void checkRedefinedPrefix(Linter &linter) {
  if (!linter.isFirstOperation())
    return;
  llvm::SmallDenseMap<StringRef, const Declaration *, 32> latest;
  SmallVector<Declaration, 16> declarations = declarationsOf(linter.tree);
  uint32_t firstOperation = linter.operation.syntax->span.begin;
  for (const Declaration &declared : declarations) {
    const Declaration *earlier = std::exchange(latest[declared.name], &declared);
    // Each operation of an update may bring its own declarations.
    if (!earlier || declared.node->span.begin > firstOperation || earlier->iri == declared.iri)
      continue;
    linter
        .report(declared.node->span,
                "'" + declared.name +
                    ":' is declared again with another IRI, which replaces the first")
        .note(earlier->node->span, "this declaration has no effect");
  }
}

} // namespace sparql_tidy::lint
