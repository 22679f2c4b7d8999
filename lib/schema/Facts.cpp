#include "schema/Facts.h"

#include <llvm/ADT/DenseSet.h>

namespace sparql_tidy::schema {

static bool isNote(Term predicate) {
  return predicate->is(RdfsNamespace, "label") || predicate->is(RdfsNamespace, "comment") ||
         predicate->is(RdfsNamespace, "seeAlso");
}

static bool isVocabulary(const Triple &triple) {
  if (!isTyping(triple))
    return isBuiltIn(triple[1]) && !isNote(triple[1]);
  return isBuiltIn(triple[2]) && !triple[2]->is(OwlNamespace, "NamedIndividual") &&
         !triple[2]->is(OwlNamespace, "Thing");
}

std::vector<Triple> factsIn(const Graph &graph, const Schema &schema, ExpressionReader &reader) {
  llvm::DenseSet<Term> defined;
  for (const Triple &triple : graph.triples())
    if (isVocabulary(triple) && !triple[1]->is(OwlNamespace, "sameAs") &&
        !triple[1]->is(OwlNamespace, "differentFrom") &&
        !triple[1]->is(RdfsNamespace, "isDefinedBy"))
      defined.insert(triple[0]);
  // A class or a property is an individual too where the ontology's own words say something of it.
  auto isInOwnWords = [&](const Triple &triple) {
    const TermInfo *type = isTyping(triple) ? schema.find(triple[2]->text) : nullptr;
    return (type && (type->isClass || !type->parents.empty())) ||
           reader.isA(triple[1], OwlNamespace, "ObjectProperty") ||
           reader.isA(triple[1], OwlNamespace, "DatatypeProperty");
  };
  std::vector<Triple> facts;
  llvm::copy_if(graph.triples(), std::back_inserter(facts), [&](const Triple &triple) {
    if (isVocabulary(triple) || (isTyping(triple) && isBuiltIn(triple[2])) ||
        (triple[2]->isBlank() && defined.contains(triple[2])))
      return false;
    return !defined.contains(triple[0]) ||
           (triple[0]->isIri() && !isNote(triple[1]) && isInOwnWords(triple));
  });
  return facts;
}

} // namespace sparql_tidy::schema
