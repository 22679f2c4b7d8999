#pragma once

#include "algebra/Algebra.h"
#include "jobs/Evaluate.h"
#include "rdf/Dataset.h"

namespace sparql_tidy {

Expected<std::vector<Quad>> loadData(ArrayRef<DataFile> files, Algebra &algebra);

} // namespace sparql_tidy
