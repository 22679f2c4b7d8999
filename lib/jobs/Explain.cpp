#include "jobs/Explain.h"

#include "algebra/Bindings.h"
#include "algebra/Serialize.h"
#include "analysis/Context.h"
#include "analysis/Fragment.h"
#include "analysis/Pitfalls.h"
#include "analysis/Widths.h"
#include "catalog/Departure.h"
#include "jobs/EstimatedPlan.h"
#include "jobs/Job.h"
#include "summary/Summary.h"

namespace sparql_tidy {
namespace {

class Explainer {
public:
  Explainer(const Operation &operation, const TermTable &terms)
      : operation_(operation), terms_(terms) {}

  Explanation run(const Classification &classification) const {
    const Pattern *where = operation_.root->child();
    Explanation result;
    result.fragment = fragmentName(classification.fragment);
    if (const std::optional<Escape> &escape = classification.reason)
      result.reason = {toSparql(escape->variable), escape->description().str(), escape->introduced,
                       escape->used};
    result.leaves.assign(classification.leaves.begin(), classification.leaves.end());
    result.certain = names(where->certain);
    result.possible = names(where->possible - where->certain);
    result.algebra = dump(operation_.root, operation_.prefixes);
    if (classification.fragment != Fragment::Neither)
      for (const PatternTree &tree : patternForest(where)) {
        result.trees.push_back(node(tree, {}));
        Widths widths = widthsOfTree(tree, terms_);
        result.measures = {std::max(result.measures.treewidth, widths.treewidth),
                           result.measures.isExact && widths.isExact,
                           result.measures.isAcyclic && widths.isAcyclic};
        result.interfaceWidth = std::max(result.interfaceWidth, interfaceWidth(tree));
      }
    if (classification.leaves.empty() && !operation_.root->selection->grouped)
      addComplexity(classification.fragment, result);
    return result;
  }

private:
  void addComplexity(Fragment fragment, Explanation &result) const {
    const Pattern *where = operation_.root->child();
    bool projects = !where->possible.isSubsetOf(operation_.root->possible);
    bool filters = false;
    bool nestsUnions = false;
    for (const Site &site : sitesOf(operation_, operation_.root)) {
      projects |= !anonymousVariables(site.pattern->triples).empty();
      filters |= !site.pattern->conditions.empty();
      nestsUnions |= site.pattern->kind == Pattern::Union && !site.isChildOf(Pattern::Union) &&
                     site.pattern != where;
    }
    if (fragment == Fragment::Neither)
      result.complexity = "PSPACE-complete";
    else if (fragment == Fragment::OptionalFree)
      result.complexity = projects || nestsUnions ? "NP-complete" : "PTIME";
    else if (!nestsUnions)
      result.complexity = projects ? "Σ2P-complete" : "coNP-complete";
    if (fragment <= Fragment::WellDesigned && !filters && !nestsUnions)
      result.complexityAtThisWidth = "PTIME";
  }

  std::vector<std::string> names(const VarSet &variables) const {
    std::vector<std::string> found;
    for (Term variable : variables.in(terms_))
      if (!variable->isAnonymous())
        found.push_back(toSparql(variable));
    return found;
  }

  std::string leaf(const Pattern *pattern) const {
    ArrayRef<Prefix> prefixes = operation_.prefixes;
    switch (pattern->kind) {
    case Pattern::Extend:
      return "BIND(" + toBriefSparql(pattern->conditions[0], prefixes) + " AS " +
             toSparql(pattern->term) + ")";
    case Pattern::Graph: return "GRAPH " + toSparql(pattern->term, prefixes) + " { ... }";
    case Pattern::Service: return "SERVICE " + toSparql(pattern->term, prefixes) + " { ... }";
    case Pattern::Values:
      return "VALUES (" + llvm::join(names(pattern->possible), " ") + ") { ... }";
    case Pattern::Select: return "{ SELECT " + llvm::join(names(pattern->possible), " ") + " ... }";
    case Pattern::Union: return "{ ... } UNION { ... }";
    default: return pattern->kind == Pattern::Minus ? "MINUS { ... }" : "LATERAL { ... }";
    }
  }

  Explanation::Node node(const PatternTree &tree, const VarSet &inParent) const {
    Explanation::Node result;
    result.special = tree.special;
    for (const TriplePattern &triple : tree.triples)
      result.patterns.push_back(toSparql(triple, operation_.prefixes));
    for (const Pattern *pattern : tree.leaves)
      result.patterns.push_back(leaf(pattern));
    for (const Expr *condition : tree.conditions)
      result.filters.push_back(toBriefSparql(condition, operation_.prefixes));
    result.newVariables = names(tree.variables - inParent);
    Widths widths = widthsOfNode(tree, terms_);
    result.measures = {widths.treewidth, widths.isExact, widths.isAcyclic};
    for (const PatternTree &child : tree.children)
      result.children.push_back(node(child, tree.variables));
    return result;
  }

  const Operation &operation_;
  const TermTable &terms_;
};

} // namespace

std::string Explanation::Measures::str() const {
  return (isExact ? "treewidth " : "treewidth at most ") + std::to_string(treewidth) +
         (isAcyclic ? ", acyclic" : (isExact ? ", cyclic" : ""));
}

Expected<Explanations> explain(StringRef text, const Settings &settings) {
  Job job(settings);
  Expected<Query> query = job.parseValid(text);
  if (!query)
    return query.takeError();
  Explanations result;
  Fragment worst = Fragment::OptionalFree;
  for (const Operation &operation : query->operations) {
    if (!operation.root)
      continue;
    Classification classification = classify(operation.root->child(), job.algebra.terms);
    worst = std::max(worst, classification.fragment);
    result.operations.push_back(Explainer(operation, job.algebra.terms).run(classification));
    if (summary::ifCounted(settings.summary.get()))
      result.operations.back().estimate = estimatePlan(operation, job);
    Departures departures = settings.departuresForClaims();
    for (auto [departure, place] : findPitfalls(operation, operation.root, departures))
      result.operations.back().pitfalls.push_back(
          {infoOf(departure).name, describe(departure, departures), place});
  }
  result.fragment = fragmentName(worst);
  return result;
}

} // namespace sparql_tidy
