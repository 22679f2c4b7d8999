#pragma once

#include "verify/refute/Refuter.h"

namespace sparql_tidy::verify {

/// `quads` were made for the patterns of `claim`. These are the datasets worth trying once they are
/// where FROM and FROM NAMED will find them, and once DESCRIBE has something to say.
std::vector<std::vector<Quad>> placementsOf(std::vector<Quad> quads, const Claim &claim,
                                            TermTable &terms);

} // namespace sparql_tidy::verify
