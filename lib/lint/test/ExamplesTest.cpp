#include "jobs/Check.h"
#include "jobs/Document.h"
#include "testing/Cases.h"

#include <catch2/catch.hpp>

using namespace sparql_tidy;

TEST_CASE("each check fires on its example, fixes it as its file says, and spares the near miss") {
  for (const RuleInfo &rule : builtInRules()) {
    if (rule.kind != RuleInfo::Lint)
      continue;
    INFO(rule.name.str());
    Settings settings = testing::exampleSettings();
    if (rule.group == "data")
      settings.summary = testing::exampleSummary(rule.exampleSchema);
    else if (!rule.exampleSchema.empty())
      settings.schema = testing::exampleSchema(rule.exampleSchema);
    if (!rule.exampleDialect.empty())
      llvm::cantFail(settings.setDialect(rule.exampleDialect));
    llvm::cantFail(settings.setSeverity("all", "off"));
    llvm::cantFail(settings.setSeverity(rule.name, "on"));
    const DocumentKind *kind =
        rule.fires.starts_with("@prefix") ? documentKindOf("a.ttl") : plainQuery();
    auto checkText = [&](StringRef text) { return checkDocument(text, kind, settings); };
    Diagnostics found = checkText(rule.fires);
    REQUIRE_FALSE(found.empty());
    CHECK(found[0].rule == rule.name);
    CHECK((found[0].fix ? (found[0].fix->safe ? "safe" : "unsafe") : "") == rule.fix.str());
    Fixed fixed = applyFixes(rule.fires, found, true, checkText);
    CHECK(fixed.text == (rule.fix.empty() ? rule.fires : rule.result).str());
    CHECK(fixed.remaining.empty() != rule.fix.empty());
    CHECK(testing::summarise(checkText(rule.nearMiss), rule.nearMiss) == testing::NoFailures);
  }
}
