#include "algebra/Bindings.h"

#include "algebra/InternalNames.h"

namespace sparql_tidy {

enum class Outcome : uint8_t { True, False, AnyValue };

/// Variables that must be bound for `expression` to have that outcome.
static VarSet requiredFor(const Expr *expression, Outcome outcome) {
  if (expression->kind != Expr::Call)
    return expression->kind == Expr::Variable ? expression->variables : VarSet();
  ArrayRef<const Expr *> arguments = expression->arguments;
  VarSet found;
  switch (Function function = expression->function) {
  case Function::Bound: return outcome == Outcome::True ? expression->variables : VarSet();
  case Function::Not:
    if (outcome == Outcome::AnyValue)
      return requiredFor(arguments[0], outcome);
    return requiredFor(arguments[0], outcome == Outcome::True ? Outcome::False : Outcome::True);
  case Function::And:
  case Function::Or: {
    bool needsAll = outcome == (function == Function::And ? Outcome::True : Outcome::False);
    found = requiredFor(arguments[0], outcome);
    for (const Expr *argument : arguments.drop_front())
      if (needsAll)
        found |= requiredFor(argument, outcome);
      else
        found &= requiredFor(argument, outcome);
    return found;
  }
  case Function::In:
  case Function::NotIn:
  case Function::If:
    return arguments.size() > 1 ? requiredFor(arguments[0], Outcome::AnyValue) : VarSet();
  default:
    if (!infoOf(function).is(FunctionInfo::Lenient))
      for (const Expr *argument : arguments)
        found |= requiredFor(argument, Outcome::AnyValue);
    return found;
  }
}

VarSet requiredBy(Conditions conditions) {
  VarSet found;
  for (const Expr *condition : conditions)
    found |= requiredFor(condition, Outcome::True);
  return found;
}

bool neverFails(const Expr *expression, const VarSet &bound) {
  if (expression->kind != Expr::Call)
    return expression->kind != Expr::Variable || bound.contains(expression->term);
  auto safe = [&](const Expr *argument) { return neverFails(argument, bound); };
  switch (expression->function) {
  case Function::Bound:
  case Function::Count:
  case Function::Now: return true;
  // The constant in a hole.
  case Function::Extension:
    return expression->term && expression->term->isUnknown() && expression->arguments.empty() &&
           expression->variables.empty();
  case Function::Str:
    return expression->arguments[0]->is(Function::Extension) && safe(expression->arguments[0]);
  case Function::Coalesce: return llvm::any_of(expression->arguments, safe);
  case Function::SameTerm:
  case Function::IsIri:
  case Function::IsBlank:
  case Function::IsLiteral: return llvm::all_of(expression->arguments, safe);
  default: return false;
  }
}

VarSet anonymousVariables(ArrayRef<TriplePattern> triples) {
  VarSet found;
  for (const TriplePattern &triple : triples)
    for (Term term : {triple.subject, triple.object})
      forEachVariable(term, [&](Term variable) {
        if (variable->isAnonymous())
          found.insert(variable);
      });
  return found;
}

/// By the letter of the standard (18.6), EXISTS puts its values even into the variables that a
/// subquery hides.
static VarSet readByExists(const Pattern *pattern) {
  VarSet found = pattern->mentioned;
  for (const Pattern *child : pattern->children)
    found |= readByExists(child);
  pattern->forEachExpression([&](const Expr *expression) { found |= expression->variables; });
  return found;
}

void deriveVariables(Expr &node) {
  node.variables = {};
  node.traits = {};
  node.height = 1;
  if (node.kind == Expr::Variable)
    node.variables.insert(node.term);
  if (node.pattern) {
    node.variables = readByExists(node.pattern);
    node.traits.add(node.pattern->traits);
    node.traits.exists = true;
    node.height = node.pattern->height + 1;
  }
  node.traits.aggregate = node.isAggregate();
  node.traits.arbitrary |= node.is(Function::Sample) || node.is(Function::GroupConcat);
  for (const Expr *argument : node.arguments) {
    node.variables |= argument->variables;
    node.traits.add(argument->traits);
    node.traits.aggregate |= argument->traits.aggregate;
    node.height = std::max(node.height, argument->height + 1);
  }
  if (node.is(Function::Extension))
    node.traits.impure |=
        !node.term || !(node.term->text.starts_with(XsdNamespace) || isInternal(node.term));
  else if (node.kind == Expr::Call)
    node.traits.impure |= infoOf(node.function).is(FunctionInfo::Fresh);
}

static void deriveFromTriples(Pattern &node) {
  for (const TriplePattern &triple : node.triples) {
    node.traits.barrier |= triple.magic;
    for (Term term : triple.terms())
      if (term)
        forEachVariable(term, [&](Term variable) {
          if (!variable->isAnonymous())
            node.possible.insert(variable);
        });
  }
  // A magic predicate takes its arguments in the triples around it, and need not bind them.
  if (!node.traits.barrier)
    node.certain = node.possible;
}

static void deriveFromTable(Pattern &node) {
  node.certain = node.possible = VarSet(node.table.variables);
  for (auto [index, cell] : llvm::enumerate(node.table.cells))
    if (!cell)
      node.certain.erase(node.table.variables[index % node.table.variables.size()]);
}

static void deriveFromSelection(Pattern &node) {
  const Selection &selection = *node.selection;
  VarSet bound = selection.grouped ? VarSet() : node.child()->certain;
  for (const Assignment &key : selection.keys)
    if (key.variable && neverFails(key.expression, node.child()->certain))
      bound.insert(key.variable);
  if (selection.values)
    bound |= selection.values->certain;
  for (const Assignment &column : selection.columns) {
    if (column.expression && neverFails(column.expression, bound))
      bound.insert(column.variable);
    node.possible.insert(column.variable);
  }
  node.traits.arbitrary |= selection.isSliced() || selection.reduced || isLooselyGrouped(&node);
  node.certain = bound & node.possible;
  node.mentioned = {};
}

void deriveBindings(Pattern &node) {
  node.certain = node.possible = node.mentioned = {};
  node.traits = {};
  node.height = 1;
  node.size = 1 + node.triples.size() + node.conditions.size();
  for (const Pattern *child : node.children) {
    node.size = llvm::SaturatingAdd(node.size, child->size);
    node.traits.add(child->traits);
    node.height = std::max(node.height, child->height + 1);
    node.mentioned |= child->mentioned;
    if (node.kind != Pattern::Select)
      node.possible |= child->possible;
  }
  node.forEachExpression([&](const Expr *expression) {
    node.traits.add(expression->traits);
    node.height = std::max(node.height, expression->height + 1);
    node.mentioned |= expression->variables;
    if (expression->traits.exists)
      walk(expression, [&](const Expr *part) {
        node.size = llvm::SaturatingAdd(node.size, part->pattern ? part->pattern->size : 0);
      });
  });
  if (!node.children.empty())
    node.certain = node.left()->certain;
  if (node.term && node.term->isVariable())
    node.possible.insert(node.term);

  switch (node.kind) {
  case Pattern::Bgp: deriveFromTriples(node); break;
  case Pattern::Values: deriveFromTable(node); break;
  case Pattern::Select: deriveFromSelection(node); break;
  case Pattern::Lateral: node.traits.barrier = true; [[fallthrough]];
  case Pattern::Join: node.certain |= node.right()->certain; break;
  case Pattern::LeftJoin: break;
  case Pattern::Minus: node.possible = node.left()->possible; break;
  case Pattern::Union:
    for (const Pattern *branch : node.children)
      node.certain &= branch->certain;
    break;
  case Pattern::Filter:
    if (!(node.certain == node.possible))
      node.certain |= requiredBy(node.conditions) & node.possible;
    break;
  case Pattern::Extend:
    if (neverFails(node.conditions[0], node.certain))
      node.certain.insert(node.term);
    break;
  case Pattern::Graph:
    if (node.term->isVariable())
      node.certain.insert(node.term);
    break;
  case Pattern::Service:
    node.traits.barrier = true;
    node.certain = {};
    node.possible |= VarSet(node.table.variables);
    break;
  }
  node.mentioned |= node.possible;
}

} // namespace sparql_tidy
