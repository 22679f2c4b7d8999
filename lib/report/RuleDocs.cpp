#include "report/RuleDocs.h"

#include <llvm/Support/Format.h>

namespace sparql_tidy {

static auto rulesOfKind(RuleInfo::Kind kind) {
  return llvm::make_filter_range(builtInRules(),
                                 [kind](const RuleInfo &rule) { return rule.kind == kind; });
}

static StringRef levelOf(const RuleInfo &rule) {
  return rule.onByDefault ? severityName(rule.severity) : "off";
}

static std::string enginesOf(const RuleInfo &rule) {
  std::vector<StringRef> names;
  for (const EngineProfile &engine : engineProfiles())
    if (llvm::is_contained(engine.rules, rule.name))
      names.push_back(engine.name);
  return llvm::join(names, ", ");
}

void writeRuleList(raw_ostream &out) {
  constexpr unsigned NameWidth = 31;
  out << "Checks:\n";
  for (const RuleInfo &rule : rulesOfKind(RuleInfo::Lint))
    out << "  " << llvm::left_justify(rule.name, NameWidth) << llvm::left_justify(levelOf(rule), 9)
        << rule.summary << '\n';
  out << "\nRewrites:\n";
  for (const RuleInfo &rule : rulesOfKind(RuleInfo::Rewrite))
    out << "  " << llvm::left_justify(rule.name, NameWidth) << rule.summary << '\n';
}

static void writeNotation(raw_ostream &out, const RuleCase &shape) {
  out << "\n```\nmatch    " << shape.match.text << '\n';
  for (const RuleText &guard : shape.when)
    out << "when     " << guard.text << '\n';
  for (const RuleText &guard : shape.worth)
    out << "worth    " << guard.text << '\n';
  out << "replace  " << shape.replace.text << "\n```\n";
}

void writeRulePage(raw_ostream &out, const RuleInfo &rule) {
  bool isLint = rule.kind == RuleInfo::Lint;
  out << "### " << rule.name << "\n\n" << rule.summary << "\n\n";
  if (isLint)
    out << "Group: " << rule.group << ". Default: " << levelOf(rule) << '.'
        << (rule.fix.empty() ? "" : " Fix: " + rule.fix.str() + ".");
  else
    out << "Forms: " << llvm::join(rule.forms, ", ") << '.'
        << (enginesOf(rule).empty() ? "" : " Engines: " + enginesOf(rule) + ".");
  out << "\n\n" << rule.explanation << '\n';
  for (const RuleCase &shape : rule.cases)
    writeNotation(out, shape);
  if (!isLint)
    out << "\nWhy it is sound: " << rule.soundness << '\n';
  if (!rule.exampleDialect.empty())
    out << "\nIn the " << rule.exampleDialect << " dialect:\n";
  if (!rule.exampleSchema.empty())
    out << "\nWith the " << (rule.group == "data" ? "data" : "schema") << " `"
        << rule.exampleSchema.trim() << "`:\n";
  out << "\n```" << (rule.fires.starts_with("@prefix") ? "turtle" : "sparql") << "\n# "
      << (isLint ? "reported" : "before") << '\n'
      << rule.fires << '\n';
  if (!rule.result.empty())
    out << "# " << (isLint ? "fixed" : "after") << '\n' << rule.result << '\n';
  out << "# " << (isLint ? "not reported" : "left alone") << '\n' << rule.nearMiss << "\n```\n";
}

void writeRuleReference(raw_ostream &out) {
  out << "# Rule reference\n\n"
         "Generated from `rules/` by `tools/dev docs`. `sparql-tidy rules NAME` prints one entry. "
         "In "
         "the examples the\nprefix `:` is declared.\n\n## Checks\n\n"
         "| check | group | default | fix | right / read |\n|---|---|---|---|---|\n";
  for (const RuleInfo &rule : rulesOfKind(RuleInfo::Lint)) {
    out << "| [" << rule.name << "](#" << rule.name << ") | " << rule.group << " | "
        << levelOf(rule) << " | " << rule.fix << " | ";
    if (rule.findingsRead > 0)
      out << rule.findingsRight << " / " << rule.findingsRead;
    out << " |\n";
  }
  out << "\nThe last column is model-labelled: of a random sample of up to 20 findings on real "
         "queries, "
         "how many were\ntrue and worth an author's time. It is empty for a check with no such "
         "sample. The queries are\n14,357 from public logs and example collections; each counts "
         "once for a check.\n";
  for (RuleInfo::Kind kind : {RuleInfo::Lint, RuleInfo::Rewrite}) {
    out << (kind == RuleInfo::Rewrite ? "\n## Rewrites\n" : "");
    for (const RuleInfo &rule : rulesOfKind(kind))
      writeRulePage(out << '\n', rule);
  }
}

} // namespace sparql_tidy
