#pragma once

#include "support/Llvm.h"
#include "support/Random.h"

namespace sparql_tidy::verify {

/// A random text that the regular expression `pattern` is likely to match. It is only a guess: it
/// is ASCII, and heeds neither anchors, look-arounds nor back-references.
std::string textMatching(StringRef pattern, Random &random);

} // namespace sparql_tidy::verify
