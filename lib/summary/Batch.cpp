#include "summary/Batch.h"

#include "summary/Hash.h"

namespace sparql_tidy::summary {

void Batch::add(const TermData &subject, const TermData &predicate, const TermData &object,
                bool isInNamedGraph) {
  entries_.push_back({.subjectHash = hashTerm(subject, document_),
                      .objectHash = hashTerm(object, document_),
                      .subjectText = subject.text.copy(text_),
                      .property = predicate.text.copy(text_),
                      .objectText = object.text.copy(text_),
                      .datatype = object.datatype.copy(text_),
                      .language = object.language.copy(text_),
                      .subjectKind = subject.kind,
                      .objectKind = object.kind,
                      .isInNamedGraph = isInNamedGraph});
}

void Batch::clear() {
  entries_.clear();
  text_.Reset();
}

} // namespace sparql_tidy::summary
