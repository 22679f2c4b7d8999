// Proving two texts equivalent by their spelling alone, whatever is in them.
#pragma once

#include "config/Settings.h"

namespace sparql_tidy {

enum class Likeness : uint8_t {
  None,
  /// They differ in how IRIs are abbreviated, in `$x` for `?x`, or in an optional WHERE or dot.
  SameTree,
  /// Only comments, layout and the case of keywords differ.
  SameTokens
};

/// Either text may be a template, have a vendor's syntax, or not parse.
Likeness likenessOf(StringRef left, const Settings &ofLeft, StringRef right,
                    const Settings &ofRight);

} // namespace sparql_tidy
