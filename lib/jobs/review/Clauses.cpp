#include "jobs/review/Clauses.h"

#include "algebra/OptionPrefixes.h"
#include "jobs/compare/SpeltTokens.h"
#include "syntax/Conditionals.h"

#include <llvm/ADT/StringMap.h>
#include <llvm/Support/SaveAndRestore.h>

#include <set>

namespace sparql_tidy {

using syntax::Kind;
using syntax::Node;
using syntax::Tok;

namespace {

/// Some tokens, both as they are compared and as they are shown.
struct Phrase {
  Clause::Key key;
  std::string shown;

  static Phrase word(StringRef text) { return {{text.str()}, text.str()}; }
  Phrase operator+(const Phrase &next) const {
    Phrase both = *this;
    llvm::append_range(both.key, next.key);
    both.shown += (shown.empty() || next.shown.empty() ? "" : " ") + next.shown;
    return both;
  }
};

class ClauseReader {
public:
  ClauseReader(StringRef source, const Settings &settings) : source_(source), job_(settings) {}

  Outline run() {
    syntax::Template whole = job_.asTemplate(source_);
    for (const syntax::Reading &reading : whole.readings) {
      reading_ = &reading;
      outline_.hasLoneHoles |= reading.hasLoneHoles;
      read(job_.parse(reading));
      for (const syntax::Hole &hole : reading.holes)
        if (hole.role != syntax::HoleRole::None)
          addHole(hole);
    }
    if (whole.readings.empty())
      read(job_.parse(source_));
    else
      addStatements();
    outline_.hasUnreadText |= whole.hasUnreadBranches;
    addDirectives();
    return std::move(outline_);
  }

private:
  void read(const Query &query) {
    tree_ = &query.tree;
    outline_.parses &= llvm::none_of(query.errors, [](const Diagnostic &error) {
      return error.rule == syntax::SyntaxErrorRule;
    });
    namespaces_.clear();
    for (ArrayRef<Prefix> prefixes : {ArrayRef<Prefix>(job_.prefixes), job_.dialect.prefixes})
      for (const Prefix &prefix : prefixes)
        namespaces_.try_emplace(prefix.name, prefix.iri.str());
    visit(tree_->root);
    if (outline_.selectsAll && !query.isUpdate() && query.operations[0].root)
      addColumnsOfStar(*query.operations[0].root);
  }

  /// Where the source has the token and its holes.
  Span placeOf(uint32_t token) const {
    Span span = tree_->tokens[token].span;
    for (const syntax::Hole &hole : holesIn(span))
      span = {std::min(span.begin, hole.span.begin), std::max(span.end, hole.span.end)};
    return span;
  }
  ArrayRef<syntax::Hole> holesIn(Span span) const {
    return reading_ ? reading_->holesIn(span) : ArrayRef<syntax::Hole>();
  }
  std::string spellingAt(Span span) const {
    std::string text;
    for (const syntax::Hole &hole : holesIn(span)) {
      text += source_.slice(span.begin, hole.span.begin);
      text += spellingOfHole(hole, source_);
      span.begin = hole.span.end;
    }
    return text + span.in(source_).str();
  }

  std::string keyOf(uint32_t token) {
    Span place = placeOf(token);
    std::string text = spellingAt(place);
    Tok kind = tree_->tokens[token].kind;
    if (kind == Tok::PrefixedName) {
      auto [prefix, local] = StringRef(text).split(':');
      std::string space = namespaces_.lookup(prefix);
      outline_.namespaces[prefix.str()] = space;
      return space.empty() ? text : "<" + space + local.str() + ">";
    }
    if (!holesIn(place).empty())
      return text;
    if (kind == Tok::A)
      return "<" + RdfNamespace.str() + "type>";
    if (kind == Tok::Variable)
      return "?" + text.substr(1);
    if (kind == Tok::String)
      return '"' + syntax::stringContents(text).str() + '"';
    return syntax::isKeyword(kind) || kind == Tok::FunctionName ? StringRef(text).upper() : text;
  }

  Phrase phrase(uint32_t first, uint32_t end) {
    Phrase result;
    uint32_t reached = 0;
    for (uint32_t token = first; token < end; ++token) {
      Span place = placeOf(token);
      // The filling of one hole may have several tokens.
      if (place.end <= reached)
        continue;
      if (token > first && place.begin > reached)
        result.shown += ' ';
      result.shown += place.in(source_);
      reached = place.end;
      if (tree_->tokens[token].kind != Tok::Dot)
        result.key.push_back(keyOf(token));
    }
    return result;
  }
  Phrase phrase(const Node *node) { return phrase(node->firstToken, node->endToken); }

  /// False if another reading has brought it.
  bool add(Clause::Sort sort, uint32_t offset, Phrase text, std::string name = "") {
    if (reading_ && !seen_.emplace(sort, offset, text.key).second)
      return false;
    outline_.clauses.push_back(
        {sort, std::move(text.key), std::move(text.shown), std::move(name), scopes_, block_});
    return true;
  }
  void add(Clause::Sort sort, const Node *node, std::string name = "") {
    add(sort, node->span.begin, phrase(node), std::move(name));
  }

  void visitAll(ArrayRef<const Node *> nodes) {
    for (const Node *node : nodes)
      visit(node);
  }
  void visitWithin(const Phrase &scope, ArrayRef<const Node *> nodes) {
    scopes_.push_back({llvm::join(scope.key, " "), scope.shown});
    visitAll(nodes);
    scopes_.pop_back();
  }
  std::string keywordOf(const Node *node) const { return tree_->textOf(node->firstToken).upper(); }

  void visit(const Node *node) {
    bool startsBlock = node->parent == tree_->root ||
                       llvm::is_contained({Kind::Optional, Kind::Minus, Kind::Filter}, node->kind);
    bool isPlainFilter = node->kind == Kind::Filter && conditionOf(node)->kind != Kind::Exists;
    llvm::SaveAndRestore block(block_, startsBlock && !isPlainFilter ? node->span.begin : block_);
    switch (node->kind) {
    case Kind::Prefix: return declare(node);
    case Kind::Select:
    case Kind::Construct:
    case Kind::Describe:
    case Kind::Ask: return query(node);
    case Kind::Projection: return projection(node);
    case Kind::UpdateData:
    case Kind::DeleteWhere:
    case Kind::Modify: return update(node);
    case Kind::Management: return add(Clause::Operation, node);
    case Kind::Dataset: return add(Clause::Dataset, node);
    case Kind::GroupBy: return add(Clause::Modifier, node, "GROUP BY");
    case Kind::Having:
    case Kind::Limit:
    case Kind::Offset: return add(Clause::Modifier, node, keywordOf(node));
    case Kind::OrderBy: return add(Clause::Order, node, "ORDER BY");
    case Kind::Base:
    case Kind::Version: return add(Clause::Other, node, keywordOf(node));
    case Kind::Define:
    case Kind::Include:
    case Kind::Option: return add(Clause::Other, node);
    case Kind::Template: return quads(node);
    case Kind::Union: return visitWithin(Phrase::word("a branch of UNION"), node->children);
    case Kind::Optional:
    case Kind::Minus:
    case Kind::Lateral: return visitWithin(Phrase::word(keywordOf(node)), node->children);
    case Kind::Graph:
    case Kind::GraphTemplate:
    case Kind::Service:
      return visitWithin(phrase(node->firstToken, node->children.back()->firstToken),
                         node->children.back());
    case Kind::NamedSubquery: return visitAll(node->children);
    case Kind::Filter: return filter(node);
    case Kind::Bind: return add(Clause::Bind, node, keyOf(node->children.back()->firstToken));
    case Kind::Let: return add(Clause::Bind, node, keyOf(node->children.front()->firstToken));
    case Kind::Values: return values(node);
    case Kind::Triples: return triples(node);
    default: return visitAll(node->children);
    }
  }

  void declare(const Node *node) {
    StringRef name = tree_->textOf(node->firstToken + 1).drop_back();
    std::string iri = spellingAt(placeOf(node->endToken - 1));
    namespaces_[name] = StringRef(iri).ltrim('<').rtrim('>');
    if (reading_ && reading_->hasLoneHoles)
      outline_.prefixesForHoles.insert(name.str());
    if (carriesOption(name))
      add(Clause::Other, node, name.str());
  }

  void query(const Node *node) {
    if (node->parent == tree_->root) {
      add(Clause::Form, node->span.begin, Phrase::word(keywordOf(node)), "form");
      return visitAll(node->children);
    }
    auto keyOfChild = [&](Kind kind) {
      return node->child(kind) ? phrase(node->child(kind)).key : Clause::Key();
    };
    size_t place = outline_.subqueries.size(), firstClause = outline_.clauses.size();
    bool isNew = seenSubqueries_.emplace(node->span.begin, keyOfChild(Kind::OrderBy)).second;
    if (isNew)
      outline_.subqueries.emplace_back(keyOfChild(Kind::Projection), keyOfChild(Kind::OrderBy));
    const Node *owner = node->parent->parent;
    StringRef last = owner ? tree_->textOf(owner->endToken - 1) : "";
    bool isNamed = owner && owner->kind == Kind::NamedSubquery && last.starts_with("%");
    visitWithin(Phrase::word(isNamed ? "the subquery " + last.str() : "a subquery"),
                node->children);
    if (isNew)
      addSourcesOfOrder(outline_.subqueries[place].second,
                        ArrayRef(outline_.clauses).drop_front(firstClause));
  }

  /// The same keys sort in another way if they get their values from elsewhere.
  static void addSourcesOfOrder(Clause::Key &order, ArrayRef<Clause> clauses) {
    std::set<std::string> variables;
    std::set<Clause::Key> sources;
    auto addVariables = [&](const Clause::Key &key) {
      llvm::copy_if(key, std::inserter(variables, variables.end()),
                    [](StringRef token) { return token.starts_with("?"); });
    };
    addVariables(order);
    // Columns are written first and computed last.
    for (Clause::Sort sort : {Clause::Column, Clause::Bind})
      for (const Clause &clause : llvm::reverse(clauses))
        if (clause.sort == sort && clause.key.size() > 1 && variables.contains(clause.name)) {
          sources.insert(clause.key);
          addVariables(clause.key);
        }
    for (const Clause &clause : clauses)
      if (clause.sort == Clause::Triple && llvm::any_of(clause.key, [&](const std::string &token) {
            return variables.contains(token);
          }))
        sources.insert(clause.key);
    for (const Clause::Key &source : sources)
      llvm::append_range(order, source);
  }

  void projection(const Node *node) {
    if (node->parent->kind == Kind::Describe) {
      for (const Node *child : node->children)
        add(Clause::Described, child);
      return;
    }
    Tok second = tree_->tokens[node->firstToken + 1].kind;
    if (second == Tok::Distinct || second == Tok::Reduced)
      add(Clause::Distinct, node->span.begin, Phrase::word(syntax::spellingOf(second)), "DISTINCT");
    if (node->children.empty()) {
      add(Clause::Star, node->span.begin, Phrase::word("SELECT *"));
      outline_.selectsAll |= scopes_.empty();
    }
    for (const Node *column : node->children) {
      bool isNamed = column->kind == Kind::Alias && column->children.size() > 1;
      std::string name = llvm::join(phrase(isNamed ? column->children.back() : column).key, " ");
      if (add(Clause::Column, column->span.begin, phrase(column), name) && scopes_.empty())
        outline_.header.push_back(name);
    }
  }

  void addColumnsOfStar(const Pattern &root) {
    std::set<std::string> names;
    for (const Assignment &column : root.selection->columns)
      names.insert("?" + column.variable->text.str());
    for (uint32_t token = 0; token < tree_->tokens.size(); ++token) {
      if (tree_->tokens[token].kind != Tok::Variable)
        continue;
      std::string name = keyOf(token);
      if (names.erase(name) && add(Clause::Column, 0, Phrase::word(name), name))
        outline_.header.push_back(name);
    }
  }

  /// INSERT or DELETE: the last of the two before a template.
  Tok verbOf(const Node *quads) const {
    for (uint32_t token = quads->firstToken; token-- > quads->parent->firstToken;)
      if (Tok kind = tree_->tokens[token].kind; kind == Tok::Insert || kind == Tok::Delete)
        return kind;
    return Tok::End;
  }

  void update(const Node *node) {
    std::vector<std::string> verbs;
    for (const Node *child : node->children)
      if (child->kind == Kind::Template && verbOf(child) != Tok::End)
        verbs.push_back(syntax::spellingOf(verbOf(child)).str());
    std::string label = llvm::join(verbs, " ... ");
    if (node->kind == Kind::DeleteWhere)
      label = "DELETE WHERE";
    else
      label += node->kind == Kind::UpdateData ? " DATA" : " ... WHERE";
    add(Clause::Operation, node->span.begin, Phrase::word(label));
    visitAll(node->children);
  }

  void quads(const Node *node) {
    if (node->parent->kind == Kind::GraphTemplate)
      return visitAll(node->children);
    Tok verb = verbOf(node);
    sortOfTriples_ = verb == Tok::Insert ? Clause::Inserted : Clause::Constructed;
    if (verb == Tok::Delete)
      sortOfTriples_ = Clause::Deleted;
    visitAll(node->children);
    sortOfTriples_ = Clause::Triple;
    // In the short forms, the template is also the pattern.
    if (node->parent->kind == Kind::DeleteWhere ||
        (node->parent->kind == Kind::Construct && !node->parent->child(Kind::Group)))
      visitAll(node->children);
  }

  static const Node *conditionOf(const Node *filter) {
    const Node *condition = filter->children.front();
    while (condition->kind == Kind::Brackets)
      condition = condition->children.front();
    return condition;
  }

  void filter(const Node *node) {
    const Node *condition = conditionOf(node);
    if (condition->kind == Kind::Exists)
      visitWithin(Phrase::word(condition->marked ? "NOT EXISTS" : "EXISTS"), condition->children);
    else
      add(Clause::Filter, condition);
  }

  void values(const Node *node) {
    std::string name = llvm::join(phraseOfRow(node->children.front()).key, " ");
    add(Clause::Values, node->span.begin,
        {phraseOfRow(node->children.front()).key, phrase(node).shown}, name);
    for (const Node *row : node->children.drop_front())
      add(Clause::Row, row->span.begin, phraseOfRow(row), name);
  }
  /// The brackets of a row say nothing.
  Phrase phraseOfRow(const Node *row) {
    Phrase result = phrase(row);
    llvm::erase_if(result.key, [](StringRef token) { return token == "(" || token == ")"; });
    return result;
  }

  void triples(const Node *node) {
    const Node *subject = node->children.front();
    if (subject->kind != Kind::BlankNode)
      return properties(phrase(subject), node->children.drop_front(), {});
    properties(Phrase::word("["), subject->children, Phrase::word("]"));
    properties(Phrase::word("[]"), node->children.drop_front(), {});
  }

  /// One clause for each object; those in square brackets come with the way to them.
  void properties(const Phrase &start, ArrayRef<const Node *> nodes, const Phrase &end) {
    for (const Node *property : nodes) {
      if (property->kind != Kind::Property) {
        add(sortOfTriples_, property->span.begin, start + phrase(property) + end);
        continue;
      }
      const Node *verb = property->children.front();
      Phrase head = start + phrase(verb);
      for (const Node *object : property->children.drop_front()) {
        bool sharesHole = placeOf(object->firstToken) == placeOf(verb->firstToken);
        if (object->kind == Kind::BlankNode && !object->children.empty())
          properties(head + Phrase::word("["), object->children, Phrase::word("]") + end);
        else
          add(sortOfTriples_, object->span.begin,
              head + (sharesHole ? Phrase() : phrase(object)) + end);
      }
    }
  }

  void addHole(const syntax::Hole &hole) {
    add(Clause::Hole, hole.span.begin,
        {{spellingOfHole(hole, source_)}, hole.span.in(source_).str()});
  }

  void addStatements() {
    for (const syntax::Hole &hole : syntax::findHoles(
             source_, {job_.holeShapes, job_.settings.interpolations, job_.settings.given},
             job_.options.language)) {
      StringRef written = hole.span.in(source_);
      if (!syntax::isStatement(hole, source_) || written.starts_with("{#"))
        continue;
      StringRef inside = written.ltrim("{<%-+~ ");
      outline_.hasUnreadText |= inside.starts_with("macro");
      // The end of a block comes and goes with its start.
      if (!inside.starts_with("end") && !inside.starts_with("/"))
        addHole(hole);
    }
  }

  /// The comments that an engine or grlc reads.
  void addDirectives() {
    if (!source_.contains("#+") && !syntax::hasEscapedLineBreak(source_) &&
        !source_.contains_insensitive("pragma"))
      return;
    std::optional<SpeltTokens> spelt = spellTokens(source_, job_);
    if (!spelt)
      return;
    for (StringRef line : spelt->decorators)
      if (line != "#+")
        add(Clause::Other, 0, Phrase::word("#+" + line.str()), line.split(':').first.str());
    for (const SpeltToken &token : spelt->tokens)
      if (token.kind == Tok::End)
        add(Clause::Other, 0, Phrase::word(token.text));
  }

  StringRef source_;
  Job job_;
  const syntax::Reading *reading_ = nullptr;
  const syntax::Tree *tree_ = nullptr;
  llvm::StringMap<std::string> namespaces_;
  std::vector<Clause::Scope> scopes_;
  uint32_t block_ = 0;
  Clause::Sort sortOfTriples_ = Clause::Triple;
  std::set<std::tuple<Clause::Sort, uint32_t, Clause::Key>> seen_;
  std::set<std::pair<uint32_t, Clause::Key>> seenSubqueries_;
  Outline outline_;
};

} // namespace

Outline outlineOf(StringRef text, const Settings &settings) {
  return ClauseReader(text, settings).run();
}

} // namespace sparql_tidy
