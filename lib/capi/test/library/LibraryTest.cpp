// Uses the library as its users do: through the public header alone.
#include "sparql_tidy.hpp"

#include <catch2/catch.hpp>

#include <pthread.h>
#include <thread>

using namespace sparql_tidy;

constexpr std::string_view Slow =
    "SELECT * { ?p <name> ?n OPTIONAL { ?p <mail> ?m } ?p <city> <Oslo> }";

static std::string manyLateJoins() {
  std::string query = "SELECT * { ?p <name> ?n ";
  for (int index = 0; index < 400; ++index)
    query += "OPTIONAL { ?p <o> ?v" + std::to_string(index) + " } ?p <r> " + std::to_string(index) +
             " . ";
  return query + "}";
}

TEST_CASE("each job gives its result") {
  Tidy tidy;
  Result optimized = tidy.optimize(Slow);
  CHECK(optimized.items.at(0).rule == "opt-and-pushdown");
  CHECK(tidy.compare(Slow, optimized.text).status == SPARQL_TIDY_OK);
  CHECK(tidy.explain(Slow).text == "well-designed");
  Result checked = tidy.check("SELECT ('é' AS ?e) ?gone {}");
  CHECK((checked.items.at(0).severity == "warning" && checked.items[0].begin == 20 &&
         checked.items[0].end == 25));
  CHECK(checked.json.find(R"("column":20)") != std::string::npos);
  Result refuted = tidy.compare("ASK { ?s <urn:p> ?o }", "ASK { ?s <urn:q> ?o }");
  CHECK((refuted.status == SPARQL_TIDY_REFUTED && refuted.text.find("urn:") != std::string::npos));
}

TEST_CASE("options take effect, and a bad one changes nothing") {
  Tidy tidy;
  for (auto [key, value] :
       {std::pair("prefix:", "urn:"),
        {"relation", "contained"},
        {"schema", "<urn:p> <http://www.w3.org/2000/01/rdf-schema#subPropertyOf> <urn:q> ."}})
    REQUIRE_FALSE(tidy.set(key, value));
  CHECK(tidy.set("schema", "not Turtle"));
  CHECK_FALSE(tidy.set("summary", "<urn:data> <http://rdfs.org/ns/void#triples> 10 ."));
  CHECK(tidy.set("summary", "sparql-tidy summary 1\n"));
  CHECK(*tidy.set("dialect", "jenna") == "unknown dialect 'jenna'; did you mean 'jena'?");
  CHECK(tidy.compare("ASK { ?s :p ?o }", "ASK { ?s :q ?o }").status == SPARQL_TIDY_OK);
}

TEST_CASE("format follows its options, and keeps a text that it cannot read") {
  Tidy tidy;
  REQUIRE_FALSE(tidy.set("keyword-case", "lower"));
  CHECK(tidy.set("indent", "wide"));
  CHECK(tidy.format("ASK{?s ?p ?o}").text.starts_with("ask"));
  Result broken = tidy.format("ASK {");
  CHECK((broken.status == SPARQL_TIDY_FAILED && broken.text == "ASK {"));
}

TEST_CASE("why reads the documents, each into its graph") {
  Tidy tidy;
  std::string_view data = "<urn:a> <urn:p> 1 .";
  CHECK(tidy.why("ASK { ?s <urn:p> 1 }", {{"a.ttl", data}}).text == "has-answers");
  Result empty = tidy.why("ASK { ?s <urn:p> 1 }", {{"a.ttl", data, "urn:g"}});
  CHECK((empty.text == "no-answers" && !empty.items.empty()));
  CHECK(tidy.why("ASK {}", {{"a.ttl", "not Turtle"}}).reason.starts_with("a.ttl"));
}

TEST_CASE("pieces of one name are summarised as one document") {
  Tidy tidy;
  std::string first = "_:x <urn:p> 1 .\n";
  std::string second = "_:x <urn:q> 2 .\n";
  Result whole = tidy.summarize({{"a.ttl", first + second}});
  CHECK(tidy.summarize({{"a.ttl", first}, {"a.ttl", second}}).text == whole.text);
  CHECK(tidy.summarize({{"a.ttl", first}, {"b.ttl", second}}).text != whole.text);
  CHECK_FALSE(tidy.set("summary", whole.text));
  CHECK(tidy.summarize({{"a.ttl", "not Turtle"}}).status == SPARQL_TIDY_FAILED);
}

TEST_CASE("optimize fails open") {
  Tidy tidy;
  Cancellation cancellation;
  std::string broken("SELECT \xff\0 {", 11);
  std::string large = manyLateJoins();
  std::thread canceller([&] { cancellation.cancel(); });
  for (auto [query, bounds] : {std::pair<std::string_view, Bounds>(broken, {}),
                               {Slow, {1}},
                               {large, {UINT64_MAX, &cancellation}}}) {
    Result result = tidy.optimize(query, bounds);
    CHECK(result.text == query);
    CHECK_FALSE(result.reason.empty());
  }
  canceller.join();
  CHECK(sparql_tidy_result_status(nullptr) == SPARQL_TIDY_FAILED);
}

TEST_CASE("a thread with a small stack can take deep input") {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, size_t{1} << 20);
  auto run = [](void *fragment) -> void * {
    std::string query = "ASK { ?s <p> ?o ";
    for (int index = 0; index < 2500; ++index)
      query += "OPTIONAL { ?s <p> ?v" + std::to_string(index) + " } ";
    *static_cast<std::string *>(fragment) = Tidy().explain(query + "}").text;
    return nullptr;
  };
  std::string fragment;
  pthread_t thread;
  REQUIRE(pthread_create(&thread, &attributes, run, &fragment) == 0);
  pthread_join(thread, nullptr);
  CHECK(fragment == "well-designed");
}

TEST_CASE("eight threads share one set of options") {
  Tidy tidy;
  REQUIRE_FALSE(
      tidy.set("schema", "<urn:p> <http://www.w3.org/2000/01/rdf-schema#domain> <urn:C> ."));
  auto work = [&] {
    std::string all;
    for (int round = 0; round < 5; ++round)
      all += tidy.optimize(Slow).json + tidy.check(Slow).json + tidy.explain(Slow).json +
             tidy.compare("ASK { ?s <urn:p> ?o }", "ASK { ?s a <urn:C> }").json +
             tidy.compare("ASK { ?s <p> ?o FILTER(STRLEN(?o) < 0 || REGEX(?o, 'a+')) }",
                          "ASK { ?s <p> ?o FILTER(REGEX(?o, 'a+')) }")
                 .json;
    return all;
  };
  std::array<std::string, 8> results;
  std::vector<std::thread> threads;
  for (std::string &result : results)
    threads.emplace_back([&] { result = work(); });
  for (std::thread &thread : threads)
    thread.join();
  CHECK(std::count(results.begin(), results.end(), work()) == 8);
}
