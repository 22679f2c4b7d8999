#include "lint/Linter.h"

namespace sparql_tidy::lint {

void checkLiteralSubject(Linter &linter) {
  for (const Site &site : linter.sites)
    for (const TriplePattern &triple : site.pattern->triples)
      if (triple.subject->isLiteral() && !triple.path && !site.pattern->traits.barrier &&
          !site.inService)
        linter.report(triple.nodes[0]->span,
                      "no triple has a literal as its subject, so this pattern never matches");
  for (const TemplateQuad &quad : linter.operation.inserted)
    if (quad.triple.subject->isLiteral())
      linter.report(quad.triple.nodes[0]->span,
                    "a literal cannot be a subject, so this triple is left out");
}

} // namespace sparql_tidy::lint
