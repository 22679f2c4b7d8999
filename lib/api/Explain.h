#pragma once

#include "api/Settings.h"

namespace sparql_tidy {

/// The structure of a query, or of one operation of an update.
struct Explanation {
  struct Node {
    /// A top-level filter on optional variables.
    bool special = false;
    /// Triple patterns, and operators that count as leaves.
    std::vector<std::string> patterns;
    std::vector<std::string> filters;
    /// Those that its parent does not have.
    std::vector<std::string> newVariables;
    Span place;
    std::vector<Node> children;
  };
  struct Reason {
    std::string variable;
    std::string description;
    Span introduced, used;
  };

  StringRef fragment;
  /// Why it is not in a smaller fragment.
  std::optional<Reason> reason;
  std::vector<StringRef> leaves;
  std::vector<std::string> certain, possible;
  std::string algebra;
  /// One for each top-level UNION branch; none unless it is weakly well-designed.
  std::vector<Node> trees;
};

struct Explanations {
  /// The worst of the operations'.
  StringRef fragment;
  std::vector<Explanation> operations;
};

Expected<Explanations> explain(StringRef text, const Settings &settings);

void writeExplanationText(raw_ostream &out, const Explanations &explanations, StringRef text);

} // namespace sparql_tidy
