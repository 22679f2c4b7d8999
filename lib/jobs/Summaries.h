#pragma once

#include "jobs/Evaluate.h"
#include "summary/Builder.h"

namespace sparql_tidy {

/// A file that `summarize` wrote, or a VoID description. An error starts with the file's name.
Expected<std::shared_ptr<const summary::Summary>> loadSummary(const DataFile &file);

/// Counts a document that is in memory. Unlike a stream, it may be in RDF 1.2.
Error addDocument(const DataFile &file, uint64_t identity, summary::Builder &builder);

/// The text of the summary of documents that are in memory.
Expected<std::string> summarize(ArrayRef<DataFile> files);

} // namespace sparql_tidy
