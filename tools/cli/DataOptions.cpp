#include "cli/DataOptions.h"

#include "io/DataStream.h"
#include "io/Files.h"
#include "support/Limits.h"

#include <ctime>

namespace sparql_tidy::cli {

std::string currentTime() {
  std::time_t now = std::time(nullptr);
  std::tm parts = {};
  char text[32];
  return {text, std::strftime(text, sizeof(text), "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &parts))};
}

static Expected<NamedText> readMaybeZipped(StringRef path) {
  StringRef name = io::withoutGzipEnding(path);
  if (name == path)
    return io::readData(path);
  Expected<std::string> text = io::readUnzipped(path, limits::DataBytes);
  if (!text)
    return text.takeError();
  return NamedText{io::displayName(name), std::move(*text)};
}

static Error addFile(StringRef path, std::string graph, std::vector<DataFile> &files) {
  Expected<NamedText> file = readMaybeZipped(path);
  if (file)
    files.push_back(
        {std::move(file->path), std::move(file->text), io::fileIri(path), std::move(graph)});
  return file.takeError();
}

Expected<std::vector<DataFile>> readDataFiles(const Arguments &arguments) {
  std::vector<DataFile> files;
  for (StringRef data : arguments.all("--data"))
    if (Error error = addFile(data, "", files))
      return error;
  for (StringRef named : arguments.all("--named")) {
    auto [iri, data] = named.rsplit('=');
    if (Error error = data.empty() ? addFile(named, io::fileIri(named), files)
                                   : addFile(data, iri.str(), files))
      return error;
  }
  return files;
}

Expected<endpoint::Duration> timeAllowed(const Arguments &arguments) {
  constexpr double Shortest = 0.1;
  constexpr double Longest = 86400;
  StringRef text = arguments.value("--time", "30");
  double seconds = 0;
  if (!llvm::to_float(text, seconds) || !(seconds >= Shortest && seconds <= Longest))
    return failure("--time takes a number of seconds from 0.1 to 86400, not '" + text + "'");
  return std::chrono::duration_cast<endpoint::Duration>(std::chrono::duration<double>(seconds));
}

} // namespace sparql_tidy::cli
