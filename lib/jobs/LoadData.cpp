#include "jobs/LoadData.h"

#include "eval/Load.h"

namespace sparql_tidy {

Expected<std::vector<Quad>> loadData(ArrayRef<DataFile> files, Algebra &algebra) {
  std::vector<Quad> quads;
  for (const DataFile &file : files) {
    size_t before = quads.size();
    if (Error error = loadRdf(file.name, file.text, file.base, algebra, quads))
      return error;
    for (Quad &quad : llvm::drop_begin(quads, before))
      if (!quad.graph && !file.graph.empty())
        quad.graph = algebra.terms.iri(file.graph);
  }
  return quads;
}

} // namespace sparql_tidy
