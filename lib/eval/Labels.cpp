#include "eval/Labels.h"

namespace sparql_tidy {

std::optional<Term> labelOf(Term entity, Term property, StringRef languages, const Graph &graph,
                            TermTable &terms) {
  for (StringRef language : llvm::split(languages, ',')) {
    SmallVector<Term, 2> found;
    for (const Triple &triple : graph.matching({entity, property, nullptr}))
      if (!language.empty() && triple[2]->language == language)
        found.push_back(triple[2]);
    if (!found.empty())
      return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
  }
  if (!property->is(RdfsNamespace, "label"))
    return nullptr;
  if (!entity->isIri() && !entity->isLiteral())
    return std::nullopt;
  // A missing label is made up of the entity's identifier.
  StringRef text = entity->text;
  text.consume_front("http://www.wikidata.org/entity/");
  return terms.string(text);
}

} // namespace sparql_tidy
