#include "lint/LabelServices.h"

namespace sparql_tidy::lint {

static bool isServiceParameter(const TriplePattern &triple) {
  return triple.subject->is("http://www.bigdata.com/rdf#", "serviceParam");
}

bool isLabelService(const Pattern *pattern) {
  return pattern->kind == Pattern::Service &&
         pattern->term->is("http://wikiba.se/ontology#", "label");
}

bool isAutomatic(const Pattern *service) {
  return service->child()->kind == Pattern::Bgp &&
         llvm::all_of(service->child()->triples, isServiceParameter);
}

VarSet listedLabels(const Pattern *service) {
  VarSet labels;
  walk(service, [&](const Pattern *part) {
    for (const TriplePattern &triple : part->triples)
      if (!isServiceParameter(triple) && triple.object->isVariable())
        labels.insert(triple.object);
    return true;
  });
  return labels;
}

} // namespace sparql_tidy::lint
