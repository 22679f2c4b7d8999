// Containment of unions of conjunctive queries under SHI.
#pragma once

#include "schema/Conjunctive.h"
#include "schema/Module.h"
#include "support/Budget.h"

namespace sparql_tidy::schema {

struct Containment {
  enum Kind : uint8_t { Holds, Fails, Undecided };
  Kind kind;
  /// If it fails: a model of the module, whose variables and unnamed nodes are IRIs that start with
  /// `madeUp`.
  std::vector<Triple> model = {};
};

/// Whether, in every model, each match of `left` agrees on `selected` with a match of one of
/// `right`.
///
/// The left is frozen into facts. Each query on the right is rolled up into class expressions, with
/// a class of its own for each frozen term, and denied. This is complete unless hidden variables on
/// the right form a cycle.
Containment isContained(ArrayRef<Triple> left, ArrayRef<std::vector<Triple>> right,
                        const VarSet &selected, Module &module, StringRef madeUp, Budget &budget);

} // namespace sparql_tidy::schema
