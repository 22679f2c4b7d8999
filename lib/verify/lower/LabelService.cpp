// The label service runs last in its group, and leaves alone a label that is bound already.
#include "algebra/InternalNames.h"
#include "algebra/Substitute.h"
#include "algebra/Transformer.h"
#include "verify/encode/Selections.h"
#include "verify/lower/Lowering.h"

#include <llvm/ADT/SmallSet.h>
#include <llvm/ADT/StringSet.h>

namespace sparql_tidy::verify {

namespace {

constexpr StringRef WikibaseNamespace = "http://wikiba.se/ontology#";

/// A label to look up.
struct Resolution {
  Term entity, property, target;
};

struct LabelRequest {
  /// With commas between them.
  std::string languages;
  SmallVector<Resolution> resolutions;
};

class LabelLowering : public Transformer {
public:
  using Transformer::Transformer;

  const Pattern *pattern(const Pattern *node) override {
    // Another endpoint has labels of its own.
    if (node->kind == Pattern::Service)
      return node;
    node = Transformer::pattern(node);
    if (!node->selection || !node->traits.barrier || !node->syntax)
      return node;
    const Pattern *where = node->child();
    bool isFiltered = where->kind == Pattern::Filter;
    SmallVector<const Pattern *> services;
    const Pattern *body = withoutServices(isFiltered ? where->child() : where,
                                          node->syntax->child(syntax::Kind::Group), services);
    for (const Pattern *service : services) {
      std::optional<LabelRequest> request = requestOf(service, node);
      if (body = request ? withLabels(body, *request) : nullptr; !body)
        return node;
    }
    if (services.empty())
      return node;
    return algebra_.withChild(node, 0, isFiltered ? algebra_.withChild(where, 0, body) : body);
  }

private:
  /// Takes out the label services that are elements of `group`.
  const Pattern *withoutServices(const Pattern *node, const syntax::Node *group,
                                 SmallVectorImpl<const Pattern *> &services) {
    if (node->kind == Pattern::Service && node->term->is(WikibaseNamespace, "label") &&
        node->syntax && node->syntax->parent == group) {
      services.push_back(node);
      return algebra_.bgp({});
    }
    if (!node->traits.barrier ||
        !llvm::is_contained({Pattern::Join, Pattern::LeftJoin, Pattern::Minus, Pattern::Extend},
                            node->kind))
      return node;
    const Pattern *left = withoutServices(node->left(), group, services);
    if (node->kind == Pattern::Join)
      return algebra_.join(left, withoutServices(node->right(), group, services));
    return algebra_.withChild(node, 0, left);
  }

  /// Nothing if the service would fail, or if it is not known what it binds.
  std::optional<LabelRequest> requestOf(const Pattern *service, const Pattern *select) {
    LabelRequest request;
    if (service->child()->kind != Pattern::Bgp)
      return std::nullopt;
    for (const TriplePattern &triple : service->child()->triples) {
      bool isParameter = triple.subject->is("http://www.bigdata.com/rdf#", "serviceParam");
      if (!triple.predicate || !triple.predicate->isIri())
        return std::nullopt;
      if (isParameter && triple.predicate->is(WikibaseNamespace, "language") &&
          triple.object->isLiteral()) {
        for (StringRef language : llvm::split(triple.object->text, ','))
          request.languages += language.trim().str() + ",";
      } else if (!isParameter && triple.object->isVariable() && !triple.object->isAnonymous()) {
        request.resolutions.push_back({triple.subject, triple.predicate, triple.object});
      } else {
        return std::nullopt;
      }
    }
    if (request.languages.empty() ||
        (request.resolutions.empty() && !addAutomatic(select, request.resolutions)))
      return std::nullopt;
    return request;
  }

  /// Without patterns of its own the service binds the plain columns that are named for it.
  bool addAutomatic(const Pattern *select, SmallVectorImpl<Resolution> &resolutions) {
    static constexpr StringRef Properties[] = {"http://www.w3.org/2004/02/skos/core#altLabel",
                                               "http://www.w3.org/2000/01/rdf-schema#label",
                                               "http://schema.org/description"};
    if (select->syntax->kind != syntax::Kind::Select)
      return false;
    for (const Assignment &column : select->selection->columns)
      for (auto [suffix, property] : llvm::zip_equal(LabelSuffixes, Properties)) {
        StringRef name = column.variable->text;
        if (column.expression || !name.consume_back(suffix))
          continue;
        if (select->selection->star)
          return false;
        resolutions.push_back(
            {algebra_.terms.variable(name), algebra_.terms.iri(property), column.variable});
        break;
      }
    return true;
  }

  /// Null if an expression of `body` reads a label: the engine then moves the service before it.
  const Pattern *withLabels(const Pattern *body, LabelRequest request) {
    VarSet targets, entities, read;
    for (const Resolution &resolution : request.resolutions) {
      if (!body->certain.contains(resolution.target))
        targets.insert(resolution.target);
      if (resolution.entity->isVariable())
        entities.insert(resolution.entity);
    }
    for (const Pattern *part = body; !part->children.empty() && !part->selection;
         part = part->left())
      if (part->kind == Pattern::Extend)
        read |= part->conditions[0]->variables;
    if (targets.intersects(read))
      return nullptr;
    // The order of the columns is then of no account.
    if (!targets.intersects(entities))
      llvm::stable_sort(request.resolutions, [](const Resolution &a, const Resolution &b) {
        return a.target->id < b.target->id;
      });
    for (const Resolution &resolution : request.resolutions)
      if (body && !body->certain.contains(resolution.target))
        body = withLabel(body, resolution, algebra_.terms.string(request.languages));
    return body;
  }

  const Pattern *withLabel(const Pattern *body, const Resolution &resolution, Term languages) {
    const Expr *arguments[] = {algebra_.leaf(resolution.entity), algebra_.leaf(resolution.property),
                               algebra_.leaf(languages)};
    const Expr *label =
        algebra_.make(Expr{.term = algebra_.terms.iri(LabelFunction), .arguments = arguments});
    if (!body->possible.contains(resolution.target))
      return algebra_.extend(body, resolution.target, label);
    Term earlier = ownVariable(resolution.target->text, algebra_.terms);
    if (body->mentioned.contains(earlier))
      return nullptr;
    body = substitute(body, {{resolution.target, earlier}}, algebra_);
    label = algebra_.call(Function::Coalesce, {algebra_.leaf(earlier), label});
    return body ? algebra_.extend(body, resolution.target, label) : nullptr;
  }
};

/// Wikidata's interface puts the reader's language in its place.
constexpr StringRef ReadersLanguage = "[AUTO_LANGUAGE]";

bool isLabelCall(const Expr *node) {
  return node->is(Function::Extension) && node->term && node->term->text == LabelFunction;
}

class LanguageSampling : public Transformer {
public:
  LanguageSampling(StringRef language, Algebra &algebra)
      : Transformer(algebra), language_(language) {}

  const Expr *expression(const Expr *node) override {
    if (!isLabelCall(node))
      return Transformer::expression(node);
    std::string languages;
    for (StringRef language : llvm::split(node->arguments[2]->term->text.drop_back(), ','))
      languages += (language == ReadersLanguage ? language_ : language).str() + ",";
    return algebra_.withArguments(node, {node->arguments[0], node->arguments[1],
                                         algebra_.leaf(algebra_.terms.string(languages))});
  }

private:
  StringRef language_;
};

} // namespace

void sampleReadersLanguage(Lowered &lowered, Algebra &algebra) {
  llvm::StringSet<> named;
  llvm::SmallSet<size_t, 2> places;
  forEachPattern(lowered, [&](const Pattern *part) {
    if (part->kind != Pattern::Extend)
      return;
    walk(part->conditions[0], [&](const Expr *call) {
      if (!isLabelCall(call))
        return;
      StringRef languages = call->arguments[2]->term->text;
      places.insert(languages.find(ReadersLanguage));
      for (StringRef language : llvm::split(languages, ','))
        named.insert(language);
    });
  });
  static constexpr StringRef Samples[] = {"fr", "de", "fi", "eu", "yo"};
  const StringRef *free =
      llvm::find_if(Samples, [&](StringRef language) { return !named.contains(language); });
  if (places.size() < 2 || free == std::end(Samples))
    return;
  for (Operation &operation : llvm::concat<Operation>(lowered.sides[0], lowered.sides[1]))
    LanguageSampling(*free, algebra).transform(operation);
  lowered.values.emplace_back(algebra.terms.string(ReadersLanguage), algebra.terms.string(*free));
}

void lowerLabels(Lowered &lowered, Algebra &algebra) {
  LabelLowering lowering(algebra);
  for (Operation &operation : llvm::concat<Operation>(lowered.sides[0], lowered.sides[1])) {
    if (!operation.root || !operation.root->traits.barrier)
      continue;
    lowering.transform(operation);
    if (!operation.root->traits.barrier)
      operation.labelled = {};
  }
}

} // namespace sparql_tidy::verify
