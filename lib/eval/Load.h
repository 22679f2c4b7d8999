#pragma once

#include "algebra/Algebra.h"
#include "rdf/Reader.h"

namespace sparql_tidy {

/// Reads a document in any of the formats of `RdfFormat`, RDF 1.2 included. `name` suggests the
/// format and starts any error.
Error loadRdf(StringRef name, StringRef text, StringRef base, Algebra &algebra,
              std::vector<Quad> &quads);

} // namespace sparql_tidy
