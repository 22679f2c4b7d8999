// Everyday SPARQL as the plain algebra over one dataset, which is all that the prover and the
// evaluator know. Only comparisons see the result: it is never printed, so no rewrite can use it.
#pragma once

#include "algebra/Query.h"

namespace sparql_tidy::verify {

/// A template is proved by way of a text that has words with this start in its holes. A term with
/// such a word is an unknown constant, and VALUES with one an unknown table. `OPTIONAL { SERVICE
/// <word> {} } FILTER(<word>())` stands for unknown elements of a group.
constexpr StringRef HoleMark = "sparqltidyhole";
/// The LIMIT and OFFSET of such a text are unknown from this count on.
constexpr uint64_t FirstUnknownCount = 1'000'000'000'000'000;

/// What a witness gives the variables that the calling program binds.
enum class SampleKind : uint8_t { Iri, Number, String };

struct Lowered {
  /// The operations of the left query and of the right.
  std::array<std::vector<Operation>, 2> sides;
  /// The graphs that stand for the data of endpoints and documents.
  SmallVector<Term> remoteGraphs = {};
  /// The pre-bound variables and `[AUTO_LANGUAGE]`, with the constants that took their places.
  SmallVector<std::pair<Term, Term>> values = {};
  /// What is not modelled; the rest is then of no use.
  StringRef obstacle = {};
  /// What a witness takes for granted.
  StringRef caveat = {};
};

struct LoweringOptions {
  /// A schema speaks of each graph of the dataset, and so no endpoint may be one.
  bool opensEndpoints = true;
  /// The queries have words with `HoleMark` in their holes.
  bool hasHoles = false;
  /// The engine computes the columns of SELECT before HAVING, and not after it as the standard
  /// does.
  bool havingSeesColumns = false;
  /// A column may take the name of a variable of WHERE, and then hides it.
  bool columnsShadow = false;
  /// A hole among patterns may use these variables, beside those that both queries have.
  ArrayRef<std::string> namedByHoles = {};
};

/// What holds of the result holds of the queries, whatever is unknown about them.
Lowered lowerForProof(const Query &left, const Query &right, LoweringOptions options,
                      Algebra &algebra);
/// One of the ways in which the queries may run, so what refutes the result refutes them.
Lowered lowerForWitness(const Query &left, const Query &right, LoweringOptions options,
                        SampleKind kind, Algebra &algebra);

/// Visits each pattern of each operation of both sides.
void forEachPattern(const Lowered &lowered, function_ref<void(const Pattern *)> visit);

// The steps of lowering, a file each.

/// Wikidata's label service becomes a BIND of `LabelFunction` for each label.
void lowerLabels(Lowered &lowered, Algebra &algebra);
/// If only some calls of it have `[AUTO_LANGUAGE]`, that becomes a language that none of them
/// names.
void sampleReadersLanguage(Lowered &lowered, Algebra &algebra);
/// Blank nodes are new in each reply, so a proof takes two calls of one endpoint for two datasets.
enum class Calls : uint8_t { Apart, Together };
/// SERVICE becomes a pattern over the endpoint's own graphs.
void lowerEndpoints(Lowered &lowered, Calls calls, Algebra &algebra);
/// Any other SERVICE or magic predicate that both sides call alike becomes a table: a witness says
/// what it gives.
void lowerSharedCalls(Lowered &lowered, Algebra &algebra);
/// So does an unknown function that both sides use alike, as a whole condition of FILTER.
void lowerSharedTests(Lowered &lowered, Algebra &algebra);
/// Keeps `GRAPH ?g` from the remote graphs.
void hideRemoteGraphs(Lowered &lowered, Algebra &algebra);
/// Pre-bound variables become samples; without a kind, unknown constants.
void lowerGivenVariables(Lowered &lowered, std::optional<SampleKind> kind, Algebra &algebra);
void lowerHoles(Lowered &lowered, const Query &left, const Query &right,
                ArrayRef<std::string> named, Algebra &algebra);

/// Whether `pattern` is what `lowerHoles` makes of a hole among patterns, with what precedes it.
bool isPatternHole(const Pattern *pattern);

} // namespace sparql_tidy::verify
