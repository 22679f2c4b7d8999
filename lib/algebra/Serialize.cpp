#include "algebra/Serialize.h"

namespace sparql_tidy {

template <typename Range, typename Serialize>
static std::string joined(const Range &items, StringRef separator, Serialize serialize) {
  return llvm::join(llvm::to_vector(llvm::map_range(items, serialize)), separator);
}

static std::string verbToSparql(Term verb, ArrayRef<Prefix> prefixes) {
  return verb->is(RdfNamespace, "type") ? "a" : toSparql(verb, prefixes);
}

std::string toSparql(const Path *path, ArrayRef<Prefix> prefixes) {
  auto part = [&](const Path *inner) {
    bool bare = inner->kind == Path::Link || path->kind == Path::Negated ||
                (path->kind == Path::Alternative && inner->kind != Path::Alternative) ||
                (path->kind == Path::Sequence && inner->kind != Path::Alternative &&
                 inner->kind != Path::Sequence);
    return bare ? toSparql(inner, prefixes) : "(" + toSparql(inner, prefixes) + ")";
  };
  switch (path->kind) {
  case Path::Link: return verbToSparql(path->iri, prefixes);
  case Path::Inverse: return "^" + part(path->parts[0]);
  case Path::Sequence: return joined(path->parts, "/", part);
  case Path::Alternative: return joined(path->parts, "|", part);
  case Path::ZeroOrMore: return part(path->parts[0]) + "*";
  case Path::OneOrMore: return part(path->parts[0]) + "+";
  case Path::ZeroOrOne: return part(path->parts[0]) + "?";
  case Path::Negated: break;
  }
  return "!(" + joined(path->parts, "|", part) + ")";
}

std::string toSparql(const TriplePattern &triple, ArrayRef<Prefix> prefixes) {
  return toSparql(triple.subject, prefixes) + " " +
         (triple.path ? toSparql(triple.path, prefixes)
                      : verbToSparql(triple.predicate, prefixes)) +
         " " + toSparql(triple.object, prefixes);
}

std::string toSparql(const Table &table, ArrayRef<Prefix> prefixes) {
  auto row = [&](ArrayRef<Term> cells) {
    std::string text =
        joined(cells, " ", [&](Term cell) { return cell ? toSparql(cell, prefixes) : "UNDEF"; });
    return cells.size() == 1 ? text : "(" + text + ")";
  };
  std::string text = "VALUES " + row(table.variables) + " { ";
  for (size_t index = 0; index < table.rows; ++index)
    text += row(table.row(index)) + " ";
  return text + "}";
}

std::string toSparql(const Expr *expression, ArrayRef<Prefix> prefixes,
                     function_ref<std::string(const Expr *)> part,
                     function_ref<std::string(const Pattern *)> group,
                     function_ref<std::string(StringRef)> spell) {
  if (expression->kind != Expr::Call)
    return expression->pattern ? spell("EXISTS") + " " + group(expression->pattern)
                               : toSparql(expression->term, prefixes);
  const FunctionInfo &info = infoOf(expression->function);
  ArrayRef<const Expr *> arguments = expression->arguments;
  bool isLogical = expression->is(Function::And) || expression->is(Function::Or);
  // Arithmetic is always bracketed: some engines group it to the right.
  auto operand = [&](const Expr *argument) {
    bool isOperator = argument->kind == Expr::Call &&
                      infoOf(argument->function).is(FunctionInfo::Infix | FunctionInfo::Unary);
    bool bare = !isOperator || (isLogical && argument->function > Function::And);
    return bare ? part(argument) : "(" + part(argument) + ")";
  };
  if (expression->is(Function::Not) && arguments[0]->pattern)
    return spell("NOT") + " " + spell("EXISTS") + " " + group(arguments[0]->pattern);
  if (expression->is(Function::In) || expression->is(Function::NotIn))
    return operand(arguments[0]) + " " +
           (expression->is(Function::NotIn) ? spell("NOT") + " " : "") + spell("IN") + " (" +
           joined(arguments.drop_front(), ", ", part) + ")";
  if (info.is(FunctionInfo::Infix))
    return joined(arguments, " " + info.name.str() + " ", operand);
  if (info.is(FunctionInfo::Unary)) {
    bool wouldBeSign = !expression->is(Function::Not) && arguments[0]->kind == Expr::Constant;
    return info.name.str() + (wouldBeSign ? " " : "") + operand(arguments[0]);
  }
  std::string name = info.name.str();
  if (info.is(FunctionInfo::Cast)) {
    std::string iri = XsdNamespace.str() + name;
    TermData term{.kind = TermKind::Iri, .text = iri};
    name = toSparql(&term, prefixes);
  } else if (expression->is(Function::Extension)) {
    // A query with an engine's own operator is never printed whole.
    name = expression->term ? toSparql(expression->term, prefixes) : "extension";
  } else {
    name = spell(name);
  }
  std::string inside = joined(arguments, ", ", part);
  if (expression->is(Function::Count) && arguments.empty())
    inside = "*";
  if (expression->is(Function::GroupConcat))
    inside += "; " + spell("SEPARATOR") + "=" + toSparql(expression->term);
  return name + (expression->distinct ? "(" + spell("DISTINCT") + " " : "(") + inside + ")";
}

static std::string toSparqlWith(const Expr *expression, ArrayRef<Prefix> prefixes,
                                function_ref<std::string(const Pattern *)> group) {
  return toSparql(
      expression, prefixes, [&](const Expr *part) { return toSparqlWith(part, prefixes, group); },
      group);
}

std::string toBriefSparql(const Expr *expression, ArrayRef<Prefix> prefixes) {
  return toSparqlWith(expression, prefixes, [](const Pattern *) { return "{ ... }"; });
}

static std::string dump(const Expr *expression, ArrayRef<Prefix> prefixes) {
  return toSparqlWith(expression, prefixes, [&](const Pattern *p) { return dump(p, prefixes); });
}

static std::string dump(const Selection &selection, std::string text, ArrayRef<Prefix> prefixes) {
  auto wrap = [&](StringRef head) { text = "(" + head.str() + " " + text + ")"; };
  auto assignment = [&](const Assignment &item) {
    if (!item.expression || !item.variable || item.expression->term == item.variable)
      return item.variable ? toSparql(item.variable) : dump(item.expression, prefixes);
    return "(" + dump(item.expression, prefixes) + " AS " + toSparql(item.variable) + ")";
  };
  if (selection.grouped)
    wrap("group [" + joined(selection.keys, " ", assignment) + "]");
  for (const Expr *condition : selection.having)
    wrap("filter [" + dump(condition, prefixes) + "]");
  if (selection.values)
    wrap("join " + dump(selection.values, prefixes));
  if (!selection.order.empty())
    wrap("order [" +
         joined(selection.order, ", ",
                [&](const OrderKey &key) {
                  return (key.descending ? "DESC " : "") + dump(key.expression, prefixes);
                }) +
         "]");
  wrap("project [" + joined(selection.columns, " ", assignment) + "]");
  if (selection.distinct || selection.reduced)
    wrap(selection.distinct ? "distinct" : "reduced");
  if (selection.isSliced())
    wrap("slice " + std::to_string(selection.offset) + " " +
         (selection.limit ? std::to_string(*selection.limit) : "_"));
  return text;
}

std::string dump(const Pattern *pattern, ArrayRef<Prefix> prefixes) {
  static constexpr StringRef Names[] = {"bgp",   "join",    "optional", "minus",
                                        "union", "filter",  "extend",   "values",
                                        "graph", "service", "",         "lateral"};
  if (pattern->selection)
    return dump(*pattern->selection, dump(pattern->child(), prefixes), prefixes);
  if (pattern->kind == Pattern::Values)
    return "(" + toSparql(pattern->table, prefixes) + ")";
  std::string text = "(" + Names[pattern->kind].str();
  if (pattern->term)
    text += " " + toSparql(pattern->term, prefixes);
  for (const Expr *condition : pattern->conditions)
    text += " [" + dump(condition, prefixes) + "]";
  for (const TriplePattern &triple : pattern->triples)
    text += " [" + toSparql(triple, prefixes) + "]";
  for (const Pattern *child : pattern->children)
    text += " " + dump(child, prefixes);
  return text + ")";
}

} // namespace sparql_tidy
