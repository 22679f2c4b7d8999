// What changed in a text whose clauses do not tell, and how changed text is quoted.
#pragma once

#include "config/Settings.h"

namespace sparql_tidy {

/// One line for each stretch of tokens that differs.
std::vector<std::string> tokenEdits(StringRef before, const Settings &ofBefore, StringRef after,
                                    const Settings &ofAfter);

/// On one line, and cut if it is long.
std::string excerptOf(StringRef text);
/// "x is now y", cut so that the first difference shows.
std::string isNow(StringRef before, StringRef after);

} // namespace sparql_tidy
