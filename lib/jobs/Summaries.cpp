#include "jobs/Summaries.h"

#include "eval/Load.h"
#include "summary/File.h"
#include "summary/Shapes.h"
#include "summary/Void.h"

namespace sparql_tidy {

static Error withQuadsOf(const DataFile &file, function_ref<void(ArrayRef<Quad>)> use) {
  Algebra algebra;
  std::vector<Quad> quads;
  if (Error error = loadRdf(file.name, file.text, file.base, algebra, quads))
    return error;
  use(quads);
  return Error::success();
}

/// A file that has both VoID's counts and shapes is read for its counts.
static Expected<summary::Summary> readDescription(ArrayRef<Quad> quads) {
  Expected<summary::Summary> counted = summary::readVoid(quads);
  if (counted || !summary::hasShapes(quads))
    return counted;
  llvm::consumeError(counted.takeError());
  return summary::readShapes(quads);
}

Expected<std::shared_ptr<const summary::Summary>> loadSummary(const DataFile &file) {
  std::optional<Expected<summary::Summary>> read;
  if (summary::isSummaryFile(file.text))
    read = summary::readSummary(file.text);
  else if (Error error =
               withQuadsOf(file, [&](ArrayRef<Quad> quads) { read = readDescription(quads); }))
    return failure(
        toString(std::move(error)) +
        "; a summary is a file that 'summarize' wrote, or a VoID description, or SHACL shapes");
  if (!*read)
    return failure(file.name + ": " + toString(read->takeError()));
  return std::make_shared<const summary::Summary>(std::move(**read));
}

Error addDocument(const DataFile &file, uint64_t identity, summary::Builder &builder) {
  return withQuadsOf(file, [&](ArrayRef<Quad> quads) {
    summary::Batch batch(identity);
    for (const auto &[triple, graph] : quads) {
      batch.add(*triple[0], *triple[1], *triple[2], graph != nullptr);
      if (batch.isFull()) {
        builder.add(batch);
        batch.clear();
      }
    }
    builder.add(batch);
  });
}

Expected<std::string> summarize(ArrayRef<DataFile> files) {
  summary::Builder builder;
  for (auto [index, file] : llvm::enumerate(files))
    if (Error error = addDocument(file, index, builder))
      return error;
  return summary::writeSummary(std::move(builder).finish(summary::Purpose::Use));
}

} // namespace sparql_tidy
