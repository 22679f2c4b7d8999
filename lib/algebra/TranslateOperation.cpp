// The prologue, query forms and updates. Numbers are sections of SPARQL 1.1 Query.
#include "algebra/OptionPrefixes.h"
#include "algebra/Translator.h"
#include "platform/Wildcard.h"
#include "rdf/Iri.h"
#include "support/Limits.h"
#include "syntax/Lexer.h"

#include <llvm/ADT/DenseSet.h>

namespace sparql_tidy {

using syntax::Tok;

constexpr StringRef HasGivenVariables = "the calling program binds some of its variables";

Query parseQuery(StringRef text, const ParseOptions &options, Algebra &algebra) {
  Query query;
  query.tree = syntax::parse(text, options.language, query.errors);
  translate(query, options, algebra);
  return query;
}

void translate(Query &query, const ParseOptions &options, Algebra &algebra) {
  Translator(query, options, algebra).run();
  sortByPlace(query.errors);
}

static bool hasBlankNode(Term term) {
  return term->isBlank() || (term->isTriple() && llvm::any_of(term->parts, hasBlankNode));
}

bool Operation::ignoresDuplicates() const {
  return form != Select && llvm::none_of(inserted, [](const TemplateQuad &quad) {
           return hasBlankNode(quad.triple.subject) || hasBlankNode(quad.triple.object);
         });
}

Translator::Translator(Query &query, const ParseOptions &options, Algebra &algebra)
    : query_(query), tree_(query.tree), options_(options), algebra_(algebra), terms_(algebra.terms),
      base_(options.base) {}

Diagnostic &Translator::error(Span span, const Twine &message, StringRef rule) {
  if (query_.errors.size() > limits::SyntaxErrors)
    query_.errors.pop_back();
  return query_.errors.emplace_back(Diagnostic{rule, Severity::Error, span, message.str()});
}

void Translator::useExtension() {
  query_.hasUnmodelledSyntax = true;
  useShorthand();
}

void Translator::useShorthand() {
  query_.usesExtensions = true;
  if (operation_)
    operation_->frozen = "it uses syntax that is particular to one engine";
}

static bool hasEscapedCommentEnd(const syntax::Tree &tree) {
  if (!tree.text.contains('\\'))
    return false;
  uint32_t reached = 0;
  for (const syntax::Token &token : tree.tokens)
    if (syntax::hasEscapedLineBreak(
            tree.text.slice(std::exchange(reached, token.span.end), token.span.begin)))
      return true;
  return false;
}

void Translator::run() {
  query_.hasUnmodelledSyntax = tree_.extendsMeaning;
  if (tree_.usesExtensions)
    useShorthand();
  if (hasEscapedCommentEnd(tree_))
    useExtension();
  for (const Node *node : tree_.root->children) {
    if (node->kind == Kind::Base || node->kind == Kind::Prefix)
      declare(node);
    else if (node->kind == Kind::Data)
      data(node);
    else if (node->kind == Kind::Define)
      useExtension();
    else if (node->kind == Kind::NamedSubquery)
      useShorthand();
    else if (node->kind != Kind::Version && node->kind != Kind::Error)
      operation(node);
  }
  if (query_.hasRelativeIri && mayCoincide(terms_.iris()))
    for (Operation &each : query_.operations)
      each.frozen = "it has no base, and some base would make two of its IRIs equal";
}

void Translator::data(const Node *node) {
  if (query_.operations.empty())
    query_.operations.emplace_back();
  reading_ = Terms::Template;
  quads(node, node->children.size() > 1 ? term(node->children[1]) : nullptr,
        query_.operations[0].inserted);
}

void Translator::declare(const Node *node) {
  StringRef iri = tree_.textOf(node->endToken - 1).drop_front().drop_back();
  if (Span place = tree_.tokens[node->endToken - 1].span;
      node->kind == Kind::Prefix && !holesIn(place).empty())
    iri = unknownName(place);
  else if (iri.contains('\\') || !iri.starts_with("http://"))
    iri = StringRef(resolved(node->endToken - 1)).copy(algebra_.arena());
  if (node->kind == Kind::Base) {
    base_ = iri;
    return;
  }
  StringRef name = tree_.textOf(node->firstToken + 1).drop_back();
  // An option may change the answers, or name patterns by their place.
  if (carriesOption(name))
    useExtension();
  auto [slot, added] = prefixes_.insert_or_assign(name, iri);
  if (!added)
    llvm::erase_if(declared_, [&](const Prefix &prefix) { return prefix.name == name; });
  declared_.push_back({name, iri});
}

void Translator::operation(const Node *node) {
  Operation &result = query_.operations.emplace_back();
  operation_ = &result;
  result.syntax = node;
  if (query_.usesExtensions)
    useShorthand();
  scope_ = ++scopes_;
  if (node->kind <= Kind::Ask) {
    static constexpr Operation::Form Forms[] = {Operation::Select, Operation::Construct,
                                                Operation::Describe, Operation::Ask};
    result.form = Forms[static_cast<int>(node->kind) - static_cast<int>(Kind::Select)];
  }
  for (const Node *child : node->children)
    if (child->kind == Kind::Dataset)
      dataset(child);
  allowForHoles();
  updateTemplates(node);

  const Node *shortForm = node->child(Kind::Group) || node->kind == Kind::Modify
                              ? nullptr
                              : node->child(Kind::Template);
  if (node->kind == Kind::Management) {
    result.management = management(node);
  } else if (shortForm && node->kind != Kind::UpdateData) {
    result.frozen = "its pattern is also its template";
    result.root = select(node, templateAsPattern(shortForm));
  } else if (node->kind != Kind::UpdateData) {
    result.root = select(node, whereOf(node));
  }
  // An update may have thousands of operations without a pattern.
  if (result.root || query_.operations.size() == 1) {
    result.prefixes.assign(declared_.rbegin(), declared_.rend());
    for (ArrayRef<Prefix> given : {options_.prefixes, options_.language.dialect->prefixes})
      for (const Prefix &prefix : given)
        if (!prefixes_.contains(prefix.name))
          result.prefixes.push_back(prefix);
  }
  if (tree_.text.contains("#pragma"))
    result.frozen = HasHints;
  // grlc's decorators, which come with its parameters.
  if (tree_.text.starts_with("#+") || tree_.text.contains("\n#+"))
    giveVariables("_*");
  if (options_.language.dialect->has(Dialect::Qlever))
    giveVariables("ql_*");
  for (const std::string &name : options_.given) {
    if (StringRef(name).contains('*')) {
      giveVariables(name);
      continue;
    }
    result.given.insert(terms_.variable(name));
    result.frozen = HasGivenVariables;
  }
  if (tooLarge_)
    result.root = nullptr;
  operation_ = nullptr;
}

GraphManagement Translator::management(const Node *node) {
  GraphManagement result{tree_.firstKind(node)};
  ArrayRef<const Node *> names = node->children;
  for (uint32_t token = node->firstToken; token < node->endToken; ++token) {
    Tok kind = tree_.tokens[token].kind;
    result.silent |= kind == Tok::Silent;
    if (llvm::is_contained({Tok::Default, Tok::Named, Tok::All}, kind)) {
      result.places.push_back({kind});
    } else if (!names.empty() && names.front()->firstToken == token) {
      result.places.push_back({Tok::Iri, graphName(names.front())});
      names = names.drop_front();
    }
  }
  return result;
}

/// Those whose names match a wildcard `pattern`.
void Translator::giveVariables(StringRef pattern) {
  for (const syntax::Token &token : tree_.tokens)
    if (StringRef name = token.span.in(tree_.text).substr(1);
        token.kind == Tok::Variable && matchesWildcard(pattern, name)) {
      operation_->given.insert(terms_.variable(name));
      operation_->frozen = HasGivenVariables;
    }
}

Term Translator::graphName(const Node *node) {
  Term name = term(node);
  if (name->isIri() && llvm::any_of(options_.language.dialect->pseudoGraphs, [&](StringRef start) {
        return name->text.starts_with(start);
      })) {
    operation_->frozen = "it names a graph that has a meaning of its own on one engine";
    bool isFrom = node->parent->kind == Kind::Dataset && operation_->form != Operation::Update;
    (isFrom ? query_.hasPseudoDataset : query_.hasUnmodelledSyntax) = true;
  }
  return name;
}

void Translator::dataset(const Node *node) {
  Term name = graphName(node->children[0]);
  if (tree_.firstKind(node) == Tok::With)
    operation_->target = name;
  else if (node->marked)
    operation_->namedGraphs.push_back(name);
  else
    operation_->defaultGraphs.push_back(name);
}

void Translator::updateTemplates(const Node *node) {
  for (const Node *child : node->children) {
    if (child->kind != Kind::Template)
      continue;
    uint32_t keyword = child->firstToken;
    while (keyword > node->firstToken &&
           !llvm::is_contained({Tok::Delete, Tok::Insert}, tree_.tokens[keyword].kind))
      --keyword;
    bool deletes = tree_.tokens[keyword].kind == Tok::Delete;
    if (node->kind == Kind::UpdateData)
      reading_ = deletes ? Terms::DeleteData : Terms::InsertData;
    else
      reading_ = deletes ? Terms::DeleteTemplate : Terms::Template;
    quads(child, nullptr, deletes ? operation_->deleted : operation_->inserted);
    reading_ = Terms::Pattern;
  }
}

void Translator::quads(const Node *node, Term graph, std::vector<TemplateQuad> &found) {
  for (const Node *child : node->children) {
    if (child->kind == Kind::GraphTemplate && !child->children.empty())
      quads(child->children.back(), child->children.size() > 1 ? term(child->children[0]) : nullptr,
            found);
    if (child->kind != Kind::Triples)
      continue;
    SmallVector<TriplePattern> triples;
    statement(child, triples);
    for (const TriplePattern &triple : triples)
      found.push_back({triple, graph});
  }
}

/// For CONSTRUCT WHERE and DELETE WHERE.
const Pattern *Translator::templateAsPattern(const Node *node) {
  size_t errors = query_.errors.size();
  std::vector<TemplateQuad> found;
  quads(node, nullptr, found);
  llvm::SmallDenseMap<Term, SmallVector<TriplePattern>> byGraph;
  for (const TemplateQuad &quad : found)
    byGraph[quad.graph].push_back(quad.triple);
  const Pattern *result = make({.triples = byGraph[nullptr], .syntax = node});
  // A block without triples still asks that its graph exist.
  llvm::SmallDenseSet<Term> joined;
  for (const Node *block : node->children)
    if (Term name = block->kind == Kind::GraphTemplate && block->children.size() > 1
                        ? term(block->children[0])
                        : nullptr;
        name && joined.insert(name).second)
      result = make({.kind = Pattern::Join,
                     .children = {result, algebra_.graph(name, algebra_.bgp(byGraph[name]))},
                     .syntax = node});
  query_.errors.resize(std::min(errors, query_.errors.size())); // Reported for the template.
  return result;
}

/// The variables that a template (16.2) or DESCRIBE (16.4) reads.
SmallVector<Assignment> Translator::columnsOfForm(const Node *node, const VarSet &inScope) {
  SmallVector<Assignment> columns;
  VarSet seen;
  auto add = [&](Term term, const Node *place) {
    forEachVariable(term, [&](Term variable) {
      if (!seen.contains(variable))
        columns.push_back({variable, nullptr, place});
      seen.insert(variable);
    });
  };
  for (const auto *list : {&operation_->deleted, &operation_->inserted})
    for (const TemplateQuad &quad : *list) {
      for (auto [part, place] : llvm::zip(quad.triple.terms(), quad.triple.nodes))
        add(part, place);
      if (quad.graph)
        add(quad.graph, quad.triple.statement->enclosing(Kind::GraphTemplate)->children[0]);
    }
  if (const Node *projection = node->child(Kind::Projection)) {
    for (const Node *item : projection->children)
      item->kind == Kind::Iri ? operation_->described.push_back(iri(item)) : add(term(item), item);
    if (projection->children.empty())
      for (Term variable : inScope.in(terms_))
        add(variable, nullptr);
  }
  return columns;
}

} // namespace sparql_tidy
