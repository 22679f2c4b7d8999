#include "jobs/Check.h"
#include "jobs/Document.h"
#include "testing/Cases.h"

#include <catch2/catch.hpp>
#include <llvm/ADT/StringSet.h>

using namespace sparql_tidy;

static constexpr StringRef CheckedSchema = R"(
:A owl:disjointWith :B .
:r a owl:ObjectProperty .
:Author a owl:Class . :Book a owl:Class .
:wrote rdfs:domain :Author ; rdfs:range :Book .
:penned a owl:ObjectProperty ; owl:deprecated true .
:printed rdfs:range xsd:dateTime . :reprinted rdfs:subPropertyOf :printed .
:title rdfs:range xsd:string . :year rdfs:range xsd:gYear .
:pages <http://schema.org/domainIncludes> :Book .)";

TEST_CASE("findings have their places, messages and fixes, and each check has a case") {
  llvm::StringSet<> fired;
  for (std::string file : {"optional", "scope", "values", "patterns", "dialects", "vendors",
                           "templates", "schema", "clauses", "types", "shacl", "style"})
    CHECK(testing::failedCases("testdata/check/" + file + ".txt", [&](const testing::Case &item) {
            Settings settings = item.settings();
            if (file == "schema")
              settings.schema = testing::exampleSchema(CheckedSchema);
            if (item.options.contains("enable"))
              llvm::cantFail(settings.setSeverity(item.options.lookup("enable"), "on"));
            const DocumentKind *kind = file == "shacl" ? documentKindOf("a.ttl") : plainQuery();
            auto checkText = [&](StringRef text) { return checkDocument(text, kind, settings); };
            Diagnostics found = checkText(item.input);
            for (const Diagnostic &finding : found)
              fired.insert(finding.rule);
            Fixed fixed = applyFixes(item.input, found, item.options.contains("unsafe"), checkText);
            return testing::summarise(found, item.input) +
                   (fixed.applied ? "fixed:\n" + fixed.text : "");
          }) == testing::NoFailures);

  for (const RuleInfo &rule : builtInRules()) {
    INFO("testdata/check has no case in which " << rule.name.str() << " fires");
    // DataTest.cpp has the cases of those that read a summary.
    if (rule.kind == RuleInfo::Lint && rule.group != "data")
      CHECK(fired.contains(rule.name));
  }
}
