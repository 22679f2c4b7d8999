// The queries in the strings of a SHACL file.
#include "algebra/InternalNames.h"
#include "algebra/Query.h"
#include "embedded/EmbeddedQuery.h"

#include <llvm/ADT/SetVector.h>

namespace sparql_tidy {

namespace {

/// Escapes what would end, or is not allowed in, a Turtle string between `quotes`.
struct StringEscaper {
  std::string quotes;

  std::string operator()(const EmbeddedQuery & /*query*/, const TextEdit &edit) const {
    bool isLong = quotes.size() > 1;
    std::string written;
    for (StringRef rest = edit.replacement; !rest.empty(); rest = rest.drop_front()) {
      char c = rest.front();
      // In a long string a quote is safe only where no other can come to stand beside it.
      bool isLoneQuote = isLong && !written.empty() && rest.size() > 1 && rest[1] != c;
      if (isLineBreak(c) && !isLong)
        written += c == '\n' ? "\\n" : "\\r";
      else if (c == '\\' || (c == quotes[0] && !isLoneQuote))
        written += {'\\', c};
      else
        written += c;
    }
    return written;
  }
};

} // namespace

static constexpr StringRef ShaclNamespace = "http://www.w3.org/ns/shacl#";

/// Undoes the escapes of a Turtle string, remembering where each byte came from.
static EmbeddedQuery unquoted(const syntax::Tree &tree, const syntax::Node *literal) {
  StringRef token = tree.textOf(literal->firstToken);
  StringRef contents = syntax::stringContents(token);
  uint32_t start = contents.data() - tree.text.data();
  EmbeddedQuery query{
      .text = "", .escape = StringEscaper{token.take_front(contents.data() - token.data()).str()}};
  std::string storage;
  for (size_t at = 0; at < contents.size();) {
    char escape = contents[at] == '\\' && at + 1 < contents.size() ? contents[at + 1] : '\0';
    size_t length = !escape ? 1 : (escape == 'u' ? 6 : (escape == 'U' ? 10 : 2));
    query.text += syntax::unescape(contents.substr(at, length), storage);
    query.offsets.resize(query.text.size(), start + at);
    at += length;
  }
  query.offsets.push_back(start + contents.size());
  return query;
}

/// `$PATH` is replaced by a path, where a variable could not always stand.
static void replacePathParameter(EmbeddedQuery &query) {
  for (size_t at = 0; (at = query.text.find("$PATH", at)) != std::string::npos; ++at)
    if (!llvm::isAlnum(query.text[at + 5]) && query.text[at + 5] != '_')
      query.text.replace(at, 5, PathStandIn);
}

static std::string parameterName(Term path) {
  return path->text.substr(path->text.find_last_of("#/:") + 1).str();
}

namespace {

struct Declarations {
  DenseMap<Term, std::pair<std::string, std::string>> at;
  /// By sh:prefixes, owl:imports and sh:declare.
  DenseMap<Term, SmallVector<Term, 1>> links;

  /// Those that `node` leads to come last, so they win.
  void addOwn(Term node, EmbeddedQuery &query) const {
    llvm::SmallSetVector<Term, 8> reached;
    reached.insert(node);
    for (size_t index = 0; index < reached.size(); ++index) {
      auto found = at.find(reached[index]);
      if (found != at.end())
        query.prefixes.push_back(found->second);
      if (query.shacl && found != at.end())
        query.shacl->reachedPrefixes.push_back(found->second.first);
      else if (query.shacl && index > 0 && !links.contains(reached[index]))
        query.shacl->hasAllPrefixesHere = false;
      for (Term next : links.lookup(reached[index]))
        reached.insert(next);
    }
  }
};

/// Which nodes are constraints or validators, and the parameters of their components.
class Constraints {
public:
  explicit Constraints(ArrayRef<TemplateQuad> quads) {
    for (const TemplateQuad &quad : quads) {
      auto [subject, predicate, object] = quad.triple.terms();
      if (isAmong(predicate, {"validator", "nodeValidator", "propertyValidator"}))
        componentOf_[object] = subject;
      else if (isAmong(predicate, {"sparql"}))
        componentOf_.try_emplace(object, nullptr);
      else if (predicate->is(RdfNamespace, "type") &&
               isAmong(object, {"SPARQLConstraint", "SPARQLAskValidator", "SPARQLSelectValidator"}))
        componentOf_.try_emplace(subject, nullptr);
      else if (isAmong(predicate, {"parameter"}))
        parametersOf_[subject].push_back(object);
      else if (isAmong(predicate, {"path"}))
        pathOf_[subject] = object;
      else if (isAmong(predicate, {"optional"}) && object->text != "false")
        optional_.insert(subject);
      else if (isAmong(predicate, {"rule"}))
        rules_.insert(object);
    }
  }

  ShaclQuery describe(Term node, bool isAsk) const {
    ShaclQuery query{.isConstraint = componentOf_.contains(node), .preBound = {"this"}};
    if (isAsk)
      query.preBound.emplace_back("value");
    if (Term component = componentOf_.lookup(node))
      for (Term parameter : parametersOf_.lookup(component))
        if (Term path = pathOf_.lookup(parameter))
          query.preBound.push_back(parameterName(path));
    return query;
  }

  std::vector<std::string> alwaysBound(Term node, bool isAsk) const {
    std::vector<std::string> names;
    if (componentOf_.contains(node) || rules_.contains(node))
      names.emplace_back("this");
    if (componentOf_.contains(node) && isAsk)
      names.emplace_back("value");
    if (Term component = componentOf_.lookup(node))
      for (Term parameter : parametersOf_.lookup(component))
        if (Term path = pathOf_.lookup(parameter); path && !optional_.contains(parameter))
          names.push_back(parameterName(path));
    return names;
  }

private:
  static bool isAmong(Term term, ArrayRef<StringRef> names) {
    return llvm::any_of(names, [&](StringRef name) { return term->is(ShaclNamespace, name); });
  }

  /// Null for a constraint that is part of no component.
  DenseMap<Term, Term> componentOf_;
  DenseMap<Term, SmallVector<Term, 2>> parametersOf_;
  DenseMap<Term, Term> pathOf_;
  llvm::DenseSet<Term> optional_, rules_;
};

} // namespace

std::vector<EmbeddedQuery> queriesInTurtle(StringRef text) {
  if (!text.contains(ShaclNamespace))
    return {};
  Algebra algebra;
  Query document = parseQuery(text, {.language = {.isData = true}}, algebra);
  if (document.operations.empty())
    return {};
  ArrayRef<TemplateQuad> quads = document.operations[0].inserted;
  auto isShacl = [](const TemplateQuad &quad, StringRef name) {
    return quad.triple.predicate->is(ShaclNamespace, name);
  };

  // sh:prefixes may point into another file, so all that this one declares counts too.
  std::vector<std::pair<std::string, std::string>> prefixes;
  for (const syntax::Node *node : document.tree.root->children)
    if (node->kind == syntax::Kind::Prefix)
      prefixes.emplace_back(document.tree.textOf(node->firstToken + 1).drop_back(),
                            document.tree.textOf(node->endToken - 1).drop_front().drop_back());
  DenseMap<Term, Term> namespaces;
  Declarations declarations;
  llvm::DenseSet<Term> parameters, validators, examples;
  for (const TemplateQuad &quad : quads) {
    if (isShacl(quad, "namespace"))
      namespaces[quad.triple.subject] = quad.triple.object;
    else if (isShacl(quad, "parameter"))
      parameters.insert(quad.triple.object), validators.insert(quad.triple.subject);
    else if (llvm::any_of(ArrayRef<StringRef>({"sparql", "validator", "nodeValidator",
                                               "propertyValidator", "rule", "target"}),
                          [&](StringRef p) { return isShacl(quad, p); }))
      validators.insert(quad.triple.object);
    else if (quad.triple.object->is(ShaclNamespace, "SPARQLExecutable"))
      examples.insert(quad.triple.subject);
  }
  std::vector<std::string> given{"this", "shapesGraph", "currentShape"};
  for (const TemplateQuad &quad : quads) {
    if (Term space = isShacl(quad, "prefix") ? namespaces.lookup(quad.triple.subject) : nullptr)
      declarations.at[quad.triple.subject] =
          prefixes.emplace_back(quad.triple.object->text, space->text);
    if (isShacl(quad, "prefixes") || isShacl(quad, "declare") ||
        quad.triple.predicate->is(OwlNamespace, "imports"))
      declarations.links[quad.triple.subject].push_back(quad.triple.object);
    if (isShacl(quad, "path") && parameters.contains(quad.triple.subject))
      given.push_back(parameterName(quad.triple.object));
  }

  Constraints constraints(quads);
  std::vector<EmbeddedQuery> queries;
  for (const TemplateQuad &quad : quads) {
    const TriplePattern &triple = quad.triple;
    if (!triple.object->isString() || triple.nodes[2]->kind != syntax::Kind::Literal ||
        !(isShacl(quad, "select") || isShacl(quad, "ask") || isShacl(quad, "construct") ||
          isShacl(quad, "update")))
      continue;
    EmbeddedQuery &query = queries.emplace_back(unquoted(document.tree, triple.nodes[2]));
    query.prefixes = prefixes;
    // A query that is only published in this vocabulary runs by itself.
    if (!examples.contains(triple.subject) || validators.contains(triple.subject)) {
      query.given = given;
      query.alwaysGiven = constraints.alwaysBound(triple.subject, isShacl(quad, "ask"));
      ShaclQuery described = constraints.describe(triple.subject, isShacl(quad, "ask"));
      // Vocabularies that build on SHACL may bind $value for queries of their own.
      if (isShacl(quad, "ask") || !described.isConstraint)
        query.given.emplace_back("value");
      if (described.isConstraint || validators.contains(triple.subject))
        query.shacl = std::move(described);
      replacePathParameter(query);
    }
    declarations.addOwn(triple.subject, query);
  }
  return queries;
}

} // namespace sparql_tidy
