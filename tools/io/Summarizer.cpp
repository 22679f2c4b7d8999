#include "io/Summarizer.h"

#include "io/Files.h"
#include "jobs/Summaries.h"
#include "rdf/Reader.h"
#include "summary/File.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/thread.h>
#include <llvm/Support/xxhash.h>

namespace sparql_tidy::io {

/// What tells a document's syntax, and tells it from other documents.
constexpr size_t DocumentStartBytes = size_t{1} << 20;

static uint64_t identityOf(StringRef text) {
  return llvm::xxh3_64bits(text.take_front(DocumentStartBytes));
}

/// Absent for a pipe, which can be read only once.
static std::optional<uint64_t> storedBytes(StringRef path) {
  llvm::sys::fs::file_status status;
  if (path == StandardInput || llvm::sys::fs::status(path, status) || !is_regular_file(status))
    return std::nullopt;
  return status.getSize();
}

std::string Summarizer::baseOf(StringRef path) const { return base.empty() ? fileIri(path) : base; }

StringRef Summarizer::nameOf(StringRef path) const {
  if (path == StandardInput)
    return inputName.empty() ? "<stdin>" : withoutGzipEnding(inputName);
  return withoutGzipEnding(path);
}

Error Summarizer::addShard(StringRef path, DataStream &stream) {
  StringRef text = stream.peek(limits::SummaryBytes);
  if (Error error = stream.takeError())
    return error;
  Expected<summary::Summary> shard = summary::readSummary(text);
  if (!merger_)
    merger_.emplace();
  if (Error error = shard ? merger_->add(*shard) : shard.takeError())
    return failure(displayName(path) + ": " + toString(std::move(error)));
  return Error::success();
}

Error Summarizer::addWhole(StringRef path, StringRef text, summary::Builder &builder) const {
  Expected<DecodedText> checked = decodeText(text);
  if (!checked)
    return failure(displayName(path) + ": " + toString(checked.takeError()));
  return addDocument({nameOf(path).str(), std::move(checked->utf8), baseOf(path)}, identityOf(text),
                     builder);
}

void Summarizer::reportProgress(const DataStream &stream) const {
  std::optional<double> share;
  if (allBytes_)
    share =
        static_cast<double>(doneBytes_ + stream.bytesRead()) / static_cast<double>(*allBytes_ + 1);
  progress(share, builder_->triples());
}

Error Summarizer::addStream(StringRef path, DataStream &stream) {
  StringRef start = stream.peek(DocumentStartBytes);
  RdfFormat format = guessFormat(nameOf(path), start);
  // Parsing and counting take about as long as each other, so each has a thread.
  summary::Batch parsed(identityOf(start)), counted(identityOf(start));
  std::optional<llvm::thread> counting;
  auto awaitCounting = [&] {
    if (counting)
      counting->join();
  };
  auto handOver = [&] {
    awaitCounting();
    reportProgress(stream);
    std::swap(parsed, counted);
    parsed.clear();
    counting.emplace([&] { builder_->add(counted); });
  };
  Error error = streamRdf([&] { return stream.next(); }, format, baseOf(path),
                          [&](const Statement &statement) {
                            parsed.add(statement.subject, statement.predicate, statement.object,
                                       statement.graph.has_value());
                            if (parsed.isFull())
                              handOver();
                          });
  awaitCounting();
  builder_->add(parsed);
  // A file that breaks off also fails to parse, but that is not the cause.
  if (Error cause = stream.takeError()) {
    llvm::consumeError(std::move(error));
    return cause;
  }
  if (!error)
    return Error::success();
  failed_ = path;
  return failure(displayName(path) + ": " + toString(std::move(error)));
}

Error Summarizer::addFile(StringRef path) {
  Expected<DataStream> stream = DataStream::open(path);
  if (!stream)
    return stream.takeError();
  reportProgress(*stream);
  if (summary::isSummaryFile(stream->peek(summary::FileSignature.size())))
    return addShard(path, *stream);
  StringRef text = stream->peek(wholeBytes_);
  if (Error error = stream->takeError())
    return error;
  uint64_t before = builder_->triples();
  if (Error error =
          stream->isAllRead() ? addWhole(path, text, *builder_) : addStream(path, *stream))
    return error;
  if (builder_->triples() == before)
    remarks.push_back(displayName(path) + ": there is no triple in it");
  return Error::success();
}

Error Summarizer::addAll(ArrayRef<std::string> paths) {
  builder_.emplace();
  merger_.reset();
  remarks.clear();
  doneBytes_ = 0;
  for (const std::string &path : paths) {
    if (Error error = addFile(path))
      return error;
    doneBytes_ += storedBytes(path).value_or(0);
  }
  return Error::success();
}

/// Whether a document that could not be streamed can be read whole.
bool Summarizer::needsMemory(StringRef path) const {
  Expected<std::string> text = readUnzipped(path, limits::WholeDocumentBytes - 1);
  summary::Builder trial;
  return !llvm::errorToBool(text ? addWhole(path, *text, trial) : text.takeError());
}

Expected<summary::Summary> Summarizer::summarize(ArrayRef<std::string> paths,
                                                 summary::Purpose purpose) {
  allBytes_ = 0;
  for (const std::string &path : paths) {
    std::optional<uint64_t> bytes = storedBytes(path);
    allBytes_ = allBytes_ && bytes ? std::optional(*allBytes_ + *bytes) : std::nullopt;
  }
  wholeBytes_ = DocumentStartBytes;
  if (Error error = addAll(paths)) {
    if (failed_.empty() || !allBytes_ || !needsMemory(failed_))
      return error;
    // What has been counted cannot be taken back, so it all starts again.
    llvm::consumeError(std::move(error));
    wholeBytes_ = limits::WholeDocumentBytes;
    if (Error again = addAll(paths))
      return again;
  }
  if (!merger_)
    return std::move(*builder_).finish(purpose);

  if (builder_->triples() > 0)
    llvm::cantFail(merger_->add(std::move(*builder_).finish(summary::Purpose::Shard)));
  if (merger_->splitsSubjects())
    remarks.emplace_back("the shards have subjects in common, so the summary cannot tell which "
                         "properties go with which class; split the data by subject");
  if (merger_->lacksLinks())
    remarks.emplace_back("a shard was summarised without --shard, or has too many links to keep, "
                         "so paths that cross shards are not counted");
  return std::move(*merger_).finish(purpose);
}

} // namespace sparql_tidy::io
