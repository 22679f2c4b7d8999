#include "algebra/Printer.h"

#include "algebra/Aggregates.h"
#include "algebra/Equality.h"
#include "algebra/Layout.h"
#include "algebra/Serialize.h"
#include "algebra/StarColumns.h"
#include "algebra/StatementPrinter.h"
#include "syntax/Spelling.h"

namespace sparql_tidy {
namespace {

using syntax::Kind;
using syntax::Node;
using syntax::Tok;
using Pieces = SmallVector<Piece, 0>;

class Printer {
public:
  Printer(const Query &query, const Operation &operation, Algebra &algebra, Departures departures)
      : tree_(query.tree), prefixes_(operation.prefixes), departures_(departures),
        layout_(query.tree), spelling_(query.tree),
        statements_(query.tree, operation.prefixes, algebra, layout_) {}

  std::string print(const Pattern *root) {
    std::string text = select(root);
    return layout_.findOrphans(root->syntax->span) ? select(root) : text;
  }

private:
  std::string verbatim(const Node *node) { return layout_.take(node->span).str(); }
  std::string between(uint32_t begin, uint32_t end) { return layout_.take({begin, end}).str(); }

  /// The text of `selection` from `begin` to `end`, with the aggregates that have replaced others.
  std::string clauses(const Selection &selection, uint32_t begin, uint32_t end) {
    std::string text;
    for (const Expr *aggregate : aggregatesOf(selection)) {
      Span old = aggregate->span();
      if (aggregate->original || old.begin < begin || old.end > end)
        continue;
      text += between(begin, old.begin);
      text += expression(aggregate);
      begin = old.end;
    }
    return text + between(begin, end);
  }

  /// A subquery that a rewrite has made. It has no HAVING, and its keys are variables.
  std::string newSelect(const Pattern *pattern) {
    const Selection &selection = *pattern->selection;
    std::string text = spelling_.respell(selection.distinct ? "SELECT DISTINCT" : "SELECT");
    for (const Assignment &column : selection.columns)
      text += column.expression ? " (" + alias(column.expression, column.variable) + ")"
                                : " " + toSparql(column.variable);
    text += spelling_.respell(" WHERE ") + body(pattern->child(), {}, nullptr);
    if (!selection.keys.empty())
      text += spelling_.respell(" GROUP BY");
    for (const Assignment &key : selection.keys)
      text += " " + toSparql(key.variable);
    if (!selection.order.empty())
      text += spelling_.respell(" ORDER BY");
    for (const OrderKey &key : selection.order) {
      bool isPlain = key.expression->kind == Expr::Variable && !key.descending;
      std::string sorted = expression(key.expression);
      text += isPlain ? " " + sorted
                      : spelling_.respell(key.descending ? " DESC(" : " ASC(") + sorted + ")";
    }
    if (selection.limit)
      text += spelling_.respell(" LIMIT ") + std::to_string(*selection.limit);
    return text;
  }

  /// Only the WHERE clause and aggregates can change; DISTINCT and trailing VALUES can go, and `*`
  /// be spelt out.
  std::string select(const Pattern *pattern) {
    const Pattern *origin = pattern->origin;
    if (!origin)
      return newSelect(pattern);
    const Node *node = origin->syntax;
    const Node *where = node->child(Kind::Group);
    if (pattern == origin || !where)
      return verbatim(node);
    uint32_t begin = node->span.begin;
    std::string text;
    if (origin->selection->distinct && !pattern->selection->distinct) {
      Span keyword = tree_.tokens[node->firstToken + 1].span;
      text = StringRef(between(begin, keyword.begin)).rtrim(" \t");
      begin = keyword.end;
    }
    if (origin->selection->star && !pattern->selection->star) {
      TextEdit columns = starSpeltOut(tree_, node, departures_);
      text += between(begin, columns.span.begin) + columns.replacement;
      begin = columns.span.end;
    }
    text += clauses(*pattern->selection, begin, where->span.begin);
    text += body(pattern->child(), {}, where, origin->child());
    uint32_t end = node->span.end;
    if (origin->selection->values && !pattern->selection->values)
      end = tree_.gapBefore(origin->selection->values->syntax->firstToken).begin;
    return text + clauses(*pattern->selection, where->span.end, end);
  }

  /// The braces for `pattern` and `conditions`, in place of `source`, which meant `before`.
  std::string body(const Pattern *pattern, Conditions conditions, const Node *source,
                   const Pattern *before = nullptr) {
    if (source && pattern == before && conditions.empty())
      return verbatim(source);
    Pieces pieces;
    if (pattern->kind == Pattern::Select && conditions.empty()) {
      pieces.push_back(layout_.piece(pattern->syntax, select(pattern)));
      return layout_.group(pieces, source);
    }
    if (pattern->kind == Pattern::Filter && conditions.empty()) {
      conditions = pattern->conditions;
      pattern = pattern->child();
    }
    sequence(pattern, source, pieces);
    for (const Expr *condition : conditions)
      addFilter(condition, source, pieces);
    return layout_.group(pieces, source);
  }

  static const Node *groupOf(const Pattern *pattern) {
    return pattern->origin ? pattern->origin->group : nullptr;
  }

  /// The braces that the author put round `pattern` inside another group.
  static const Node *ownBraces(const Pattern *pattern) {
    const Node *group = pattern->group;
    return group && group->parent->kind == Kind::Group ? group : nullptr;
  }

  Piece braces(const Pattern *pattern, const Node *within) {
    const Node *source = groupOf(pattern);
    if (source && (source == within || source->parent->kind != Kind::Group))
      source = nullptr;
    return layout_.piece(source, body(pattern, {}, source, pattern->origin));
  }

  /// Adds elements that mean `pattern` when they start a group.
  void sequence(const Pattern *pattern, const Node *within, Pieces &pieces) {
    SmallVector<const Pattern *> spine;
    auto extendsLeft = [&](const Pattern *p) {
      return !keepsBraces(p, within) &&
             llvm::is_contained({Pattern::Join, Pattern::LeftJoin, Pattern::Minus, Pattern::Extend,
                                 Pattern::Lateral},
                                p->kind);
    };
    for (; extendsLeft(pattern); pattern = pattern->left())
      spine.push_back(pattern);
    operand(pattern, within, pieces);
    for (const Pattern *step : llvm::reverse(spine)) {
      if (step->kind == Pattern::Join)
        operand(step->right(), within, pieces);
      else
        pieces.push_back(
            layout_.piece(step->syntax, step->kind == Pattern::Extend ? bind(step) : clause(step)));
    }
  }

  static bool keepsBraces(const Pattern *pattern, const Node *within) {
    return ownBraces(pattern) && ownBraces(pattern) != within;
  }

  /// Adds elements that join `pattern` to whatever precedes them.
  void operand(const Pattern *pattern, const Node *within, Pieces &pieces) {
    if (keepsBraces(pattern, within))
      return pieces.push_back(braces(pattern, within));
    switch (pattern->kind) {
    case Pattern::Bgp: return statements_.print(pattern->triples, pieces);
    case Pattern::Join:
      operand(pattern->left(), within, pieces);
      return operand(pattern->right(), within, pieces);
    case Pattern::Union: return pieces.push_back(layout_.piece(pattern->syntax, branches(pattern)));
    case Pattern::Graph:
    case Pattern::Service: return pieces.push_back(layout_.piece(pattern->syntax, clause(pattern)));
    case Pattern::Values:
      return pieces.push_back(layout_.piece(
          pattern->syntax, pattern->isOriginal()
                               ? verbatim(pattern->syntax)
                               : spelling_.respell(toSparql(pattern->table, prefixes_))));
    default: return pieces.push_back(braces(pattern, within));
    }
  }

  /// OPTIONAL, MINUS, LATERAL, GRAPH or SERVICE.
  std::string clause(const Pattern *pattern) {
    const Pattern *inside = pattern->children.back();
    const Pattern *origin = pattern->origin;
    if (origin && inside == origin->children.back() && pattern->conditions == origin->conditions &&
        pattern->term == origin->term)
      return verbatim(origin->syntax);
    const Node *source = origin ? origin->syntax->children.back() : nullptr;
    std::string head;
    if (origin && pattern->term == origin->term)
      head = between(origin->syntax->span.begin, source->span.begin);
    else if (pattern->term)
      head = spelling_.respell("GRAPH ") + toSparql(pattern->term, prefixes_) + " ";
    else if (pattern->kind == Pattern::Lateral)
      head = spelling_.respell("LATERAL ");
    else
      head = spelling_.respell(pattern->kind == Pattern::Minus ? "MINUS " : "OPTIONAL ");
    if (!source && inside->isEmptyGroup() && pattern->conditions.empty())
      return head + "{}";
    // A filter directly inside OPTIONAL would become its condition.
    if (pattern->kind == Pattern::LeftJoin && inside->kind == Pattern::Filter &&
        pattern->conditions.empty())
      return head + layout_.group(braces(inside, source), source);
    return head + body(inside, pattern->conditions, source);
  }

  std::string branches(const Pattern *pattern) {
    if (pattern->isOriginal())
      return verbatim(pattern->syntax);
    const Pattern *origin = pattern->origin;
    bool aligned = origin && origin->children.size() == pattern->children.size();
    StringRef indent = layout_.indentOf(pattern->syntax);
    std::string text;
    for (auto [index, branch] : llvm::enumerate(pattern->children)) {
      const Node *source = aligned ? origin->syntax->children[index] : groupOf(branch);
      const Pattern *before = aligned ? origin->children[index] : branch->origin;
      if (index > 0 && aligned)
        text += between(origin->syntax->children[index - 1]->span.end, source->span.begin);
      else if (index > 0)
        text += spelling_.respell(" UNION ");
      text += Layout::shift(body(branch, {}, source, before), layout_.indentOf(source),
                            aligned ? layout_.indentOf(source) : indent);
    }
    return text;
  }

  std::string bind(const Pattern *pattern) {
    const Pattern *origin = pattern->origin;
    if (origin && pattern->conditions == origin->conditions && pattern->term == origin->term)
      return verbatim(origin->syntax);
    if (origin && origin->syntax->kind == Kind::Bind && pattern->term == origin->term)
      return withParts(origin->syntax, pattern->conditions);
    return spelling_.opening("BIND") + alias(pattern->conditions[0], pattern->term) + ")";
  }

  std::string alias(const Expr *value, Term variable) {
    return expression(value) + spelling_.respell(" AS ") + toSparql(variable);
  }

  /// The text of `node`, with `parts` in the place of its first children.
  std::string withParts(const Node *node, ArrayRef<const Expr *> parts) {
    std::string text;
    uint32_t done = node->span.begin;
    for (auto [part, child] : llvm::zip(parts, node->children)) {
      if (part->original && part->syntax == withoutBrackets(child))
        continue;
      text += between(done, child->span.begin);
      text += expression(part);
      done = child->span.end;
    }
    return text + between(done, node->span.end);
  }

  static const Node *withoutBrackets(const Node *node) {
    while (node->kind == Kind::Brackets)
      node = node->children[0];
    return node;
  }

  /// Whether `expr` is a call by name that differs from the written one only in its arguments.
  bool keepsName(const Expr *expr) const {
    const Node *node = expr->syntax;
    return node && node->kind == Kind::Call && tree_.firstKind(node) == Tok::FunctionName &&
           tree_.tokens[node->firstToken].function == node->function && expr->is(node->function) &&
           !expr->is(Function::GroupConcat) && expr->distinct == node->marked &&
           expr->arguments.size() == node->children.size();
  }

  std::string expression(const Expr *expr) {
    if (expr->original)
      return verbatim(expr->syntax);
    if (keepsName(expr))
      return withParts(expr->syntax, expr->arguments);
    return toSparql(
        expr, prefixes_, [&](const Expr *part) { return expression(part); },
        [&](const Pattern *pattern) {
          const Node *source = groupOf(pattern);
          return Layout::shift(body(pattern, {}, source, pattern->origin), layout_.indentOf(source),
                               layout_.indentOf(clauseOf(expr)));
        },
        [&](StringRef word) { return spelling_.of(word); });
  }

  /// The FILTER whose whole condition `expr` is, or replaces.
  static const Node *clauseOf(const Expr *expr) {
    const Node *node = expr->syntax ? expr->syntax->parent : nullptr;
    while (node && node->kind == Kind::Brackets)
      node = node->parent;
    return node && node->kind == Kind::Filter ? node : nullptr;
  }

  /// A filter applies to its whole group, so one that was there keeps its place.
  void addFilter(const Expr *condition, const Node *within, Pieces &pieces) {
    const Node *source = clauseOf(condition);
    bool isExists =
        condition->pattern || (condition->is(Function::Not) && condition->arguments[0]->pattern);
    std::string text;
    if (source && condition->original)
      text = verbatim(source);
    else if (isExists)
      text = spelling_.of("FILTER") + " " + expression(condition);
    else if (source && source->children[0]->kind == Kind::Brackets)
      text = between(source->span.begin, source->children[0]->span.begin) +
             withParts(source->children[0], condition);
    else
      text = spelling_.opening("FILTER") + expression(condition) + ")";
    Piece *place = pieces.end();
    if (source && source->parent == within)
      while (place != pieces.begin() && place[-1].firstToken > source->firstToken &&
             place[-1].endToken <= within->endToken)
        --place;
    pieces.insert(place, layout_.piece(source, std::move(text)));
  }

  const syntax::Tree &tree_;
  ArrayRef<Prefix> prefixes_;
  Departures departures_;
  Layout layout_;
  syntax::Spelling spelling_;
  StatementPrinter statements_;
};

bool hasTripleTerm(const syntax::Tree &tree) {
  return llvm::any_of(tree.tokens,
                      [](const syntax::Token &token) { return token.kind == Tok::TermOpen; });
}

std::vector<StringRef> sortedComments(const syntax::Tree &tree) {
  std::vector<StringRef> comments;
  for (Span comment : tree.comments())
    comments.push_back(comment.in(tree.text));
  llvm::sort(comments);
  return comments;
}

} // namespace

Expected<std::string> printQuery(const Query &query, ArrayRef<const Pattern *> roots,
                                 const ParseOptions &options, Algebra &algebra,
                                 Departures departures) {
  std::vector<TextEdit> edits;
  for (auto [operation, root] : llvm::zip(query.operations, roots))
    if (root != operation.root)
      edits.push_back(
          {operation.syntax->span, Printer(query, operation, algebra, departures).print(root)});
  std::string text = applyEdits(query.tree.text, std::move(edits));

  Query again = parseQuery(text, options, algebra);
  if (!again.isValid())
    return failure("written out, the result is not valid: " + again.errors[0].message);
  if (!std::equal(
          roots.begin(), roots.end(), again.operations.begin(), again.operations.end(),
          [](const Pattern *root, const Operation &o) { return samePattern(root, o.root); }))
    return failure("written out, the result does not read back as the algebra that was verified");
  std::vector<StringRef> before = sortedComments(query.tree);
  std::vector<StringRef> after = sortedComments(again.tree);
  if (!std::includes(after.begin(), after.end(), before.begin(), before.end()))
    return failure("written out, the result would lose a comment");
  // An engine of the time before SPARQL 1.2 may read << >>, but not the triple term it stands for.
  if (hasTripleTerm(again.tree) && !hasTripleTerm(query.tree))
    return failure("written out, the result would need newer syntax than the query has");
  return withColumnsKept(query, again, departures);
}

} // namespace sparql_tidy
