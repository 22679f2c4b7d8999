// Rewrites inside the expressions of filters, conditions and BIND.
#include "rdf/Calculator.h"
#include "rewrite/Parts.h"
#include "rewrite/Search.h"

namespace sparql_tidy::rewrite {

static Proposal transformConditions(const Site &site, Algebra &algebra,
                                    function_ref<const Expr *(const Expr *)> change) {
  const Pattern *pattern = site.pattern;
  if (pattern->conditions.empty() ||
      (pattern->kind == Pattern::LeftJoin && pattern->traits.barrier) ||
      !llvm::all_of(pattern->conditions, [](const Expr *e) { return isStable(e->traits); }))
    return {};
  SmallVector<const Expr *> conditions(pattern->conditions);
  for (const Expr *&condition : conditions) {
    const Expr *changed = transform(condition, algebra, change);
    if (changed == condition)
      continue;
    Span place = condition->span();
    condition =
        changed->syntax == condition->syntax ? changed : algebra.inPlaceOf(changed, condition);
    return {algebra.withConditions(pattern, conditions), place};
  }
  return {};
}

Proposal simplifyRegex(const Site &site, SearchContext &search) {
  Algebra &algebra = search.algebra;
  return transformConditions(site, algebra, [&](const Expr *call) {
    if (!call->is(Function::Regex) || call->arguments.size() != 2)
      return call;
    const Expr *pattern = call->arguments[1];
    bool isString = pattern->kind == Expr::Constant && pattern->term->type == Datatype::String;
    std::optional<PlainPattern> plain =
        isString ? asPlainPattern(pattern->term->text) : std::nullopt;
    if (!plain || plain->text.empty())
      return call;
    Term text = algebra.terms.string(plain->text);
    return algebra.call(plain->atStart ? Function::StrStarts : Function::Contains,
                        {call->arguments[0], text == pattern->term ? pattern : algebra.leaf(text)},
                        call);
  });
}

/// `true && x` is `x` only if `x` is a boolean already.
static const Expr *foldLogic(const Expr *call, Algebra &algebra) {
  auto isTruth = [&](const Expr *e, bool value) {
    return e->kind == Expr::Constant && e->term == algebra.terms.boolean(value);
  };
  if (call->is(Function::If) &&
      (isTruth(call->arguments[0], true) || isTruth(call->arguments[0], false)))
    return call->arguments[isTruth(call->arguments[0], true) ? 1 : 2];
  if (!call->is(Function::And) && !call->is(Function::Or))
    return call;
  bool decisive = call->is(Function::Or);
  if (llvm::any_of(call->arguments, [&](const Expr *e) { return isTruth(e, decisive); }))
    return algebra.leaf(algebra.terms.boolean(decisive), call);
  SmallVector<const Expr *> kept(call->arguments);
  llvm::erase_if(kept, [&](const Expr *e) { return isTruth(e, !decisive); });
  if (kept.size() > 1)
    return algebra.withArguments(call, kept);
  if (kept.empty())
    return call->arguments[0];
  bool isBoolean = kept[0]->pattern || (kept[0]->kind == Expr::Call &&
                                        infoOf(kept[0]->function).result == FunctionInfo::Boolean);
  return isBoolean ? kept[0] : call;
}

/// `STR(ex:)` is how an author avoids writing a namespace out, and costs next to nothing.
static bool abbreviatesIri(const Expr *call) {
  const Expr *argument = call->arguments[0];
  return call->is(Function::Str) && argument->original && argument->kind == Expr::Constant &&
         argument->term->isIri() && argument->span().size() < argument->term->text.size();
}

Proposal foldConstants(const Site &site, SearchContext &search) {
  Algebra &algebra = search.algebra;
  return transformConditions(site, algebra, [&](const Expr *call) {
    if (call->kind != Expr::Call || call->arguments.empty() || abbreviatesIri(call))
      return call;
    if (infoOf(call->function).is(FunctionInfo::Lenient))
      return foldLogic(call, algebra);
    SmallVector<Term, 4> arguments;
    for (const Expr *argument : call->arguments) {
      if (argument->kind != Expr::Constant)
        return call;
      arguments.push_back(argument->term);
    }
    Term result = Calculator(algebra.terms).apply(call->function, arguments);
    return result && isSafeToFold(call->function, arguments, result) ? algebra.leaf(result, call)
                                                                     : call;
  });
}

Proposal splitConjunction(const Site &site, SearchContext &search) {
  const Pattern *pattern = site.pattern;
  const auto *conjunction =
      llvm::find_if(pattern->conditions, [](const Expr *e) { return e->is(Function::And); });
  if (pattern->kind != Pattern::Filter || conjunction == pattern->conditions.end() ||
      pattern->traits.impure)
    return {};
  // Parts that read the same variables would be placed together anyway.
  SmallVector<const Expr *, 4> parts = conjunctsOf(*conjunction);
  if (llvm::all_of(parts, [&](const Expr *part) { return part->variables == parts[0]->variables; }))
    return {};
  parts[0] = search.algebra.inPlaceOf(parts[0], *conjunction);
  SmallVector<const Expr *> conditions(pattern->conditions);
  conditions.insert(
      conditions.erase(conditions.begin() + (conjunction - pattern->conditions.begin())),
      parts.begin(), parts.end());
  return {search.algebra.withConditions(pattern, conditions), (*conjunction)->span()};
}

} // namespace sparql_tidy::rewrite
