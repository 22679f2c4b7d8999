#pragma once

#include "catalog/Departures.h"
#include "schema/Module.h"
#include "verify/lower/Lowering.h"
#include "verify/refute/Refuter.h"
#include "verify/smt/Solver.h"

namespace sparql_tidy::verify {

struct Verdict {
  enum Kind : uint8_t { Holds, Refuted, Unknown };

  Kind kind = Unknown;
  /// The method if it holds, and the reason if it is unknown.
  std::string explanation;
  std::optional<Witness> witness = {};
  /// From the right query's variables to the left's.
  SmallVector<std::pair<Term, Term>> renaming = {};
  /// Only one of the queries has ORDER BY.
  bool ignoresOrder = false;
  /// The pre-bound variables, with their values in the witness.
  SmallVector<std::pair<Term, Term>> values = {};
  /// Why the engine may not show the witness.
  std::string caveat = {};
};

/// What is asked of two queries.
struct ComparisonRequest {
  QueryRelation relation;
  bool asBags;
  /// The relation has to hold under some one-to-one renaming of the selected variables.
  bool rename;
  /// Of updates: only what they delete counts. Such a claim is only ever refuted.
  bool onlyDeletions = false;
  /// The queries have words with `HoleMark` in their holes. Such a claim is only ever proved.
  bool hasHoles = false;
  bool havingSeesColumns = false;
  bool columnsShadow = false;
  ArrayRef<std::string> namedByHoles = {};
};

bool sameTemplates(ArrayRef<TemplateQuad> a, ArrayRef<TemplateQuad> b);
/// By FROM or USING.
bool sameGraphs(const Operation &a, const Operation &b);

/// Decides relations between whole queries.
class Comparer {
public:
  /// With a schema, only the datasets count whose graphs all satisfy it.
  Comparer(Algebra &algebra, Solver &solver, Budget &budget, const schema::Schema *schema = nullptr,
           Departures departures = {})
      : algebra_(algebra), solver_(solver), budget_(budget), schema_(schema),
        departures_(departures) {}

  Verdict compare(const Query &left, const Query &right, ComparisonRequest request);

  /// Datasets to try first: what refutes one relation often refutes the next.
  std::vector<std::vector<Quad>> suspects;

private:
  /// What the verifier is asked, in place of a claim about query forms.
  struct Goal {
    const Pattern *left = nullptr;
    const Pattern *right = nullptr;
    QueryRelation relation = QueryRelation::Equivalent;
    bool asBags = false;
    /// Why there is no goal.
    StringRef obstacle = {};
  };

  Verdict compareSamples(const Lowered &lowered, ComparisonRequest request);
  Verdict proveInGeneral(const Lowered &lowered, ComparisonRequest request);
  Verdict compareRenamed(const Claim &claim);
  Verdict decide(const Claim &claim, Budget &budget);
  Verdict prove(const Claim &claim, Refuter *refuter, Budget &budget);
  Verdict prove(Goal goal, Refuter *refuter, Budget &budget);

  // UpdateProofs.cpp
  Verdict proveUpdates(const Claim &claim, Refuter *refuter, Budget &budget);
  Verdict proveFewerEffects(ArrayRef<Operation> left, ArrayRef<Operation> right, Refuter *refuter,
                            Budget &budget);
  Verdict proveOperations(const Operation &left, const Operation &right, QueryRelation relation,
                          Refuter *refuter, Budget &budget);

  // UnderSchema.cpp
  bool proveByTableau(const Goal &goal, schema::Module &module, Refuter &refuter, Budget &budget);

  // Goals.cpp
  Goal goalFor(const Claim &claim);
  Goal goalForGraphs(const Claim &claim);
  Goal goalForQuads(const Side &left, ArrayRef<TemplateQuad> leftQuads, const Side &right,
                    ArrayRef<TemplateQuad> rightQuads, QueryRelation relation);
  const Pattern *constructed(const Pattern *root, ArrayRef<TemplateQuad> quads);
  const Pattern *described(const Pattern *root, ArrayRef<Term> names);
  const Pattern *withSortKeys(const Pattern *root);

  Algebra &algebra_;
  Solver &solver_;
  Budget &budget_;
  const schema::Schema *schema_;
  Departures departures_;
  /// What the label service of either query reads.
  VarSet labelled_;
};

} // namespace sparql_tidy::verify
