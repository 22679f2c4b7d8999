// The sections named here are those of https://www.w3.org/TR/shacl/.
#include "jobs/ShaclFindings.h"

#include "algebra/InternalNames.h"
#include "jobs/Document.h"
#include "jobs/Job.h"
#include "lint/Ignores.h"
#include "lint/Linter.h"
#include "lint/Prefixes.h"
#include "support/Text.h"

namespace sparql_tidy {

namespace {

constexpr StringRef ShaclFormRule = "shacl-forbidden-form";
constexpr StringRef ShaclPrefixRule = "shacl-unreached-prefix";

class ShaclChecker {
public:
  ShaclChecker(const EmbeddedQuery &embedded, const Query &query, TermTable &terms)
      : embedded_(embedded), shacl_(*embedded.shacl), query_(query), tree_(query.tree),
        terms_(terms) {}

  /// "Pre-binding of Variables in SPARQL Queries".
  void checkForms() {
    walk(tree_.root, [&](const syntax::Node *node) { checkClause(node); });
    const Operation &operation = query_.operations[0];
    if (!operation.root)
      return;
    walk(operation.root, [&](const Pattern *pattern) {
      if (pattern->selection && pattern->syntax &&
          (pattern != operation.root || operation.form == Operation::Select))
        checkColumns(pattern, pattern == operation.root);
      return true;
    });
  }

  /// "Prefix Declarations for SPARQL Queries". `ofFile` may declare prefixes for every query.
  void checkPrefixes(const Settings &ofFile) {
    SmallVector<StringRef, 16> settled(shacl_.reachedPrefixes.begin(),
                                       shacl_.reachedPrefixes.end());
    for (const lint::Declaration &declared : lint::declarationsOf(tree_))
      settled.push_back(declared.name);
    for (const auto &[name, iri] : ofFile.prefixes)
      settled.push_back(name);
    for (const syntax::Token &token : tree_.tokens) {
      if (token.kind != syntax::Tok::PrefixedName)
        continue;
      StringRef name = token.span.in(tree_.text).split(':').first;
      // One that the file does not know at all is an undeclared prefix.
      if (llvm::is_contained(settled, name) ||
          !llvm::is_contained(llvm::make_first_range(embedded_.prefixes), name))
        continue;
      settled.push_back(name);
      report(ShaclPrefixRule, token.span,
             "no sh:prefixes leads from this query to a declaration of '" + name +
                 ":', so a validator that keeps to SHACL cannot parse it")
          .advise("add sh:prefixes with a sh:declare for it, or a PREFIX to the query; the "
                  "prefixes of the Turtle file do not count");
    }
  }

  Diagnostics found;

private:
  Diagnostic &report(StringRef rule, Span place, const Twine &message) {
    return found.emplace_back(Diagnostic{rule, Severity::Warning, place, message.str()});
  }

  void forbid(const syntax::Node *node, StringRef keyword, StringRef advice) {
    report(ShaclFormRule, tree_.tokens[node->firstToken].span,
           "SHACL does not allow " + keyword + " in a constraint, so a validator may refuse it")
        .advise(advice);
  }

  void checkClause(const syntax::Node *node) {
    switch (node->kind) {
    case syntax::Kind::Minus: return forbid(node, "MINUS", "use FILTER NOT EXISTS");
    case syntax::Kind::Values: return forbid(node, "VALUES", "use FILTER with IN, or BIND");
    case syntax::Kind::Service:
      return forbid(node, "SERVICE", "add what it fetches to the data graph");
    case syntax::Kind::Bind:
    case syntax::Kind::Alias:
      if (node->children.size() == 2)
        checkTarget(node->children[1]);
      return;
    case syntax::Kind::Iri:
      if (tree_.textOf(node) == PathStandIn && !isInVerb(node))
        report(ShaclFormRule, node->span, "SHACL allows $PATH only as the predicate of a triple");
      return;
    default: return;
    }
  }

  static bool isInVerb(const syntax::Node *node) {
    const syntax::Node *property = node->enclosing(syntax::Kind::Property);
    return property && property->children[0]->span.contains(node->span);
  }

  void checkTarget(const syntax::Node *variable) {
    StringRef name = tree_.textOf(variable).drop_front();
    if (llvm::is_contained(shacl_.preBound, name) || name == "shapesGraph" ||
        name == "currentShape")
      report(ShaclFormRule, variable->span,
             "the validator binds $" + name + ", so SHACL does not allow it after AS")
          .advise("give the value another name");
  }

  void checkColumns(const Pattern *select, bool isWholeQuery) {
    std::vector<std::string> missing;
    for (const std::string &name : shacl_.preBound)
      if ((!isWholeQuery || name == "this") && !select->possible.contains(terms_.variable(name)) &&
          !(isWholeQuery && select->selection->star))
        missing.push_back("$" + name);
    if (!missing.empty())
      report(ShaclFormRule, tree_.tokens[select->syntax->firstToken].span,
             Twine("SHACL requires ") + (isWholeQuery ? "a constraint" : "each subquery") +
                 " to select " + listed(missing, "and") + ", so a validator may refuse this one");
  }

  const EmbeddedQuery &embedded_;
  const ShaclQuery &shacl_;
  const Query &query_;
  const syntax::Tree &tree_;
  TermTable &terms_;
};

} // namespace

/// Many expect $value in a SELECT too.
static void explainUnboundValue(StringRef text, Diagnostics &found) {
  for (Diagnostic &finding : found)
    if (finding.rule == "never-bound" && finding.span.in(text).substr(1) == "value" &&
        finding.help.empty())
      finding.advise("SHACL binds $value only in an ASK validator; here a pattern has to, such as "
                     "$this $PATH ?value");
}

/// A comment that ignores every rule is unused only if it hides nothing of `own` either.
static void applyShaclIgnores(const syntax::Tree &tree, Diagnostics &own, Diagnostics &others) {
  sortByPlace(own);
  lint::applyIgnores(tree, {}, Severity::Warning, own);
  auto isComplaint = [](const Diagnostic &each) { return each.rule == lint::UnusedIgnoreRule; };
  llvm::erase_if(others, [&](const Diagnostic &other) {
    return isComplaint(other) && !other.span.in(tree.text).contains('[') &&
           llvm::none_of(own, [&](const Diagnostic &each) { return each.span == other.span; });
  });
  llvm::erase_if(own, isComplaint);
}

void addShaclFindings(const EmbeddedQuery &query, const Settings &settings, Diagnostics &found) {
  Settings own = settingsFor(query, settings);
  Job job(own);
  if (job.isTemplate(query.text))
    return;
  Query parsed = job.parse(query.text);
  if (!lint::canBeChecked(parsed) || parsed.operations.empty())
    return;
  ShaclChecker checker(query, parsed, job.algebra.terms);
  if (query.shacl->isConstraint) {
    explainUnboundValue(query.text, found);
    checker.checkForms();
  }
  if (query.shacl->hasAllPrefixesHere)
    checker.checkPrefixes(settings);

  applyShaclIgnores(parsed.tree, checker.found, found);
  lint::Severities severities;
  for (auto [rule, severity] : settings.severities)
    severities.set(*rule, severity);
  for (Diagnostic &finding : checker.found)
    if (std::optional<Severity> level = severities.of(*findNamed(builtInRules(), finding.rule)))
      found.emplace_back(std::move(finding)).severity = *level;
  sortByPlace(found);
}

} // namespace sparql_tidy
