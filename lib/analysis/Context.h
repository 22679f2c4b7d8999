#pragma once

#include "algebra/Query.h"

#include <deque>

namespace sparql_tidy {

/// What the rest of a query can see of a subpattern's answers. A pattern may be replaced by any
/// that looks the same in these respects.
struct Context {
  VarSet observed;
  bool duplicatesMatter = true;
  /// False inside SERVICE, LATERAL and EXISTS.
  bool rewritable = true;
  /// Observed at every level: the label service reads them.
  VarSet pinned = {};

  static Context of(const Operation &operation);
  /// The context of a child of `parent`, which is in this context.
  Context child(const Pattern *parent, size_t index) const;
};

/// One pattern of an operation, in its surroundings.
struct Site {
  const Pattern *pattern;
  /// Null for the root.
  const Site *parent;
  /// Which child of its parent it is; 0 for the pattern of an EXISTS.
  size_t index;
  Context context;
  /// Inside EXISTS: the variables that may come from outside.
  VarSet outer = {};
  bool isExistsBody = false;
  bool inExists = false;
  bool inService = false;

  const Pattern *parentPattern() const { return parent ? parent->pattern : nullptr; }
  bool isChildOf(Pattern::Kind kind) const {
    return parent && !isExistsBody && parent->pattern->kind == kind;
  }
};

/// Every pattern of `operation`, parents first and otherwise in the order of the text.
std::deque<Site> sitesOf(const Operation &operation, const Pattern *root);

} // namespace sparql_tidy
