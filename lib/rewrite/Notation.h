// The notation of structural rules, as docs/writing-rules.md describes it.
#pragma once

#include "catalog/Catalog.h"

namespace sparql_tidy::rewrite {

/// What a name in a rule stands for.
enum class Sort : uint8_t { Pattern, Conditions, Term, Expression };

struct Shape {
  enum Kind : uint8_t {
    Name,
    Join,
    Optional,
    Minus,
    Union,
    Filter,
    Extend,
    Graph,
    /// The empty group, or no condition.
    True,
    // Only in a replacement.
    /// A pattern without its trailing OPTIONALs.
    Mandatory,
    And,
    NotExists,
  };

  Kind kind = Name;
  /// Of a name: its place in `Case::names`.
  unsigned name = 0;
  std::vector<Shape> parts = {};
};

/// A set of variables.
struct SetTerm {
  enum Kind : uint8_t { Vars, Certain, Observed, Nothing, Plus, Less, Shared };

  Kind kind = Nothing;
  Shape subject = {};
  std::vector<SetTerm> parts = {};
};

struct Guard {
  enum Kind : uint8_t {
    Subset,
    Pure,
    DuplicateFree,
    Copyable,
    Selective,
    Small,
    HasOptional,
    DuplicatesUnseen,
  };

  Kind kind = Subset;
  bool negated = false;
  Shape subject = {};
  SetTerm inner = {}, outer = {};
};

struct Case {
  std::vector<std::pair<StringRef, Sort>> names;
  Shape match, replace;
  std::vector<Guard> when, worth;
};

Expected<Case> parseCase(const RuleCase &text, StringRef file);

} // namespace sparql_tidy::rewrite
