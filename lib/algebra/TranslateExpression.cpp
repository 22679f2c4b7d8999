#include "algebra/Translator.h"
#include "syntax/SignedNumber.h"

namespace sparql_tidy {

const Expr *Translator::expression(const Node *node, Aggregates aggregates) {
  switch (node->kind) {
  case Kind::Brackets: return expression(node->children[0], aggregates);
  case Kind::Exists: {
    const Expr *exists = algebra_.make({.kind = Expr::Exists,
                                        .original = !node->marked,
                                        .pattern = group(node->children[0]),
                                        .syntax = node});
    if (!node->marked)
      return exists;
    return algebra_.make(
        Expr{.function = Function::Not, .original = true, .arguments = exists, .syntax = node});
  }
  case Kind::ScalarQuery: {
    // Like EXISTS it sees the row, and binds nothing.
    useExtension();
    const Expr *inner = algebra_.make(
        {.kind = Expr::Exists, .pattern = whereOf(node->children[0]), .syntax = node});
    return algebra_.make(Expr{.original = true, .arguments = inner, .syntax = node});
  }
  case Kind::Call:
  case Kind::IriCall:
  case Kind::TripleTerm: return call(node, aggregates);
  default: break;
  }
  Term value = term(node);
  if (query_.hasUnknownTerms && value->isUnknown())
    return unknownValue(node, value);
  return algebra_.make({.kind = node->kind == Kind::Variable ? Expr::Variable : Expr::Constant,
                        .original = true,
                        .term = value,
                        .syntax = node});
}

const Expr *Translator::call(const Node *node, Aggregates aggregates) {
  Expr draft{
      .function = node->function, .distinct = node->marked, .original = true, .syntax = node};
  ArrayRef<const Node *> children = node->children;
  if (node->kind == Kind::TripleTerm) {
    draft.function = Function::Triple;
  } else if (node->kind == Kind::IriCall) {
    Term name = iri(children[0]);
    children = children.drop_front();
    if (children.size() == 1 && !draft.distinct)
      draft.function = functionWithIri(name->text);
    draft.term = draft.function == Function::Extension ? name : nullptr;
  } else if (draft.function == Function::GroupConcat) {
    bool hasSeparator = children.size() > 1 && children[1]->kind == Kind::Literal;
    draft.term = hasSeparator ? literal(children[1]) : terms_.string(" ");
    children = children.take_front();
  } else if (draft.function == Function::Iri) {
    draft.term = terms_.iri(base_);
  } else if (draft.function == Function::Extension) {
    useExtension();
  }
  if (draft.isAggregate()) {
    if (aggregates == Aggregates::Outside)
      error(node->span, "an aggregate can only be used in SELECT, HAVING and ORDER BY")
          .advise("to test it, use HAVING; to use its value, compute it in a subquery");
    if (aggregates == Aggregates::Nested)
      error(node->span, "an aggregate cannot be inside another")
          .advise("compute the inner one in a subquery");
    aggregates = Aggregates::Nested;
  }
  SmallVector<const Expr *, 4> arguments;
  for (const Node *child : children)
    arguments.push_back(expression(child, aggregates));
  if (syntax::addsSignedNumber(node) && arguments[1]->kind == Expr::Constant &&
      arguments[1]->term->isLiteral()) {
    Term number = arguments[1]->term;
    draft.function = number->text.starts_with("-") ? Function::Subtract : Function::Add;
    arguments[1] =
        algebra_.leaf(terms_.literal(number->text.drop_front(), number->type), arguments[1]);
  }
  draft.arguments = arguments;
  return algebra_.make(std::move(draft));
}

} // namespace sparql_tidy
