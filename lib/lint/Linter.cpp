#include "lint/Linter.h"

#include "analysis/Pitfalls.h"
#include "lint/FixStyle.h"

namespace sparql_tidy::lint {

Severities::Severities() {
  for (const RuleInfo &rule : builtInRules())
    levels_.push_back(rule.onByDefault ? std::optional(rule.severity) : std::nullopt);
}

Linter::Linter(const Input &input, const Operation &operation, Diagnostics &found)
    : Input(input), operation(operation), tree(input.query.tree), terms(input.algebra.terms),
      sites(operation.root ? sitesOf(operation, operation.root) : std::deque<Site>()),
      found_(found), hasPitfall_(findPitfall(operation, operation.root, departures).has_value()) {}

Diagnostic &Linter::report(Span span, const Twine &message) {
  assert(rule && "only a running check reports");
  assert(span.begin <= tree.text.size() && span.end <= tree.text.size());
  return found_.emplace_back(
      Diagnostic{rule->name, severities.of(*rule).value_or(rule->severity), span, message.str()});
}

bool Linter::isExplained(Span span) const {
  return llvm::any_of(found_, [&](const Diagnostic &earlier) {
    return earlier.severity >= Severity::Warning && span.contains(earlier.span);
  });
}

std::vector<rewrite::Step> Linter::opportunities(ArrayRef<StringRef> rules) {
  rewrite::Strategy strategy{rewrite::rulesNamed(rules), departures};
  return rewrite::Rewriter(operation, strategy, algebra, solver, budget).opportunities(sites);
}

std::optional<Fix> Linter::rewriteFix(StringRef title, ArrayRef<StringRef> rules, Span place) {
  if (depth < Depth::Proofs)
    return std::nullopt;
  auto rewriteFor = [&](Departures assumed) {
    rewrite::Strategy strategy{
        .rules = rewrite::rulesNamed(rules), .departures = assumed, .focus = place};
    return rewrite::Rewriter(operation, strategy, algebra, solver, budget).run();
  };
  if (std::optional<Fix> fix = fixTo(title, rewriteFor(fixDepartures), Safety::Safe))
    return fix;
  if (departures == fixDepartures)
    return std::nullopt;
  return fixTo(title, rewriteFor(departures), Safety::Unsafe);
}

std::optional<Fix> Linter::unsafeFix(StringRef title, const Site &site,
                                     const Pattern *replacement) {
  if (depth < Depth::Proofs || !site.context.rewritable || !operation.frozen.empty())
    return std::nullopt;
  return fixTo(title, rewrite::replaceAt(site, replacement, algebra), Safety::Unsafe);
}

StringRef Linter::withoutAnswers() const {
  if (query.isUpdate())
    return "the update changes nothing";
  return operation.form == Operation::Ask ? "the answer is always false"
                                          : "the query has no answers";
}

std::optional<Fix> Linter::fixTo(StringRef title, const Pattern *root, Safety safety) {
  constexpr size_t StepsPerToken = 20;
  if (!root || root == operation.root || !budget.spend(tree.tokens.size() * StepsPerToken))
    return std::nullopt;
  if (query.hasUnknownTerms || options.reading)
    return Fix{title.str(), {}};
  SmallVector<const Pattern *> roots;
  for (const Operation &each : query.operations)
    roots.push_back(&each == &operation ? root : each.root);
  bool safe = safety == Safety::Safe;
  std::optional<std::string> text = llvm::expectedToStdOptional(
      printQuery(query, roots, options, algebra, safe ? fixDepartures : Departures()));
  if (!text || *text == tree.text)
    return std::nullopt;
  // A fix without edits is not offered, but tells its check that the finding is true.
  Diagnostics unused;
  if (!keepsStyle(tree, syntax::parse(*text, options.language, unused)))
    return Fix{title.str(), {}};
  return Fix{title.str(), {editBetween(tree.text, *text)}, safe};
}

ArrayRef<UnseenRead> Linter::unseen() {
  if (!unseen_)
    unseen_ = unseenReads(operation, sites);
  return *unseen_;
}

ArrayRef<std::pair<const Expr *, const Site *>> Linter::calls() {
  if (calls_)
    return *calls_;
  calls_.emplace();
  for (const Site &site : sites)
    site.pattern->forEachExpression([&](const Expr *expression) {
      walk(expression, [&](const Expr *part) {
        if (part->kind == Expr::Call)
          calls_->emplace_back(part, &site);
      });
    });
  return *calls_;
}

ArrayRef<std::pair<Term, Span>> Linter::literals() {
  if (literals_)
    return *literals_;
  literals_.emplace();
  auto add = [&](Term term, const syntax::Node *node) {
    if (term && term->isLiteral() && node)
      literals_->emplace_back(term, node->span);
  };
  for (const auto *quads : {&operation.inserted, &operation.deleted})
    for (const TemplateQuad &quad : *quads)
      add(quad.triple.object, quad.triple.nodes[2]);
  for (const Site &site : sites) {
    const Pattern *pattern = site.pattern;
    for (const TriplePattern &triple : pattern->triples)
      add(triple.object, triple.nodes[2]);
    pattern->forEachExpression([&](const Expr *expression) {
      walk(expression, [&](const Expr *part) {
        add(part->kind == Expr::Constant ? part->term : nullptr, part->syntax);
      });
    });
    const Pattern *values = pattern->selection ? pattern->selection->values : pattern;
    for (size_t row = 0; values && row < values->table.rows; ++row)
      for (auto [cell, node] :
           llvm::zip(values->table.row(row), values->syntax->children[row + 1]->children))
        add(cell, node);
  }
  return *literals_;
}

unsigned Linter::mentions(Term variable) {
  if (mentions_.empty()) {
    mentions_.resize(terms.variableCount());
    for (const syntax::Token &token :
         ArrayRef(tree.tokens)
             .slice(operation.syntax->firstToken,
                    operation.syntax->endToken - operation.syntax->firstToken))
      if (token.kind == syntax::Tok::Variable)
        if (uint32_t id = terms.variable(token.span.in(tree.text).drop_front())->id;
            id < mentions_.size())
          ++mentions_[id];
  }
  return variable->id < mentions_.size() ? mentions_[variable->id] : 0;
}

} // namespace sparql_tidy::lint
