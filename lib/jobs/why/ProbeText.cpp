#include "jobs/why/ProbeText.h"

#include "algebra/Serialize.h"

namespace sparql_tidy::why {

static std::string elementsText(const Pattern *pattern);

static std::string groupText(const Pattern *pattern) { return "{ " + elementsText(pattern) + "}"; }

/// Each `[]` gets a label, for it may be in several triples.
static std::string nodeText(Term term) {
  if (term->isTriple())
    return "<<( " + nodeText(term->parts[0]) + " " + nodeText(term->parts[1]) + " " +
           nodeText(term->parts[2]) + " )>>";
  return term->isAnonymous() ? "_:b" + std::to_string(term->id) : toSparql(term);
}

static std::string tripleText(const TriplePattern &triple) {
  return nodeText(triple.subject) + " " +
         (triple.path ? toSparql(triple.path, {}) : toSparql(triple.predicate)) + " " +
         nodeText(triple.object);
}

static std::string expressionText(const Expr *expression) {
  return toSparql(expression, {}, expressionText, groupText);
}

static std::string conditionsText(StringRef keyword, Conditions conditions) {
  std::string text;
  for (const Expr *condition : conditions)
    text += keyword.str() + "(" + expressionText(condition) + ") ";
  return text;
}

static std::string assignmentsText(ArrayRef<Assignment> assignments) {
  std::string text;
  for (const Assignment &item : assignments) {
    if (!item.expression || (item.variable && item.expression->term == item.variable))
      text += toSparql(item.variable) + " ";
    else
      text += "(" + expressionText(item.expression) +
              (item.variable ? " AS " + toSparql(item.variable) : "") + ") ";
  }
  return text;
}

static std::string selectText(const Pattern *select) {
  const Selection &selection = *select->selection;
  std::string text = selection.distinct ? "SELECT DISTINCT " : "SELECT ";
  text += selection.columns.empty() ? "* " : assignmentsText(selection.columns);
  text += groupText(select->child()) + " ";
  if (!selection.keys.empty())
    text += "GROUP BY " + assignmentsText(selection.keys);
  if (!selection.having.empty())
    text += "HAVING " + conditionsText("", selection.having);
  if (!selection.order.empty())
    text += "ORDER BY ";
  for (const OrderKey &key : selection.order)
    text += conditionsText(key.descending ? "DESC" : "ASC", key.expression);
  if (selection.limit)
    text += "LIMIT " + std::to_string(*selection.limit) + " ";
  if (selection.offset > 0)
    text += "OFFSET " + std::to_string(selection.offset) + " ";
  return selection.values ? text + toSparql(selection.values->table, {}) + " " : text;
}

/// Elements that others may follow in the same group, where a filter would reach too far.
static std::string leadingText(const Pattern *pattern) {
  return pattern->kind == Pattern::Filter ? groupText(pattern) + " " : elementsText(pattern);
}

static std::string elementsText(const Pattern *pattern) {
  std::string text;
  switch (pattern->kind) {
  case Pattern::Bgp:
    for (const TriplePattern &triple : pattern->triples)
      text += tripleText(triple) + " . ";
    return text;
  case Pattern::Join: {
    const Pattern *right = pattern->right();
    bool isOneElement = right->children.empty() || right->kind == Pattern::Union ||
                        right->kind == Pattern::Graph || right->kind == Pattern::Service ||
                        right->kind == Pattern::Select;
    return leadingText(pattern->left()) +
           (isOneElement ? elementsText(right) : groupText(right) + " ");
  }
  case Pattern::LeftJoin:
    return leadingText(pattern->left()) + "OPTIONAL { " + leadingText(pattern->right()) +
           conditionsText("FILTER", pattern->conditions) + "} ";
  case Pattern::Minus:
    return leadingText(pattern->left()) + "MINUS " + groupText(pattern->right()) + " ";
  case Pattern::Lateral:
    return leadingText(pattern->left()) + "LATERAL " + groupText(pattern->right()) + " ";
  case Pattern::Union:
    for (const Pattern *branch : pattern->children)
      text += (text.empty() ? "" : "UNION ") + groupText(branch) + " ";
    return text;
  case Pattern::Filter:
    return elementsText(pattern->child()) + conditionsText("FILTER", pattern->conditions);
  case Pattern::Extend:
    return leadingText(pattern->child()) + "BIND(" + expressionText(pattern->conditions[0]) +
           " AS " + toSparql(pattern->term) + ") ";
  case Pattern::Values: return toSparql(pattern->table, {}) + " ";
  case Pattern::Graph:
    return "GRAPH " + toSparql(pattern->term) + " " + groupText(pattern->child()) + " ";
  case Pattern::Service:
    return (pattern->silent ? "SERVICE SILENT " : "SERVICE ") + toSparql(pattern->term) + " " +
           groupText(pattern->child()) + " ";
  case Pattern::Select: break;
  }
  return "{ " + selectText(pattern) + "} ";
}

std::string textOf(const Probe &probe, const Operation &operation, Algebra &algebra) {
  std::string dataset;
  for (Term graph : operation.defaultGraphs)
    dataset += "FROM " + toSparql(graph) + " ";
  for (Term graph : operation.namedGraphs)
    dataset += "FROM NAMED " + toSparql(graph) + " ";
  std::string where = groupText(probe.pattern);
  std::string limit = " LIMIT " + std::to_string(probe.limit);
  if (probe.columns.empty() && probe.limit == 1)
    return "ASK " + dataset + where;
  if (probe.columns.empty())
    return "SELECT (COUNT(*) AS " + toSparql(algebra.freshVariable("count")) + ") " + dataset +
           "{ SELECT * " + where + limit + " }";
  std::string columns;
  for (Term column : probe.columns)
    columns += toSparql(column) + " ";
  return "SELECT " + columns + dataset + where + limit;
}

} // namespace sparql_tidy::why
