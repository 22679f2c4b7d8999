// Well-designed and weakly well-designed patterns (Kaminski and Kostylev, Definitions 1 to 4).
#pragma once

#include "algebra/Pattern.h"

namespace sparql_tidy {

enum class Fragment : uint8_t { OptionalFree, WellDesigned, WeaklyWellDesigned, Neither };

StringRef fragmentName(Fragment fragment);

/// A variable that an OPTIONAL brings in and that is used outside that OPTIONAL.
struct Escape {
  enum Kind : uint8_t {
    // These leave a pattern weakly well-designed.
    LaterOptional,
    TopLevelFilter,
    // These do not.
    Join,
    PastParent,
    InnerFilter,
  };

  Kind kind;
  Term variable;
  Span introduced;
  Span used;

  /// Completes "?x is introduced by an OPTIONAL and ...".
  StringRef description() const;
};

struct Classification {
  Fragment fragment = Fragment::OptionalFree;
  /// The first escape of the worst sort; none for a well-designed pattern.
  std::optional<Escape> reason;
  /// The operators outside the papers' grammar, which counted as leaves.
  SmallVector<StringRef, 2> leaves;
};

/// A UNION counts as its worst branch. The inside of a leaf is classified by itself and counts too.
/// What BIND and MINUS read counts as read by a filter.
Classification classify(const Pattern *pattern, const TermTable &terms);

} // namespace sparql_tidy
