// Expressions and terms that some engines read in their own way.
#include "analysis/pitfalls/Shapes.h"
#include "rdf/Value.h"

#include <llvm/ADT/SetVector.h>

namespace sparql_tidy::pitfalls {

namespace {

/// One side of `||`, or one member of IN. It has a variable if it tests that against a constant.
struct Disjunct {
  Term variable = nullptr;
  Term constant = nullptr;
  bool isSameTerm = false;
};

} // namespace

static Disjunct disjunctOf(const Expr *a, const Expr *b) {
  if (a->kind != Expr::Variable)
    std::swap(a, b);
  return a->kind == Expr::Variable && b->kind == Expr::Constant ? Disjunct{a->term, b->term}
                                                                : Disjunct{};
}

static void addDisjuncts(const Expr *expression, SmallVectorImpl<Disjunct> &found) {
  ArrayRef<const Expr *> arguments = expression->arguments;
  if (expression->is(Function::Or)) {
    for (const Expr *argument : arguments)
      addDisjuncts(argument, found);
  } else if (expression->is(Function::In)) {
    for (const Expr *member : arguments.drop_front())
      found.push_back(disjunctOf(arguments[0], member));
  } else if (expression->is(Function::Equal) || expression->is(Function::SameTerm)) {
    found.push_back(disjunctOf(arguments[0], arguments[1]));
    found.back().isSameTerm = expression->is(Function::SameTerm);
  } else {
    found.emplace_back();
  }
}

/// The engine makes a UNION of a disjunction in which it finds a term to look up.
static bool mayPassTwice(const Expr *condition) {
  SmallVector<Disjunct> disjuncts;
  addDisjuncts(condition, disjuncts);
  auto canBeLookedUp = [](const Disjunct &each) { return each.variable || each.isSameTerm; };
  if (disjuncts.size() < 2 || llvm::none_of(disjuncts, canBeLookedUp))
    return false;
  // Two spellings of one value are a pitfall of their own.
  llvm::SmallDenseSet<Term> constants;
  return llvm::any_of(disjuncts, [&](const Disjunct &each) {
    return each.variable != disjuncts.front().variable || !constants.insert(each.constant).second;
  });
}

bool hasOverlappingDisjunction(const Site &site) {
  return site.context.duplicatesMatter && site.pattern->kind != Pattern::Extend &&
         llvm::any_of(conjunctsOf(site.pattern->conditions), mayPassTwice);
}

/// Whether a UNION in `pattern` may leave one of `variables` unbound.
static bool hasBranchWithout(const Pattern *pattern, const VarSet &variables) {
  bool found = false;
  walk(pattern, [&](const Pattern *part) {
    found |= part->kind == Pattern::Union && (part->possible - part->certain).intersects(variables);
    return !found;
  });
  return found;
}

bool listsValuesAboveUnion(const Site &site) {
  const Pattern *pattern = site.pattern;
  if (pattern->kind != Pattern::Filter && pattern->kind != Pattern::LeftJoin)
    return false;
  return llvm::any_of(conjunctsOf(pattern->conditions), [&](const Expr *conjunct) {
    bool equates = conjunct->is(Function::Equal) || conjunct->is(Function::SameTerm);
    return (conjunct->is(Function::Or) || conjunct->is(Function::In) ||
            (equates && (conjunct->variables.size() > 1 ||
                         pattern->children.back()->kind != Pattern::Union))) &&
           hasBranchWithout(pattern->children.back(), conjunct->variables);
  });
}

bool comparesUncertainVariable(const Site &site) {
  VarSet certain = site.outer, possible = site.outer;
  for (const Pattern *child : site.pattern->children) {
    certain |= child->certain;
    possible |= child->possible;
  }
  return !site.pattern->selection && hasExpression(site.pattern, [&](const Expr *call) {
    if (call->kind == Expr::Variable)
      return site.pattern->kind != Pattern::Extend && !possible.contains(call->term);
    bool isNegative = call->is(Function::NotEqual) || call->is(Function::NotIn) ||
                      (call->is(Function::Not) && !call->arguments[0]->is(Function::Bound) &&
                       !call->traits.exists);
    return (isNegative || call->is(Function::SameTerm)) && !call->variables.isSubsetOf(certain);
  });
}

bool hasConstantFilter(const Site &site) {
  return site.pattern->kind != Pattern::Extend &&
         llvm::any_of(site.pattern->conditions, [](const Expr *condition) {
           return condition->kind == Expr::Constant &&
                  effectiveBooleanValue(condition->term) != true;
         });
}

/// Whether `call` needs a number or a string, and gets a term straight from the data.
static bool trustsType(const Expr *call) {
  bool isArithmetic = call->function >= Function::Add && call->function <= Function::Divide;
  bool takesText = call->function >= Function::StrLen && call->function <= Function::Sha512 &&
                   !call->is(Function::Regex);
  return (isArithmetic || takesText) && llvm::any_of(call->arguments, [](const Expr *argument) {
           return argument->kind == Expr::Variable;
         });
}

bool mayFailAmongGroups(const Site &site) {
  return !site.pattern->selection && hasExpression(site.pattern, trustsType) && !isFlat(site);
}

/// Whether `pattern` may be the first to bind one of `variables`, and to a literal.
static bool mayGiveLiteral(const Pattern *pattern, const VarSet &variables) {
  auto isOpenObject = [&](const TriplePattern &triple) {
    return triple.object->isVariable() && variables.contains(triple.object) &&
           !(triple.predicate && triple.predicate->is(RdfNamespace, "type"));
  };
  if (llvm::any_of(pattern->triples, isOpenObject))
    return true;
  if (pattern->kind == Pattern::Values && pattern->possible.intersects(variables))
    return llvm::any_of(pattern->table.cells, [](Term cell) { return cell && cell->isLiteral(); });
  bool runsRightLast = pattern->kind == Pattern::LeftJoin || pattern->kind == Pattern::Minus;
  for (auto [index, child] : llvm::enumerate(pattern->children))
    if (mayGiveLiteral(child, runsRightLast && index == 1 ? variables - pattern->left()->certain
                                                          : variables))
      return true;
  return pattern->selection && pattern->selection->values &&
         mayGiveLiteral(pattern->selection->values, variables);
}

bool mayBindPredicateToLiteral(const Site &site) {
  VarSet predicates;
  for (const TriplePattern &triple : site.pattern->triples)
    if (triple.predicate && triple.predicate->isVariable())
      predicates.insert(triple.predicate);
  if (predicates.empty())
    return false;
  for (const Site *at = &site; at; at = at->parent)
    if ((at->isExistsBody || !at->parent) && mayGiveLiteral(at->pattern, predicates))
      return true;
  return false;
}

bool hasLiteralSubject(const Site &site) {
  return llvm::any_of(site.pattern->triples, [](const TriplePattern &triple) {
    return triple.subject->ground && triple.object->ground &&
           (triple.subject->isLiteral() || (triple.path && triple.object->isLiteral()));
  });
}

bool hasUnbracketedChain(const Site &site) {
  auto isSum = [](Function f) { return f == Function::Add || f == Function::Subtract; };
  auto isProduct = [](Function f) { return f == Function::Multiply || f == Function::Divide; };
  return hasExpression(site.pattern, [&](const Expr *inner) {
    const syntax::Node *outer = inner->syntax ? inner->syntax->parent : nullptr;
    if (!outer || outer->kind != syntax::Kind::Call)
      return false;
    return (inner->is(Function::Subtract) && isSum(outer->function)) ||
           (inner->is(Function::Divide) && isProduct(outer->function));
  });
}

bool aggregatesPlainlyEmptyPattern(const Site &site) {
  const Selection *selection = site.pattern->selection;
  if (!selection || !selection->grouped || !selection->keys.empty())
    return false;
  bool mayFold = false;
  walk(site.pattern->child(), [&](const Pattern *part) {
    mayFold |= part->kind == Pattern::Values && part->table.rows == 0;
    if (part->kind != Pattern::Filter)
      return !mayFold;
    VarSet uncertain = part->child()->possible - part->child()->certain;
    mayFold |= llvm::any_of(conjunctsOf(part->conditions),
                            [](const Expr *e) { return e->variables.empty(); }) ||
               hasExpression(part, [&](const Expr *call) {
                 if (call->kind == Expr::Variable)
                   return !part->child()->possible.contains(call->term);
                 return call->is(Function::Bound) && !call->variables.isSubsetOf(uncertain);
               });
    return !mayFold;
  });
  return mayFold;
}

/// The literals written in `pattern` and below it, each once.
static SmallVector<Term> literalsIn(const Pattern *pattern) {
  llvm::SetVector<Term, SmallVector<Term>> found;
  auto add = [&](Term term) {
    if (term && term->isLiteral())
      found.insert(term);
  };
  walk(pattern, [&](const Pattern *part) {
    for (const TriplePattern &triple : part->triples)
      add(triple.object);
    llvm::for_each(part->table.cells, add);
    part->forEachExpression([&](const Expr *expression) {
      walk(expression,
           [&](const Expr *leaf) { add(leaf->kind == Expr::Constant ? leaf->term : nullptr); });
    });
    return true;
  });
  return found.takeVector();
}

bool spellsOneValueTwice(const Site &site) {
  if (site.parent)
    return false;
  SmallVector<Term> literals = literalsIn(site.pattern);
  llvm::erase_if(literals, [](Term literal) { return literal->isString(); });
  llvm::sort(literals, [](Term a, Term b) { return std::is_lt(sortOrder(a, b)); });
  return std::adjacent_find(literals.begin(), literals.end(), [](Term a, Term b) {
           return std::is_eq(sortOrder(a, b));
         }) != literals.end();
}

static bool isTypedString(Term term, const syntax::Node *written) {
  return term && term->type == Datatype::String && written &&
         written->kind == syntax::Kind::Literal && !written->children.empty();
}

bool writesStringDatatype(const Site &site) {
  const Pattern *values = site.pattern->selection ? site.pattern->selection->values : site.pattern;
  for (size_t row = 0; values && values->isOriginal() && row < values->table.rows; ++row)
    for (auto [cell, written] :
         llvm::zip(values->table.row(row), values->syntax->children[row + 1]->children))
      if (isTypedString(cell, written))
        return true;
  auto inObject = [](const TriplePattern &triple) {
    return isTypedString(triple.object, triple.nodes[2]);
  };
  return llvm::any_of(site.pattern->triples, inObject) ||
         hasExpression(site.pattern,
                       [](const Expr *part) { return isTypedString(part->term, part->syntax); });
}

bool hasCapitalTag(const Site &site) {
  return !site.parent && llvm::any_of(literalsIn(site.pattern),
                                      [](Term literal) { return literal->hadCapitalTag; });
}

bool hasReifiedTriple(const Site &site) {
  return llvm::any_of(site.pattern->triples, [](const TriplePattern &triple) {
    return triple.object->isTriple() && triple.nodes[2] &&
           triple.nodes[2]->kind != syntax::Kind::TripleTerm;
  });
}

} // namespace sparql_tidy::pitfalls
