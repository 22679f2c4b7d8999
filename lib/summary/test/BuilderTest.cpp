#include "summary/File.h"
#include "summary/test/Examples.h"

#include <catch2/catch.hpp>

using namespace sparql_tidy;
using namespace sparql_tidy::summary;

static std::map<Term, double> countsAt(ArrayRef<Quad> quads, StringRef property, size_t place) {
  std::map<Term, double> counts;
  for (const auto &[triple, graph] : quads)
    if (triple[1]->text == property)
      ++counts[triple[place]];
  return counts;
}

static double sumOfSquares(const std::map<Term, double> &counts) {
  double sum = 0;
  for (auto [term, count] : counts)
    sum += count * count;
  return sum;
}

TEST_CASE("kinds, datatypes, languages and classes are counted") {
  Summary summary = summaryOf(sampleFile("library.ttl"));
  CHECK(summary.all.triples == 16);
  CHECK(summary.all.subjects.distinct == 7);
  const Property &title = summary.properties[example("title")];
  CHECK(title.literals == 4);
  CHECK(title.listsAllKinds);
  CHECK(title.languages == Frequencies{{"en", 2}, {"de", 1}});
  CHECK(title.datatypes.lookup(XsdNamespace.str() + "string") == 1);
  const Property &author = summary.properties[example("author")];
  CHECK((author.iris == 2 && author.blanks == 1 && !author.reach));
  CHECK(author.objects.frequent == Frequencies{{exampleKey("austen"), 2}});
  CHECK(summary.properties[example("year")].objects.frequent.lookup("1815") == 1);
  CHECK(summary.classes ==
        Frequencies{{example("Novel"), 2}, {example("Book"), 1}, {example("Person"), 1}});
}

TEST_CASE("a term is the same however it is spelt") {
  Summary summary = summaryOf(":a :p 'x'@EN , 'y' . :b :p 'x'@en , 'x' , "
                              "'y'^^<http://www.w3.org/2001/XMLSchema#string> .");
  CHECK(summary.properties[example("p")].objects.frequent ==
        Frequencies{{"\"x\"@en", 2}, {"\"y\"", 2}, {"\"x\"", 1}});
}

TEST_CASE("figures are exact on small data") {
  TermTable terms;
  std::vector<Quad> quads = things(900, terms);
  Summary summary = summaryOf(quads);
  for (const auto &[iri, property] : summary.properties)
    for (auto [side, place] : {std::pair(&property.subjects, 0), {&property.objects, 2}}) {
      std::map<Term, double> counts = countsAt(quads, iri, place);
      CHECK(side->distinct == counts.size());
      CHECK(side->selfJoin == sumOfSquares(counts));
      CHECK(llvm::count_if(counts, [&](const auto &entry) {
              return side->frequent.lookup(toSparql(entry.first)) == entry.second;
            }) == side->frequent.size());
    }
  std::map<Term, double> named = countsAt(quads, example("name"), 0);
  double namedOwners = llvm::count_if(countsAt(quads, example("owner"), 2),
                                      [&](const auto &entry) { return named.count(entry.first); });
  CHECK(summary.overlap({example("owner"), End::Object}, {example("name"), End::Subject}) ==
        namedOwners);
  CHECK(summary.subjectsWith({example("name"), example("owner")}) == named.size());
  CHECK(summary.subjectsWith({example("name")}, example("C2")) == summary.classes[example("C2")]);
  CHECK(summary.subjectsWith({example("name")}, example("C3")) == 0);
  CHECK(summary.subjectsWith({example("colour")}) == 0);
}

TEST_CASE("the order of the triples does not matter") {
  TermTable terms;
  std::vector<Quad> quads = things(900, terms);
  std::string sorted = writeSummary(summaryOf(quads));
  llvm::shuffle(quads.begin(), quads.end(), std::mt19937(1));
  CHECK(writeSummary(summaryOf(quads)) == sorted);
}

TEST_CASE("beyond its capacity a builder estimates, and claims no absence") {
  TermTable terms;
  std::vector<Quad> quads = things(20000, terms);
  Summary exact = summaryOf(quads);
  if (GENERATE(false, true))
    llvm::shuffle(quads.begin(), quads.end(), std::mt19937(1));
  Summary rough = summaryOf(quads, Purpose::Use,
                            {.terms = 4000, .features = 8000, .linkBytes = size_t{100} << 10});
  auto near = [](double value) { return Approx(value).epsilon(0.12); };

  const Side &owners = rough.properties[example("owner")].objects;
  const Side &trueOwners = exact.properties[example("owner")].objects;
  CHECK(owners.distinct == near(trueOwners.distinct));
  CHECK(owners.selfJoin == near(trueOwners.selfJoin));
  CHECK(owners.frequent.lookup(exampleKey("thing1")) ==
        trueOwners.frequent.lookup(exampleKey("thing1")));
  CHECK(rough.properties[example("owner")].subjects.distinct == 20000);
  std::string owner = example("owner"), name = example("name"), partOf = example("partOf");
  CHECK(*rough.overlap({owner, End::Object}, {owner, End::Subject}) ==
        near(*exact.overlap({owner, End::Object}, {owner, End::Subject})));
  CHECK(*rough.subjectsWith({name, partOf}) == near(*exact.subjectsWith({name, partOf})));
  CHECK(!rough.subjectsWith({name}, example("C3")));
  // The small hierarchy outlasts the large properties.
  CHECK(!rough.properties[owner].reach);
  CHECK(rough.properties[example("below")].reach->instancesBelow ==
        exact.properties[example("below")].reach->instancesBelow);
}

TEST_CASE("too many properties and classes are cut, and the summary says so") {
  TermTable terms;
  std::vector<Quad> quads;
  Term type = terms.iri(RdfType);
  for (unsigned number = 0; number < 2 * MostClasses + 10; ++number) {
    Term name = terms.iri(example(Twine(number)));
    quads.push_back({{name, name, name}});
    quads.push_back({{name, type, name}});
    quads.push_back({{name, type, type}});
  }
  Summary summary = summaryOf(quads);
  CHECK(summary.all.triples == quads.size());
  CHECK(summary.properties.size() == MostProperties);
  CHECK(summary.classes.lookup(RdfType) * 3 == quads.size());
  CHECK((!summary.listsAllProperties && !summary.listsAllClasses && !summary.sets.isComplete));
  CHECK(!summary.subjectsWith({example("other")}));
}

TEST_CASE("a tally whose capacity is lowered keeps its frequent terms") {
  Tally tally(8000, 100);
  TermTable terms;
  for (int number = 0; number < 10000; ++number) {
    Term term = terms.integer(number % 2 ? number : 0);
    tally.add(*term, hashTerm(*term, 0));
  }
  size_t before = tally.bytes();
  tally.resize(1000, 100);
  CHECK(tally.bytes() < before / 2);
  Side side = tally.finish(10000, LargestSketch);
  CHECK(side.frequent == Frequencies{{"0", 5000}});
  CHECK(side.distinct == Approx(5001).epsilon(0.2));
}

TEST_CASE("reach counts each term once, in diamonds and cycles") {
  Summary summary = summaryOf(":a :p :b , :c . :b :p :d . :c :p :d . :d :p :e . :e :p :d . "
                              ":x a :a , :b . :y a :e . :z a :other .");
  const Reach &reach = *summary.properties[example("p")].reach;
  CHECK(reach.pairs == 12);
  CHECK(reach.below.lookup(exampleKey("d")) == 5);
  CHECK(reach.above.lookup(exampleKey("a")) == 4);
  CHECK(reach.instancesBelow.lookup(exampleKey("b")) == 2);
  CHECK(reach.instancesBelow.lookup(exampleKey("e")) == 3);
  CHECK(reach.typedPairs == 5 + 3 + 2 + 1);
}

TEST_CASE("a closure that is too large to count is sampled") {
  constexpr uint32_t Length = 3000;
  std::vector<Vertex> vertices;
  std::vector<Edge> edges;
  for (uint32_t number = 0; number < Length; ++number) {
    vertices.push_back({hashIri(std::to_string(number)), "", 0});
    if (number > 0)
      edges.push_back({number - 1, number});
  }
  CHECK(reachOf(vertices, edges, 2000000).pairs == Approx(Length * Length / 2).epsilon(0.15));
}

TEST_CASE("a summary without values names none, and keeps its estimates") {
  Summary summary = summaryOf(sampleFile("library.ttl"));
  removeValues(summary);
  StringRef austen = "http://example.org/austen";
  std::string text = writeSummary(summary);
  CHECK(!StringRef(text).contains_insensitive("austen"));
  CHECK(!llvm::is_contained(summary.all.subjects.sketch.hashes, hashIri(austen)));
  CHECK(summary.overlap({example("author"), End::Object}, {example("name"), End::Subject}) == 2);
  CHECK(summary.subjectsWith({example("year")}, example("Novel")) == 1);
}

TEST_CASE("the sets tell blank nodes apart, and which of them each property leads to") {
  CharacteristicSets sets =
      summaryOf(":a :part [ :size 1 ] , :leaf . :b :size 2 ; :near :a .").sets;
  REQUIRE(sets.subjects.size() == 3);
  REQUIRE(sets.ofBlanks.value().size() == 1);
  CHECK(sets.ofObjects.at(example("part")) == sets.ofBlanks);
  CHECK(sets.ofObjects.at(example("near")) == sets.withProperty.at(example("part")));
  CHECK(sets.ofObjects.at(example("size")).empty());
}

TEST_CASE("nothing is told of the objects of a property whose triples were given up") {
  TermTable terms;
  CharacteristicSets sets = summaryOf(things(2000, terms), Purpose::Use, {.linkBytes = 20000}).sets;
  REQUIRE(sets.isComplete);
  CHECK_FALSE(sets.ofObjects.contains(example("owner")));
}
