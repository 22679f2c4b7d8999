#pragma once

#include "algebra/Algebra.h"
#include "syntax/Templates.h"

namespace sparql_tidy {

constexpr StringRef UndeclaredPrefixRule = "undeclared-prefix";
constexpr StringRef ReboundVariableRule = "rebound-variable";
constexpr StringRef UngroupedVariableRule = "ungrouped-variable";

struct ParseOptions {
  syntax::Language language;
  StringRef base;
  /// Declared for the query by its enclosing file or by the configuration.
  ArrayRef<Prefix> prefixes;
  /// The names of variables that the calling program binds before the query runs.
  ArrayRef<std::string> given = {};
  /// If the text is a reading of a template: that reading.
  const syntax::Reading *reading = nullptr;
  /// The text is a string of a program, which may declare any prefix.
  bool isInProgram = false;
};

/// A triple of a CONSTRUCT or update template. Its blank nodes are blank nodes, not variables.
struct TemplateQuad {
  TriplePattern triple;
  Term graph = nullptr;
};

/// LOAD, CLEAR and the like.
struct GraphManagement {
  /// A graph or a document by its name; or DEFAULT, NAMED or ALL.
  struct Place {
    syntax::Tok kind;
    Term name = nullptr;

    friend bool operator==(const Place &, const Place &) = default;
  };

  syntax::Tok verb;
  bool silent = false;
  SmallVector<Place, 2> places = {};

  friend bool operator==(const GraphManagement &, const GraphManagement &) = default;
};

/// A query, or one operation of an update.
struct Operation {
  enum Form : uint8_t { Select, Ask, Construct, Describe, Update };

  Form form = Update;
  const syntax::Node *syntax = nullptr;
  /// A `Pattern::Select` whose columns are what the form uses; null if there is no WHERE.
  const Pattern *root = nullptr;
  std::vector<TemplateQuad> inserted, deleted;
  /// The IRIs after DESCRIBE.
  SmallVector<Term, 0> described;
  /// FROM and FROM NAMED, or USING and USING NAMED.
  SmallVector<Term, 0> defaultGraphs, namedGraphs;
  /// The graph of WITH.
  Term target = nullptr;
  std::optional<GraphManagement> management;
  /// In force here, the last declared first.
  std::vector<Prefix> prefixes;
  /// Why it has to stay as it is written; empty if it may be rewritten.
  StringRef frozen;
  /// Read by Wikidata's label service, or by a hole, without being named in it.
  VarSet labelled;
  /// What that service may bind.
  VarSet labels;
  /// Bound by the calling program, or by an engine's own clause.
  VarSet given;
  /// What the holes of a template may bind.
  VarSet fromHoles;

  /// Whether an answer that comes twice has the effect of one that comes once.
  bool ignoresDuplicates() const;
  /// Graphs that each satisfy a schema need not do so when they are merged.
  bool mergesGraphs() const { return defaultGraphs.size() > 1; }
};

/// What the label service puts after the name of a variable. One that ends another comes later.
inline constexpr StringRef LabelSuffixes[] = {"AltLabel", "Label", "Description"};

/// A text with its tree and its algebra. If it has errors, the algebra is of what could be read.
struct Query {
  syntax::Tree tree;
  std::vector<Operation> operations;
  Diagnostics errors;
  /// Uses syntax whose meaning is an engine's, not the standard's.
  bool usesExtensions = false;
  /// The algebra has only a stand-in for some of that syntax.
  bool hasUnmodelledSyntax = false;
  /// FROM names a graph that an engine makes up, such as the union of all others.
  bool hasPseudoDataset = false;
  /// It names an IRI that no base has made absolute.
  bool hasRelativeIri = false;
  /// Some of its terms are placeholders, so its algebra cannot be written as text.
  bool hasUnknownTerms = false;

  bool isValid() const { return errors.empty(); }
  bool isUpdate() const {
    return operations.size() != 1 || operations[0].form == Operation::Update;
  }
};

/// `text` and `algebra` must outlive the result.
Query parseQuery(StringRef text, const ParseOptions &options, Algebra &algebra);
/// The second half of `parseQuery`, for a query that has only its tree and its syntax errors.
void translate(Query &query, const ParseOptions &options, Algebra &algebra);

} // namespace sparql_tidy
