// Projection, grouping and solution modifiers. Numbers are sections of SPARQL 1.1 Query.
#include "algebra/Translator.h"

namespace sparql_tidy {

using syntax::Tok;

const Pattern *Translator::whereOf(const Node *node) {
  for (const Node *child : node->children) {
    if (child->kind != Kind::NamedSubquery)
      continue;
    useShorthand();
    StringRef name = subqueryName(child);
    if (namedSubqueries_.contains(name))
      continue;
    const Pattern *named = group(child->children[0]);
    namedSubqueries_[name] = named;
  }
  const Node *where = node->child(Kind::Group);
  return where ? group(where) : make({.syntax = node});
}

Assignment Translator::assignment(const Node *node, size_t position) {
  bool isColumn = node->parent->kind == Kind::Projection;
  Aggregates aggregates = isColumn ? Aggregates::Allowed : Aggregates::Outside;
  if (node->kind == Kind::Alias && node->children.size() == 2)
    return {term(node->children[1]), expression(node->children[0], aggregates), node->children[1]};
  if (isColumn && node->kind == Kind::Variable)
    return {term(node), nullptr, node};
  const Expr *value = expression(node->kind == Kind::Alias ? node->children[0] : node, aggregates);
  if (value->kind == Expr::Variable)
    return {value->term, isColumn ? nullptr : value, value->syntax};
  if (!isColumn)
    return {nullptr, value, node};
  // Virtuoso names it so; what another engine calls it is not known.
  if (options_.language.dialect->has(Dialect::Virtuoso) &&
      node->parent->parent == operation_->syntax) {
    useShorthand();
    return {terms_.variable("callret-" + std::to_string(position)), value, node};
  }
  useExtension();
  return {terms_.variable("callret-0" + std::to_string(node->firstToken)), value, node};
}

static uint64_t countIn(StringRef digits) {
  uint64_t count = 0;
  return digits.getAsInteger(10, count) ? UINT64_MAX : count;
}

/// Grouping, HAVING, trailing VALUES and the columns (18.2.4), then the modifiers (18.2.5).
const Pattern *Translator::select(const Node *node, const Pattern *where) {
  Selection selection;
  SmallVector<Assignment, 8> columns;
  SmallVector<Assignment, 2> keys;
  SmallVector<const Expr *, 2> having;
  SmallVector<OrderKey, 2> order;
  for (const Node *clause : node->children) {
    switch (clause->kind) {
    case Kind::Projection:
      if (node->kind != Kind::Select)
        break;
      selection.distinct = tree_.tokens[clause->firstToken + 1].kind == Tok::Distinct;
      selection.reduced = tree_.tokens[clause->firstToken + 1].kind == Tok::Reduced;
      selection.star = clause->children.empty();
      for (const Node *item : clause->children)
        columns.push_back(assignment(item, columns.size()));
      break;
    case Kind::GroupBy:
      for (const Node *item : clause->children)
        keys.push_back(assignment(item, keys.size()));
      break;
    case Kind::Having:
      for (const Node *item : clause->children)
        having.push_back(expression(item, Aggregates::Allowed));
      break;
    case Kind::OrderBy:
      for (const Node *item : clause->children)
        order.push_back({expression(item->kind == Kind::Direction ? item->children[0] : item,
                                    Aggregates::Allowed),
                         tree_.firstKind(item) == Tok::Desc});
      break;
    case Kind::Limit: selection.limit = countIn(tree_.textOf(clause->endToken - 1)); break;
    case Kind::Offset: selection.offset = countIn(tree_.textOf(clause->endToken - 1)); break;
    case Kind::Values: selection.values = values(clause); break;
    case Kind::Dataset:
      if (node != operation_->syntax)
        useExtension();
      break;
    default: break;
    }
  }
  // What `*` stands for, after SELECT and after DESCRIBE (18.2.1).
  VarSet inScope = where->possible | (selection.values ? selection.values->possible : VarSet());
  if (node->kind != Kind::Select) {
    columns = columnsOfForm(node, inScope);
  } else if (selection.star || !node->child(Kind::Projection)) {
    for (Term variable : inScope.in(terms_))
      columns.push_back({variable});
  }
  selection.columns = columns;
  selection.keys = keys;
  selection.having = having;
  selection.order = order;
  selection.grouped = !keys.empty();
  selection.forEachExpression([&](const Expr *e) { selection.grouped |= e->traits.aggregate; });
  if (!node->child(Kind::Error))
    checkKeys(selection, where, node);
  if (node->kind == Kind::Select && node->child(Kind::Projection) && !node->child(Kind::Error))
    checkColumns(selection, where, node);
  return make(
      {.kind = Pattern::Select, .children = where, .selection = &selection, .syntax = node});
}

void Translator::checkUnbound(Term variable, const Node *place, const VarSet &scope,
                              const Node *within) {
  if (!scope.contains(variable) || operation_->labels.contains(variable) ||
      operation_->fromHoles.contains(variable))
    return;
  if (options_.language.dialect->has(Dialect::Rebinding))
    return useShorthand();
  Diagnostic &problem =
      error(place->span, "?" + variable->text + " is already in use, so AS cannot assign it",
            ReboundVariableRule)
          .advise("give the new value a name of its own");
  for (uint32_t token = within->firstToken; token < within->endToken; ++token)
    if (tree_.tokens[token].kind == Tok::Variable && token != place->firstToken &&
        !place->parent->span.contains(tree_.tokens[token].span) &&
        tree_.textOf(token).drop_front() == variable->text) {
      problem.note(tree_.tokens[token].span, "it is used here");
      return;
    }
}

static void forEachUnaggregated(const Expr *expression, function_ref<void(const Expr *)> visit) {
  if (expression->kind == Expr::Variable)
    visit(expression);
  // An extension function may be an aggregate for all we know.
  if (!expression->isAggregate() &&
      !(expression->is(Function::Extension) && expression->traits.impure))
    for (const Expr *argument : expression->arguments)
      forEachUnaggregated(argument, visit);
}

/// In any query form, AS in GROUP BY has to name a variable that is not yet in scope (18.2.1).
void Translator::checkKeys(const Selection &selection, const Pattern *where, const Node *node) {
  VarSet scope = where->possible | plainKeys(selection);
  for (const Assignment &key : selection.keys) {
    if (!key.variable || key.expression->term == key.variable)
      continue;
    checkUnbound(key.variable, key.syntax, scope, node);
    scope.insert(key.variable);
  }
}

/// Whether the column takes the name of a variable of WHERE that no other part of `selection`
/// reads.
static bool onlyShadows(const Assignment &column, const Selection &selection) {
  auto isInTheWay = [&](const Assignment &other) {
    return &other != &column &&
           (other.variable == column.variable ||
            (other.expression && other.expression->variables.contains(column.variable)));
  };
  return !selection.grouped && !selection.values && selection.having.empty() &&
         llvm::none_of(selection.columns, isInTheWay);
}

/// What a grouped query may select (11.4), and what AS may name (18.2.4.4).
void Translator::checkColumns(const Selection &selection, const Pattern *where, const Node *node) {
  bool loose = options_.language.dialect->has(Dialect::ImplicitGrouping) ||
               hasHole(syntax::HoleRole::Modifiers) || hasHole(syntax::HoleRole::Variable);
  if (selection.star && selection.grouped) {
    if (loose || options_.language.dialect->has(Dialect::Arq))
      return useExtension();
    error(node->children[0]->span, "SELECT * cannot be used with GROUP BY or aggregates",
          UngroupedVariableRule)
        .advise("list the grouped variables and the aggregates instead");
    return;
  }
  VarSet scope = selection.grouped ? VarSet() : where->possible;
  for (const Assignment &key : selection.keys)
    if (key.variable)
      scope.insert(key.variable);
  if (selection.values)
    scope |= selection.values->possible;
  auto checkGrouped = [&](Term variable, Span place) {
    if (!selection.grouped || scope.contains(variable) || !holesIn(place).empty())
      return;
    if (loose)
      return useShorthand();
    error(place, "?" + variable->text + " is neither in GROUP BY nor inside an aggregate",
          UngroupedVariableRule)
        .advise("a group has many values of it: add it to GROUP BY, or pick one with SAMPLE");
  };
  for (const Assignment &column : selection.columns) {
    if (column.expression) {
      forEachUnaggregated(column.expression,
                          [&](const Expr *e) { checkGrouped(e->term, e->span()); });
      if (!loose || !scope.contains(column.variable))
        checkUnbound(column.variable, column.syntax, scope, node);
      else if (options_.language.dialect->has(Dialect::Virtuoso) && onlyShadows(column, selection))
        useShorthand();
      else
        useExtension();
    } else if (column.syntax) {
      checkGrouped(column.variable, column.syntax->span);
    }
    scope.insert(column.variable);
  }
}

} // namespace sparql_tidy
