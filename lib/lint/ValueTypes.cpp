#include "lint/ValueTypes.h"

#include "analysis/TermKinds.h"

namespace sparql_tidy::lint {

StringRef nameOfTypes(Types set) {
  switch (set) {
  case types::Resource: return "an IRI";
  case types::Number: return "a number";
  case types::Plain:
  case types::Tagged:
  case types::String: return "a string";
  case types::Boolean: return "a boolean";
  case types::Date: return "a date";
  case types::Number | types::Date: return "a number or a date";
  default: return "";
  }
}

static Types typesOfDatatype(StringRef iri) {
  if (iri.consume_front(RdfNamespace))
    return iri == "langString" ? types::Tagged : types::Any;
  if (!iri.consume_front(XsdNamespace))
    return types::Any;
  static constexpr StringRef Numbers[] = {"integer", "decimal", "float", "double",
                                          "int",     "long",    "short", "byte"};
  static constexpr StringRef Dates[] = {"date", "dateTime", "dateTimeStamp", "gYear", "gYearMonth"};
  if (llvm::is_contained(Numbers, iri) || iri.ends_with("Integer") || iri.starts_with("unsigned"))
    return types::Number;
  if (llvm::is_contained(Dates, iri))
    return types::Date;
  // Schemas say xsd:string of properties whose values have language tags.
  if (iri == "string")
    return types::String;
  return iri == "boolean" ? types::Boolean : types::Any;
}

static Types typesOfConstant(Term term) {
  if (term->isIri())
    return term->isUnknown() ? types::Any : types::Resource;
  if (!term->isLiteral())
    return types::Any;
  if (term->isString())
    return term->type == Datatype::String ? types::Plain : types::Tagged;
  return term->hasNumericType() ? types::Number : typesOfDatatype(term->datatype);
}

static Types typesOfRange(Term range, const schema::Schema &schema) {
  if (!range->isIri())
    return types::Any;
  if (schema::isDatatype(range))
    return typesOfDatatype(range->text);
  // A range that the schema only refers to may be a datatype of someone else's.
  const schema::TermInfo *info = schema.find(range->text);
  return info && info->isClass && info->isDefined && !schema::isBuiltIn(range) ? types::Resource
                                                                               : types::Any;
}

Types TypeFinder::of(const Expr *expression) {
  constexpr unsigned MostSteps = 1000;
  stepsLeft_ = MostSteps;
  return ofExpression(expression, site_.pattern);
}

Types TypeFinder::ofExpression(const Expr *expression, const Pattern *owner) {
  if (stepsLeft_ == 0)
    return types::Any;
  --stepsLeft_;
  Types found = types::Boolean;
  if (expression->kind == Expr::Constant)
    found = typesOfConstant(expression->term);
  else if (expression->kind == Expr::Variable)
    found = ofRead(expression->term, owner);
  else if (expression->kind == Expr::Call)
    found = ofCall(expression, owner);
  // What never has a value is for other checks to report.
  return found ? found : types::Any;
}

Types TypeFinder::ofCall(const Expr *call, const Pattern *owner) {
  auto argument = [&](size_t index) { return ofExpression(call->arguments[index], owner); };
  switch (call->function) {
  case Function::If: return argument(1) | argument(2);
  case Function::Coalesce: {
    Types found = 0;
    for (const Expr *choice : call->arguments)
      found |= ofExpression(choice, owner);
    return found;
  }
  case Function::Min:
  case Function::Max:
  case Function::Sample: return argument(0);
  case Function::Add:
  case Function::Subtract: {
    // Engines do arithmetic on dates too, and some join strings with +.
    Types left = argument(0);
    Types right = argument(1);
    if (call->is(Function::Add) && (left & types::String) && (right & types::String))
      return types::Any;
    return types::Number | ((left | right) & types::Date);
  }
  case Function::UCase:
  case Function::LCase:
  case Function::Substr:
  case Function::Replace: return argument(0) == types::Plain ? types::Plain : types::String;
  case Function::StrLang:
  case Function::StrLangDir: return types::Tagged;
  case Function::StrDt:
    return call->arguments[1]->kind == Expr::Constant
               ? typesOfDatatype(call->arguments[1]->term->text)
               : types::Any;
  case Function::Now:
  case Function::ToDateTime: return types::Date;
  case Function::ToBoolean: return types::Boolean;
  case Function::Extension:
    // A cast that the standard lacks, such as xsd:date.
    return call->term && call->term->isIri() ? typesOfDatatype(call->term->text) : types::Any;
  default: break;
  }
  switch (infoOf(call->function).result) {
  case FunctionInfo::Boolean: return types::Boolean;
  case FunctionInfo::Numeric: return types::Number;
  case FunctionInfo::Simple: return types::Plain;
  case FunctionInfo::Text: return types::String;
  case FunctionInfo::Iri: return types::Resource;
  default: return types::Any;
  }
}

Types TypeFinder::ofRead(Term variable, const Pattern *owner) {
  if (site_.outer.contains(variable) && llvm::none_of(owner->children, [&](const Pattern *child) {
        return child->certain.contains(variable);
      }))
    return types::Any;
  if (owner->selection)
    return inSelect(variable, owner);
  // The condition of an OPTIONAL sees both sides, joined.
  return owner->kind == Pattern::LeftJoin ? inJoin(variable, owner, /*rightMayBeMissing=*/false)
                                          : inAnswers(variable, owner->child());
}

Types TypeFinder::inSelect(Term variable, const Pattern *select) {
  const Selection &selection = *select->selection;
  if (selection.values && selection.values->possible.contains(variable))
    return types::Any;
  for (ArrayRef<Assignment> list : {selection.columns, selection.keys})
    for (const Assignment &item : list)
      if (item.variable == variable && item.expression && item.expression->term != variable)
        // Where an alias has the name of a variable below, engines differ on which is read.
        return select->child()->possible.contains(variable) ? types::Any
                                                            : ofExpression(item.expression, select);
  return inAnswers(variable, select->child());
}

Types TypeFinder::inJoin(Term variable, const Pattern *pattern, bool rightMayBeMissing) {
  Types left = inAnswers(variable, pattern->left());
  Types right = inAnswers(variable, pattern->right());
  Types found = left & right;
  if (!pattern->left()->certain.contains(variable))
    found |= right;
  if (rightMayBeMissing || !pattern->right()->certain.contains(variable))
    found |= left;
  return found;
}

Types TypeFinder::inTriples(Term variable, const Pattern *pattern) {
  if (!(kindsOf(variable, pattern) & kinds::Bound & ~kinds::Resource))
    return types::Resource;
  Types found = types::Any;
  if (!schema_ || site_.inService)
    return found;
  for (const TriplePattern &triple : pattern->triples) {
    if (triple.object != variable || triple.magic || !triple.predicate ||
        !triple.predicate->isIri())
      continue;
    for (Term property : schema_->ancestorsOf(triple.predicate))
      if (const schema::TermInfo *info = schema_->find(property->text))
        for (Term range : info->ranges)
          if (Types own = typesOfRange(range, *schema_); own != types::Any) {
            found &= own;
            rangeUsed = &triple;
          }
  }
  return found ? found : types::Any;
}

Types TypeFinder::inAnswers(Term variable, const Pattern *pattern) {
  if (!pattern->possible.contains(variable))
    return 0;
  if (stepsLeft_ == 0)
    return types::Any;
  --stepsLeft_;
  Types found = 0;
  switch (pattern->kind) {
  case Pattern::Bgp: return inTriples(variable, pattern);
  case Pattern::Values: {
    const Table &table = pattern->table;
    size_t column = llvm::find(table.variables, variable) - table.variables.begin();
    for (size_t row = 0; row < table.rows; ++row)
      if (Term cell = table.row(row)[column])
        found |= typesOfConstant(cell);
    return found;
  }
  case Pattern::Join:
  case Pattern::LeftJoin: return inJoin(variable, pattern, pattern->kind == Pattern::LeftJoin);
  case Pattern::Union:
    for (const Pattern *branch : pattern->children)
      found |= inAnswers(variable, branch);
    return found;
  case Pattern::Extend:
    found = inAnswers(variable, pattern->child());
    return pattern->term == variable ? found | ofExpression(pattern->conditions[0], pattern)
                                     : found;
  case Pattern::Graph:
    return pattern->term == variable ? types::Resource : inAnswers(variable, pattern->child());
  case Pattern::Filter:
  case Pattern::Minus: return inAnswers(variable, pattern->left());
  case Pattern::Select: return inSelect(variable, pattern);
  default: return types::Any;
  }
}

} // namespace sparql_tidy::lint
