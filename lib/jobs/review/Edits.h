// What a change did to the text of a query, in its author's terms.
#pragma once

#include "config/Settings.h"

namespace sparql_tidy {

struct Edits {
  /// Short sentences in plain text. There is at least one unless the two have the same tree.
  std::vector<std::string> lines;
  /// The columns of SELECT differ in their names or their order. Two `*` have no order.
  bool changesHeader = false;
  /// The ORDER BY of some subquery was added, dropped or changed.
  bool changesInnerOrder = false;
};

/// It describes, and proves nothing. Either text may be a template, or not parse.
Edits editsBetween(StringRef before, const Settings &ofBefore, StringRef after,
                   const Settings &ofAfter);

} // namespace sparql_tidy
