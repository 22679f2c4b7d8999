// Relations between certain answers: those between the expanded queries, on consistent data.
#include "eval/Load.h"
#include "jobs/Job.h"
#include "jobs/Schemas.h"
#include "jobs/compare/Compare.h"
#include "schema/Certain.h"
#include "schema/Module.h"

namespace sparql_tidy {

/// A condition that the data has nothing like `triples`.
static std::string without(ArrayRef<Triple> triples, Algebra &algebra) {
  llvm::SmallDenseMap<Term, Term> variables;
  auto generalised = [&](Term node) {
    return toSparql(variables.contains(node) ? variables[node]
                                             : variables[node] = algebra.freshVariable("conflict"));
  };
  std::string text = "FILTER NOT EXISTS { ";
  for (const Triple &triple : triples) {
    text += generalised(triple[0]) + " " + toSparql(triple[1]) + " ";
    text += (schema::isTyping(triple) ? toSparql(triple[2]) : generalised(triple[2])) + " . ";
  }
  return text + "} ";
}

static bool readsFacts(const Query &expanded, const schema::Ql &ql) {
  SmallVector<Term> read = schema::irisIn(expanded.operations[0].root);
  return llvm::any_of(ql.facts, [&](const Triple &fact) {
    return llvm::is_contained(read, schema::classOrPropertyOf(fact));
  });
}

Expected<Comparison> compareCertain(StringRef left, StringRef right, const CompareOptions &options,
                                    const Settings &settings) {
  constexpr unsigned MostConflicts = 30;
  Settings plain = settings;
  plain.schema = nullptr;
  Job job(plain);
  std::array<std::string, 2> sides;
  for (auto [side, text] : llvm::zip(sides, std::array{left, right})) {
    if (Error error = job.parseValid(text).takeError())
      return error;
    Expected<Expanded> expanded =
        settings.schema ? expand(text, settings) : failure("certain answers need a schema");
    if (!expanded)
      return Comparison{Comparison::Unknown, toString(expanded.takeError())};
    side = expanded->text;
  }
  schema::Ql ql(*settings.schema, job.algebra.terms);
  // Of the many ways to be inconsistent, only those that a counterexample has used are ruled out.
  for (unsigned round = 0; round < MostConflicts; ++round) {
    Comparison result = llvm::cantFail(
        compare(sides[0], sides[1],
                {.relation = options.relation, .asBags = false, .rename = options.rename}, plain));
    if (result.verdict != Comparison::Refuted)
      return result;
    std::vector<Quad> quads;
    if (Error error = loadRdf("witness.trig", result.witness, "", job.algebra, quads))
      return error;
    std::vector<Triple> triples = ql.facts;
    for (const Quad &quad : quads)
      triples.push_back(quad.triple);
    SmallVector<Triple, 2> conflict = schema::findContradiction(Graph(triples), ql);
    if (conflict.empty() && ql.ignored > 0)
      return Comparison{
          Comparison::Unknown,
          "they differ under the OWL 2 QL part of the schema, but it has other axioms too"};
    if (conflict.empty() &&
        llvm::any_of(sides, [&](StringRef side) { return readsFacts(job.parse(side), ql); }))
      return Comparison{Comparison::Unknown, "they differ without the schema's statements about "
                                             "individuals, which may make up for it"};
    if (conflict.empty())
      return result;
    for (std::string &side : sides) {
      uint32_t end = job.parse(side).operations[0].syntax->child(syntax::Kind::Group)->span.end - 1;
      side.insert(end, without(conflict, job.algebra));
    }
  }
  return Comparison{Comparison::Unknown,
                    "each dataset that was found to tell them apart is inconsistent"};
}

} // namespace sparql_tidy
