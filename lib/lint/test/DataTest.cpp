#include "jobs/Check.h"
#include "jobs/Summaries.h"
#include "summary/Trim.h"
#include "testing/Cases.h"

#include <catch2/catch.hpp>

using namespace sparql_tidy;

static constexpr StringRef Library = R"(
:emma a :Book ; :title "Emma"@en ; :year "1815"^^xsd:gYear ; :pages 474 ; :author :austen ;
  :topic :love , :class ; :isbn "0-14" .
:faust a :Book ; :title "Faust"@de , "Faust I"@en ; :year "1808"^^xsd:gYear ; :pages 158 ;
  :author :goethe ; :topic :love .
:austen a :Person ; :born 1775 ; :livedIn :bath . :goethe a :Person ; :born 1749 .
:bath a :Town ; :mayor :nash . [] a :Loan ; :due 14 ; :fine "NaN"^^xsd:double .
 :Novel rdfs:subClassOf :Book .)";

static constexpr StringRef LibraryShapes = R"(PREFIX sh: <http://www.w3.org/ns/shacl#>
:BookShape sh:targetClass :Book ; sh:closed true ; sh:ignoredProperties (rdf:type :note) ;
  sh:property [ sh:path :title ; sh:languageIn ("en" "de") ; sh:minCount 1 ] ,
    [ sh:path :year ; sh:datatype xsd:gYear ] , [ sh:path :pages ; sh:maxCount 1 ] ,
    [ sh:path :author ; sh:class :Person ; sh:maxCount 5 ] , [ sh:path :topic ] ,
    [ sh:path :isbn ; sh:datatype xsd:string ; sh:severity sh:Warning ] .
:Person a rdfs:Class , sh:NodeShape ; sh:closed true ; sh:property [ sh:path :born ] .
:TownShape sh:targetClass :Town ; sh:property [ sh:path :mayor ] .
:OldShape sh:targetClass :Town ; sh:closed true ; sh:deactivated true .)";

static constexpr StringRef ComposedShapes = R"(PREFIX sh: <http://www.w3.org/ns/shacl#>
:BookShape sh:targetClass :Book ; sh:node :Dated , :Retired ;
  sh:and ([ sh:path :pages ; sh:datatype xsd:integer ] [ sh:node :BookShape ]) ;
  sh:or ([ sh:path :isbn ; sh:maxCount 0 ] [ sh:path :issn ; sh:maxCount 0 ]) ;
  sh:property [ sh:path :shelf ; sh:node :Place ] , [ sh:path :code ; sh:node :Text ] ,
    [ sh:path :source ; sh:or ([ sh:class :Book ] [ sh:datatype xsd:string ]) ] ,
    [ sh:path :note ; sh:or ([ sh:datatype xsd:string ] [ sh:minLength 1 ]) ] ,
    [ sh:path :mark ; sh:or ([ sh:datatype xsd:string ] :Retired) ] .
:Dated sh:property [ sh:path :year ; sh:minCount 1 ;
  sh:or ([ sh:datatype xsd:gYear ] [ sh:datatype xsd:date ]) ] .
:Place sh:closed true ; sh:property [ sh:path :within ; sh:node :Place ] .
:Text sh:datatype xsd:string .
:Retired sh:deactivated true ; sh:closed true ; sh:datatype xsd:date .)";

static constexpr StringRef PartialVoid = R"(PREFIX void: <http://rdfs.org/ns/void#>
:data void:triples 100 ; void:propertyPartition [ void:property :author ; void:triples 10 ] ;
  void:classPartition [ void:class :Book ; void:entities 10 ] .)";

static Expected<std::shared_ptr<const summary::Summary>> described(StringRef turtle) {
  return loadSummary({"description.ttl", (testing::ExamplePrologue + turtle).str(), ""});
}

static std::shared_ptr<const summary::Summary> summaryFor(StringRef source) {
  if (source == "shapes" || source == "void")
    return llvm::cantFail(described(source == "shapes" ? LibraryShapes : PartialVoid));
  if (source == "composed")
    return llvm::cantFail(described(ComposedShapes));
  if (source == "graphs")
    return testing::exampleSummary(Library.str() + ":copy { :emma :pages 474 }");
  auto counted = std::make_shared<summary::Summary>(*testing::exampleSummary(Library));
  if (source == "no-values")
    summary::removeValues(*counted);
  if (source == "sample" || source == "sets") {
    counted->sets.isComplete = source == "sets";
    for (auto &entry : counted->properties)
      for (summary::Side *side : {&entry.second.subjects, &entry.second.objects})
        side->sketch.shrinkTo(0);
  }
  return counted;
}

TEST_CASE("findings about the data have their places, messages and fixes") {
  CHECK(testing::failedCases("testdata/check/data.txt", [](const testing::Case &item) {
          Settings settings = item.settings();
          settings.prefixes.emplace_back("rdfs", RdfsNamespace.str());
          settings.summary = summaryFor(item.options.lookup("source"));
          auto checkText = [&](StringRef text) { return check(text, settings); };
          Diagnostics found = checkText(item.input);
          Fixed fixed = applyFixes(item.input, found, item.options.contains("unsafe"), checkText);
          return testing::summarise(found, item.input) +
                 (fixed.applied ? "fixed:\n" + fixed.text : "");
        }) == testing::NoFailures);
}

TEST_CASE("a part that the query can do without is a warning only for an evident slip") {
  Settings settings = testing::exampleSettings();
  settings.summary = summaryFor("");
  auto severityIn = [&](StringRef text) { return check(text, settings).at(0).severity; };
  CHECK(severityIn("ASK { { ?x a :Book } UNION { ?x a :Film } }") == Severity::Info);
  CHECK(severityIn("ASK { { ?x a :Book } UNION { ?x a :Persn } }") == Severity::Warning);
  CHECK(severityIn("ASK { { ?x a :Play } UNION { ?x a :Film } }") == Severity::Warning);
}

TEST_CASE("shapes give the planner nothing, and broken ones are refused") {
  CHECK(summary::ifCounted(summaryFor("shapes").get()) == nullptr);
  auto problemWith = [](StringRef shape) {
    return toString(
        described("PREFIX sh: <http://www.w3.org/ns/shacl#> " + shape.str()).takeError());
  };
  CHECK_THAT(problemWith(":s sh:targetClass :A ; sh:property [ sh:path :p ; sh:minCount 'x' ] ."),
             Catch::Contains("sh:minCount must be a count"));
  CHECK_THAT(problemWith(":s sh:targetClass :A ; sh:closed true ; sh:ignoredProperties :l . "
                         ":l rdf:first :p ; rdf:rest :l ."),
             Catch::Contains("must be a list"));
  CHECK_THAT(problemWith(":s sh:closed true ."), Catch::Contains("no shape in force"));
}
