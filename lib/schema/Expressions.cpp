#include "schema/Expressions.h"

#include "support/Limits.h"

#include <llvm/Support/SaveAndRestore.h>

namespace sparql_tidy::schema {

Term ExpressionReader::valueOf(Term subject, StringRef space, StringRef name) {
  ArrayRef<Triple> found = graph_.matching({subject, terms_.iri(space, name), nullptr});
  return found.empty() ? nullptr : found[0][2];
}

bool ExpressionReader::isA(Term node, StringRef space, StringRef name) {
  return !graph_.matching({node, terms_.iri(RdfNamespace, "type"), terms_.iri(space, name)})
              .empty();
}

std::optional<SmallVector<Term>> ExpressionReader::list(Term head) {
  SmallVector<Term> members;
  for (; head && !head->is(RdfNamespace, "nil"); head = valueOf(head, RdfNamespace, "rest"))
    if (!members.emplace_back(valueOf(head, RdfNamespace, "first")) ||
        members.size() > limits::ExpressionNodes)
      return std::nullopt;
  return head ? std::optional(members) : std::nullopt;
}

Role ExpressionReader::role(Term node) {
  Term property = node->isBlank() ? valueOf(node, OwlNamespace, "inverseOf") : node;
  return property && property->isIri() ? Role{property, node->isBlank()} : Role();
}

const Concept *ExpressionReader::construct(Term predicate, Term object) {
  if (predicate->is(OwlNamespace, "complementOf"))
    return concepts_.negate(expression(object));
  bool isAll = predicate->is(OwlNamespace, "intersectionOf");
  bool isEnumerated = predicate->is(OwlNamespace, "oneOf");
  if (!isAll && !isEnumerated && !predicate->is(OwlNamespace, "unionOf") &&
      !predicate->is(OwlNamespace, "disjointUnionOf"))
    return nullptr;
  std::optional<SmallVector<Term>> members = list(object);
  if (!members)
    return unknown();
  SmallVector<const Concept *> parts;
  for (Term member : *members)
    parts.push_back(isEnumerated ? concepts_.make({.kind = Concept::Nominal, .name = member})
                                 : expression(member));
  return isAll ? concepts_.all(parts) : concepts_.any(parts);
}

const Concept *ExpressionReader::valuesOf(Role role, Term node) {
  llvm::SaveAndRestore data(readsDatatypes_,
                            !role.inverted && isA(role.property, OwlNamespace, "DatatypeProperty"));
  return expression(node);
}

const Concept *ExpressionReader::restriction(Term node) {
  Term property = valueOf(node, OwlNamespace, "onProperty");
  Role on = property ? role(property) : Role();
  if (!on.property)
    return unknown();
  auto field = [&](StringRef name) { return valueOf(node, OwlNamespace, name); };
  if (Term filler = field("someValuesFrom"))
    return concepts_.some(on, filler->is(RdfsNamespace, "Literal") &&
                                      isA(on.property, OwlNamespace, "DatatypeProperty")
                                  ? concepts_.top()
                                  : valuesOf(on, filler));
  if (Term filler = field("allValuesFrom"))
    return concepts_.every(on, valuesOf(on, filler));
  if (Term value = field("hasValue"))
    return concepts_.some(on, concepts_.make({.kind = Concept::Nominal, .name = value}));
  if (field("hasSelf"))
    return concepts_.make({.kind = Concept::Self, .role = on});
  Term qualifier = field("onClass") ? field("onClass") : field("onDataRange");
  const Concept *filler = qualifier ? valuesOf(on, qualifier) : concepts_.top();
  SmallVector<const Concept *> bounds;
  for (StringRef name : {"minCardinality", "minQualifiedCardinality", "maxCardinality",
                         "maxQualifiedCardinality", "cardinality", "qualifiedCardinality"}) {
    uint16_t count = 0;
    if (!field(name))
      continue;
    if (field(name)->text.getAsInteger(10, count))
      return unknown();
    if (!name.starts_with("max"))
      bounds.push_back(concepts_.atLeast(count, on, filler));
    if (!name.starts_with("min"))
      bounds.push_back(concepts_.negate(concepts_.atLeast(count + 1, on, filler)));
  }
  return bounds.empty() ? unknown() : concepts_.all(bounds);
}

const Concept *ExpressionReader::expression(Term node) {
  size_ = depth_ == 0 ? 0 : size_ + 1;
  llvm::SaveAndRestore deeper(depth_, depth_ + 1);
  if (node->isLiteral() || depth_ > limits::Nesting || size_ > limits::ExpressionNodes)
    return unknown();
  if (node->is(OwlNamespace, "Thing") || node->is(RdfsNamespace, "Resource"))
    return concepts_.top();
  if (node->is(OwlNamespace, "Nothing"))
    return concepts_.bottom();
  if (node->isIri())
    return readsDatatypes_ || isDatatype(node) || isA(node, RdfsNamespace, "Datatype")
               ? concepts_.make({.kind = Concept::Data, .name = node})
               : concepts_.named(node);
  for (const Triple &triple : graph_.matching({node, nullptr, nullptr}))
    if (const Concept *built = construct(triple[1], triple[2]))
      return built;
  return restriction(node);
}

} // namespace sparql_tidy::schema
