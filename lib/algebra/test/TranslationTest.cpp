// What the translation loses, neither a guard nor the verifier can see.
#include "algebra/Equality.h"
#include "algebra/Printer.h"
#include "algebra/Serialize.h"
#include "jobs/Format.h"
#include "testing/Sample.h"

#include <catch2/catch.hpp>

#include <set>

using namespace sparql_tidy;
using syntax::Kind;
using syntax::Node;
using testing::Sample;

/// All that an operation says outside its pattern.
static std::string frameOf(const Operation &operation) {
  std::string text = std::to_string(operation.form);
  for (const auto *quads : {&operation.deleted, &operation.inserted}) {
    text += " |";
    for (const TemplateQuad &quad : *quads)
      text += " " + toSparql(quad.triple, {}) + (quad.graph ? toSparql(quad.graph) : "");
  }
  for (const auto *iris :
       {&operation.described, &operation.defaultGraphs, &operation.namedGraphs}) {
    text += " |";
    for (Term iri : *iris)
      text += toSparql(iri);
  }
  text += operation.target ? toSparql(operation.target) : "";
  if (operation.management)
    for (const GraphManagement::Place &place : operation.management->places)
      text += place.name ? toSparql(place.name) : syntax::spellingOf(place.kind).str();
  return text;
}

static bool haveSameAlgebra(const Query &a, const Query &b) {
  return std::equal(a.operations.begin(), a.operations.end(), b.operations.begin(),
                    b.operations.end(), [](const Operation &x, const Operation &y) {
                      return frameOf(x) == frameOf(y) && samePattern(x.root, y.root);
                    });
}

static void forEachNode(const Node *node, function_ref<void(const Node *)> visit) {
  visit(node);
  for (const Node *child : node->children)
    forEachNode(child, visit);
}

/// A copy that has forgotten its text, so that the printer has to spell it.
static const Pattern *withoutSource(const Pattern *pattern, Algebra &algebra) {
  if (pattern->selection)
    return algebra.withChild(pattern, 0, withoutSource(pattern->child(), algebra));
  SmallVector<const Pattern *> children;
  for (const Pattern *child : pattern->children)
    children.push_back(withoutSource(child, algebra));
  SmallVector<TriplePattern> triples;
  for (const TriplePattern &triple : pattern->triples)
    triples.push_back({triple.subject, triple.predicate, triple.object, triple.path});
  SmallVector<const Expr *> conditions;
  for (const Expr *condition : pattern->conditions)
    conditions.push_back(algebra.inPlaceOf(condition, condition));
  return algebra.make({.kind = pattern->kind,
                       .children = children,
                       .triples = triples,
                       .conditions = conditions,
                       .term = pattern->term,
                       .table = pattern->table});
}

TEST_CASE("the random requests cover every form, modifier, aggregate, path and update") {
  std::set<Kind> kinds;
  std::set<Function> functions;
  for (uint32_t seed = 0; seed < 1000; ++seed) {
    Sample sample(seed);
    forEachNode(sample.query.tree.root, [&](const Node *node) {
      kinds.insert(node->kind);
      if (node->kind == Kind::Call)
        functions.insert(node->function);
    });
  }
  for (Kind kind : {Kind::Select,      Kind::Construct,   Kind::Describe,        Kind::Ask,
                    Kind::Dataset,     Kind::GroupBy,     Kind::Having,          Kind::OrderBy,
                    Kind::Limit,       Kind::Offset,      Kind::UpdateData,      Kind::DeleteWhere,
                    Kind::Modify,      Kind::Management,  Kind::GraphTemplate,   Kind::Union,
                    Kind::Optional,    Kind::Minus,       Kind::Graph,           Kind::Bind,
                    Kind::Values,      Kind::Exists,      Kind::PathAlternative, Kind::PathSequence,
                    Kind::PathInverse, Kind::PathNegated, Kind::PathRepeat,      Kind::Collection,
                    Kind::TripleTerm,  Kind::Reified,     Kind::Annotation})
    CHECK(kinds.contains(kind));
  for (const FunctionInfo &info : allFunctions())
    if (info.is(FunctionInfo::Aggregate))
      CHECK(functions.contains(info.function));
}

TEST_CASE("printed or formatted, a request reads back with the same algebra and results") {
  for (uint32_t seed : testing::seeds(600)) {
    Sample sample(seed);
    INFO(sample.text);
    REQUIRE(haveSameAlgebra(sample.query,
                            sample.parse(llvm::cantFail(format(sample.text, sample.settings)))));
    SmallVector<const Pattern *> roots;
    for (const Operation &operation : sample.query.operations)
      roots.push_back(operation.root);
    // The printer refuses to spell a reified triple out, for that takes newer syntax.
    if (sample.text.find("<< ") != std::string::npos ||
        sample.text.find("{|") != std::string::npos || sample.text.find('~') != std::string::npos)
      continue;
    // The printer may refuse to make up blank node labels in more than one operation.
    if (roots[0])
      roots[0] = withoutSource(roots[0], sample.job.algebra);
    Expected<std::string> text =
        printQuery(sample.query, roots, sample.job.options, sample.job.algebra);
    REQUIRE(toString(text.takeError()) == testing::NoFailures);
    INFO(*text);
    REQUIRE(sample.difference(sample.query, sample.parse(*text)) == testing::NoFailures);
  }
}

TEST_CASE("different texts with the same algebra have the same results") {
  unsigned alike = 0;
  for (uint32_t seed : testing::seeds(1000)) {
    Sample sample(seed);
    for (unsigned round = 0; round < 10; ++round) {
      std::string text = sample.generator.variant();
      Query other = sample.parse(text);
      if (text == sample.text || !other.isValid() || !haveSameAlgebra(sample.query, other))
        continue;
      ++alike;
      INFO(sample.text << "\n" << text);
      REQUIRE(sample.difference(sample.query, other) == testing::NoFailures);
    }
  }
  CHECK(alike > 5);
}

/// Text that gives the node another meaning; absent if there is no simple one.
static std::optional<StringRef> changeTo(const Node *node, const syntax::Tree &tree) {
  switch (node->kind) {
  case Kind::Iri: return ":changed";
  case Kind::Literal: return "'changed'";
  case Kind::Undef: return ":changed";
  case Kind::Variable: return "?changed";
  case Kind::Limit: return "LIMIT 77";
  case Kind::Offset: return "OFFSET 77";
  case Kind::Dataset:
  case Kind::GroupBy:
  case Kind::Having:
  case Kind::OrderBy:
  case Kind::Values:
  case Kind::Optional:
  case Kind::Minus:
  case Kind::Graph:
  case Kind::Filter:
  case Kind::Bind:
  case Kind::Annotation: return "";
  case Kind::Direction:
  case Kind::PathRepeat:
  case Kind::PathInverse: return tree.textOf(node->children[0]);
  default: return std::nullopt;
  }
}

TEST_CASE("every term, clause and modifier of the text matters to the algebra") {
  unsigned changes = 0;
  for (uint32_t seed : testing::seeds(400)) {
    Sample sample(seed);
    const syntax::Tree &tree = sample.query.tree;
    auto change = [&](Span span, StringRef replacement) {
      std::string text = sample.text;
      text.replace(span.begin, span.end - span.begin, " " + replacement.str() + " ");
      Query other = sample.parse(text);
      changes += other.isValid();
      if (other.isValid() && haveSameAlgebra(sample.query, other))
        FAIL(sample.text << "\nhas the algebra of\n" << text);
    };
    forEachNode(tree.root, [&](const Node *node) {
      if (std::optional<StringRef> replacement = changeTo(node, tree))
        change(node->span, *replacement);
    });
    for (const syntax::Token &token : tree.tokens)
      if (llvm::is_contained({"DISTINCT", "REDUCED", "NOT", "!"}, token.span.in(tree.text)))
        change(token.span, "");
  }
  CHECK(changes > 5000);
}

TEST_CASE("texts that the standard defines by each other have the same results") {
  // A hole gets the same random text on both sides.
  auto [left, right] = GENERATE(table<std::string, std::string>({
      {"%F %W %M", "%F { SELECT * %W %M }"},
      {"%F %W %V", "%F { %W %V }"},
      {"SELECT * %W %V", "SELECT * { %W %V }"},
      {"SELECT * %W %M", "SELECT ?a ?b ?c ?k ?m ?n %W %M"},
      {"DESCRIBE * %W %M", "DESCRIBE ?a ?b ?c ?k ?m ?n %W %M"},
      {"CONSTRUCT WHERE { %T } %M", "CONSTRUCT { %T } { %T } %M"},
      {"DELETE WHERE { GRAPH ?c { %T } }", "DELETE { GRAPH ?c { %T } } WHERE { GRAPH ?c { %T } }"},
      {"WITH :g DELETE { %T } WHERE { ?a :p ?b %W }",
       "DELETE { GRAPH :g { %T } } WHERE { GRAPH :g { ?a :p ?b %W } }"},
      {"SELECT (%E AS ?v) %W", "SELECT ?v { %W BIND(%E AS ?v) }"},
      {"SELECT ?v (%A AS ?w) %W GROUP BY (%E AS ?v)",
       "SELECT ?v (%A AS ?w) { %W BIND(%E AS ?u) } GROUP BY (?u AS ?v)"},
      {"SELECT ?a %W GROUP BY ?a HAVING(%A > 1)",
       "SELECT ?a { { SELECT ?a (%A AS ?w) %W GROUP BY ?a } FILTER(?w > 1) }"},
  }));
  static constexpr std::pair<StringRef, StringRef> Holes[] = {
      {"%F", "form"},        {"%W", "where"}, {"%M", "modifiers"}, {"%V", "table"},
      {"%T", "plainTriple"}, {"%E", "value"}, {"%A", "aggregate"}};
  unsigned compared = 0;
  for (uint32_t seed : testing::seeds(250)) {
    Sample sample(seed);
    std::array<std::string, 2> texts{left, right};
    for (auto [hole, symbol] : Holes) {
      std::string filling = sample.generator.expand(symbol);
      for (std::string &text : texts)
        for (size_t at = text.find(hole); at != std::string::npos; at = text.find(hole))
          text.replace(at, hole.size(), filling);
    }
    INFO(texts[0] << "\n" << texts[1]);
    Query a = sample.parse(texts[0]);
    Query b = sample.parse(texts[1]);
    if (a.isValid() && b.isValid())
      REQUIRE(sample.difference(a, b) == testing::NoFailures);
    compared += sample.compared;
  }
  CHECK(compared > 20);
}
