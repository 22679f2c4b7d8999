// Groups and their elements.
#include "algebra/Translator.h"
#include "support/Limits.h"
#include "support/Text.h"

#include <llvm/Support/SaveAndRestore.h>

namespace sparql_tidy {

const Pattern *Translator::make(Pattern draft) {
  auto *node = const_cast<Pattern *>(algebra_.make(std::move(draft)));
  node->origin = node;
  if (node->height > limits::PatternHeight && !std::exchange(tooLarge_, true))
    error(node->span(),
          "this group has more parts in a row than the limit of " + Twine(limits::PatternHeight));
  return node;
}

/// If `condition` is given, the group's own filters go there: they are an OPTIONAL's condition.
const Pattern *Translator::group(const Node *node, SmallVectorImpl<const Expr *> *condition) {
  llvm::SaveAndRestore outerScope(scope_, ++scopes_);
  const Pattern *result = nullptr;
  SmallVector<TriplePattern, 8> triples;
  SmallVector<const Expr *, 4> filters;
  auto join = [&](const Pattern *next, const Node *element) {
    result = !result ? next
                     : make({.kind = Pattern::Join, .children = {result, next}, .syntax = element});
  };
  auto endTriples = [&] {
    if (!triples.empty())
      join(make({.triples = triples, .syntax = triples[0].statement}), triples[0].statement);
    triples.clear();
  };
  uint32_t readUpTo = node->span.begin;
  auto joinHolesBefore = [&](uint32_t end) {
    for (const syntax::Hole &hole :
         readUpTo < end ? holesIn({readUpTo, end}) : ArrayRef<syntax::Hole>())
      if (hole.role == syntax::HoleRole::Pattern && !tooLarge_) {
        endTriples();
        join(holePattern(hole, node), node);
      }
  };
  for (const Node *element : node->children) {
    if (tooLarge_)
      break;
    joinHolesBefore(element->span.begin);
    // A hole among triples comes after them.
    readUpTo = element->kind == Kind::Triples ? element->span.begin : element->span.end;
    if (element->kind == Kind::Triples) {
      statement(element, triples);
    } else if (element->kind == Kind::Filter) {
      filters.push_back(withHoles(expression(element->children[0]), element));
    } else if (element->kind == Kind::Option) {
      useExtension();
      for (const Node *variable : element->children)
        operation_->given.insert(term(variable));
    } else if (element->kind != Kind::Error) {
      endTriples();
      scope_ = ++scopes_;
      if (const Pattern *next = operand(element))
        join(next, element);
      else
        result = apply(result ? result : make({}), element);
    }
  }
  joinHolesBefore(node->span.end);
  endTriples();
  if (!result)
    result = make({});
  if (condition && !filters.empty()) {
    condition->assign(filters);
    return result;
  }
  if (!filters.empty())
    result = make({.kind = Pattern::Filter,
                   .children = result,
                   .conditions = filters,
                   .syntax = node->child(Kind::Filter)});
  if (!result->group)
    const_cast<Pattern *>(result)->group = node;
  return result;
}

/// An element that is joined with what precedes it; null for any other.
const Pattern *Translator::operand(const Node *element) {
  switch (element->kind) {
  case Kind::Group: return group(element);
  case Kind::Select: return select(element, whereOf(element));
  case Kind::Values: return values(element);
  case Kind::Service: return service(element);
  case Kind::Include: return include(element);
  case Kind::Graph: {
    Term name = graphName(element->children[0]);
    return make({.kind = Pattern::Graph,
                 .children = group(element->children[1]),
                 .term = name,
                 .syntax = element});
  }
  case Kind::Union: {
    SmallVector<const Pattern *> branches;
    for (const Node *branch : element->children)
      branches.push_back(group(branch));
    return make({.kind = Pattern::Union, .children = branches, .syntax = element});
  }
  default: return nullptr;
  }
}

const Pattern *Translator::apply(const Pattern *before, const Node *element) {
  if (element->kind == Kind::Let || element->kind == Kind::Lateral)
    useExtension();
  if (element->kind == Kind::Bind || element->kind == Kind::Let) {
    bool isLet = element->kind == Kind::Let;
    const Expr *value = withHoles(expression(element->children[isLet ? 1 : 0]), element);
    const Node *name = element->children[isLet ? 0 : 1];
    Term variable = term(name);
    if (!isLet)
      checkUnbound(variable, name, before->possible, element->parent);
    return make({.kind = Pattern::Extend,
                 .children = before,
                 .conditions = value,
                 .term = variable,
                 .syntax = element});
  }
  SmallVector<const Expr *, 2> condition;
  bool optional = element->kind == Kind::Optional;
  const Pattern *right = group(element->children[0], optional ? &condition : nullptr);
  Pattern::Kind other = element->kind == Kind::Minus ? Pattern::Minus : Pattern::Lateral;
  return make({.kind = optional ? Pattern::LeftJoin : other,
               .children = {before, right},
               .conditions = condition,
               .syntax = element});
}

const Pattern *Translator::service(const Node *node) {
  Term name = term(node->children[0]);
  SmallVector<Term> labels;
  // Wikidata's label service may bind any ?xLabel from its ?x.
  if (name->isIri() && (name->text.ends_with("#label") || name->text.ends_with("/label") ||
                        name->text.ends_with(":label"))) {
    for (const syntax::Token &token : tree_.tokens) {
      StringRef label = token.span.in(tree_.text).substr(1);
      for (StringRef suffix : LabelSuffixes) {
        if (token.kind != syntax::Tok::Variable || !label.ends_with(suffix) || label == suffix)
          continue;
        labels.push_back(terms_.variable(label));
        operation_->labelled.insert(terms_.variable(label.drop_back(suffix.size())));
      }
    }
    operation_->labels |= VarSet(labels);
  }
  if (name->isIri() && name->text.ends_with("#categoryTree"))
    for (StringRef output : {"out", "depth", "predecessor"})
      labels.push_back(terms_.variable(output));
  return make({.kind = Pattern::Service,
               .silent = node->marked,
               .children = group(node->children[1]),
               .term = name,
               .table = {labels, {}},
               .syntax = node});
}

const Pattern *Translator::values(const Node *node) {
  SmallVector<Term> variables;
  SmallVector<Term> cells;
  VarSet seen;
  for (const Node *name : node->children[0]->children) {
    variables.push_back(term(name));
    if (seen.contains(variables.back()))
      error(name->span, tree_.textOf(name) + " is listed twice");
    seen.insert(variables.back());
  }
  size_t rows = 0;
  for (const Node *row : node->children.drop_front()) {
    if (row->children.size() != variables.size()) {
      if (!holesIn(row->span).empty())
        continue;
      error(row->span, "this row has " + counted(row->children.size(), "value") + " for " +
                           counted(variables.size(), "variable"))
          .advise("write UNDEF where a variable has no value");
      continue;
    }
    ++rows;
    for (const Node *cell : row->children)
      cells.push_back(cell->kind == Kind::Undef ? nullptr : term(cell));
  }
  if (query_.hasUnknownTerms &&
      llvm::any_of(cells, [](Term cell) { return cell && cell->isUnknown(); }))
    operation_->frozen = "it is not known which of its values are equal";
  return make({.kind = Pattern::Values, .table = {variables, cells, rows}, .syntax = node});
}

StringRef Translator::subqueryName(const Node *node) const {
  bool isFirst = tree_.tokens[node->firstToken + 1].kind == syntax::Tok::SubqueryName;
  return tree_.textOf(isFirst ? node->firstToken + 1 : node->endToken - 1);
}

const Pattern *Translator::include(const Node *node) {
  constexpr size_t MostIncluded = 100000;
  constexpr unsigned DeepestForward = 8;
  // It is run once and by itself, which a subquery in these places is not.
  for (Kind around : {Kind::Graph, Kind::Service, Kind::Exists})
    query_.hasUnmodelledSyntax |= node->enclosing(around) != nullptr;
  StringRef name = subqueryName(node);
  auto slot = namedSubqueries_.find(name);
  if (slot == namedSubqueries_.end()) {
    // It may be written after the one that includes it, or in QLever before the query.
    for (const Node *holder : {operation_->syntax, tree_.root})
      for (const Node *other : holder->children)
        if (other->kind == Kind::NamedSubquery && subqueryName(other) == name &&
            (other->span.begin > node->span.begin) == (holder != tree_.root) &&
            !other->span.contains(node->span) && includeDepth_ < DeepestForward) {
          llvm::SaveAndRestore deeper(includeDepth_, includeDepth_ + 1);
          const Pattern *named = group(other->children[0]);
          return namedSubqueries_[name] = named;
        }
    error(node->span, "no subquery is named " + name);
    return make({.syntax = node});
  }
  walk(slot->second, [&](const Pattern *) { return ++includedSize_ < MostIncluded; });
  if (includedSize_ >= MostIncluded && !std::exchange(tooLarge_, true))
    error(node->span, "the named subqueries include each other too many times");
  return slot->second;
}

} // namespace sparql_tidy
