#pragma once

#include "config/Settings.h"

namespace sparql_tidy {

/// A query with its own settings: the file round it may declare and bind things for it.
struct QueryVersion {
  StringRef text;
  const Settings &settings;
};

struct CompareOptions {
  enum Relation : uint8_t { Equivalent, Contained, Subsumed };

  Relation relation = Equivalent;
  /// If absent: bags for equivalence, and sets otherwise.
  std::optional<bool> asBags = {};
  bool rename = false;
  /// Of the certain answers under the schema, and not of the answers on data that satisfies it.
  bool certain = false;

  Error setRelation(StringRef name);
  Error setSemantics(StringRef name);
};

struct Comparison {
  enum Verdict : uint8_t { Holds, Refuted, Unknown };
  using Pairs = std::vector<std::pair<std::string, std::string>>;

  Verdict verdict = Unknown;
  /// The method, the difference in words, or the reason.
  std::string explanation;
  /// A TriG document on which the reference evaluator has shown the difference.
  std::string witness;
  /// The IRI and the dataset of each endpoint that a SERVICE names, as TriG.
  Pairs services;
  /// What the witness gives each hole, pre-bound variable and the like, as both are written.
  Pairs values;
  /// Why the named engine may not show the difference, which the standard does.
  std::string caveat;
  /// Of updates, whose results are the datasets that they leave, as TriG.
  bool isOfUpdates = false;
  /// The triple that only one of them changes is one that it deletes.
  bool showsDeletion = false;
  /// The answer that differs: variable names and terms.
  Pairs solution;
  /// The results on the witness, as tables.
  std::string leftResult, rightResult;
  /// The witness once more, for a program that draws it: each quad of the local dataset, and the
  /// results of queries. A term is short SPARQL; it is empty for "unbound" and for the default
  /// graph.
  using Table = std::vector<std::vector<std::string>>;
  Table quads, leftRows, rightRows;
  std::vector<std::string> columns;
  /// From the right query's variables to the left's, where they differ.
  Pairs renaming;
  /// Only one of the queries has ORDER BY.
  bool ignoresOrder = false;

  StringRef verdictName() const;
};

/// An error only if a query does not parse.
Expected<Comparison> compare(StringRef left, StringRef right, const CompareOptions &options,
                             const Settings &settings);

/// What `compare` does for certain answers.
Expected<Comparison> compareCertain(StringRef left, StringRef right, const CompareOptions &options,
                                    const Settings &settings);

/// How two queries relate, in every respect.
struct Relationship {
  enum Kind : uint8_t {
    Equivalent,
    SameSet,
    Narrower,
    Wider,
    LessDetailed,
    MoreDetailed,
    Different,
    Unknown
  };

  /// Of the left query, against the right.
  Kind kind = Unknown;
  /// As bags.
  Comparison equivalent;
  /// Left in right, then right in left. They are not asked if the queries are equivalent.
  std::array<Comparison, 2> contained, subsumed;

  std::string summary(StringRef left, StringRef right) const;
};

/// Whether a relation is asked of the left query against the right, or the other way round.
enum class Direction : uint8_t { Forwards, Backwards };
using AskRelation = function_ref<Comparison(CompareOptions::Relation, Direction)>;

Relationship relateBy(AskRelation ask);
Expected<Relationship> relate(StringRef left, StringRef right, const CompareOptions &options,
                              const Settings &settings);

} // namespace sparql_tidy
