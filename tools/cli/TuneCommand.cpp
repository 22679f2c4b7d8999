#include "cli/Commands.h"
#include "cli/DataOptions.h"
#include "platform/ReplaceFile.h"
#include "support/Diff.h"
#include "support/Render.h"
#include "support/Text.h"
#include "tune/Race.h"
#include "tune/Table.h"

#include <future>

namespace sparql_tidy::cli {

/// The prover counts steps, not time, so it is told to stop when `time` is up.
static Expected<std::vector<Variant>> variantsWithin(const QueryFile &file, tune::Duration time) {
  constexpr size_t MostVariants = 32;
  std::atomic<bool> isLate = false;
  std::promise<void> done;
  std::thread alarm([&, finished = done.get_future()] {
    isLate = finished.wait_for(time) == std::future_status::timeout;
  });
  Settings settings = file.settings;
  settings.cancelled = &isLate;
  Expected<std::vector<Variant>> variants = variantsOf(file.text, settings, MostVariants);
  done.set_value();
  alarm.join();
  return variants;
}

/// Each run, and before a variant's first the patch that makes it.
static void traceRuns(tune::Entry &entry) {
  entry.beforeRun = [original = entry.query](const tune::Entrant &entrant, tune::Duration) {
    if (entrant.runs > 0 || entrant.text == original)
      return;
    constexpr size_t HeaderLines = 2;
    llvm::errs() << "variant: " << printable(entrant.label) << '\n';
    std::string patch = unifiedDiff("", original, entrant.text);
    for (StringRef line : llvm::drop_begin(llvm::split(patch, '\n'), HeaderLines))
      if (line.find_first_of("+- ") == 0)
        llvm::errs() << "  " << printable(line.rtrim('\r')) << '\n';
  };
  entry.afterRun = [](const tune::Entrant &entrant, const endpoint::Reply &reply) {
    llvm::errs() << "run: " << printable(entrant.label) << ", " << tune::durationText(reply.time)
                 << (reply.problem.empty() ? "" : ", ") << reply.problem << '\n';
  };
}

static void showRunsInOneLine(tune::Entry &entry) {
  entry.beforeRun = [](const tune::Entrant &entrant, tune::Duration left) {
    // A line that wraps could not be erased.
    constexpr size_t LongestLabel = 50;
    llvm::errs() << "\r\x1b[K" << std::chrono::ceil<std::chrono::seconds>(left).count()
                 << " s left, running: " << printable(firstCharacters(entrant.label, LongestLabel));
  };
}

Expected<int> runTune(const Arguments &arguments) {
  StringRef path = arguments.operands[0];
  if (!arguments.has("--endpoint"))
    return failure("tune needs --endpoint URL");
  if (arguments.has("--in-place") && path == io::StandardInput)
    return failure("--in-place needs a file");
  Expected<tune::Duration> time = timeAllowed(arguments);
  if (!time)
    return time.takeError();
  Expected<QueryFile> file = QueryFile::read(path, arguments);
  if (!file)
    return file.takeError();
  Expected<Repeatability> repeatability = repeatabilityOf(file->text, file->settings);
  if (!repeatability)
    return file->explain(repeatability.takeError());
  Expected<endpoint::Client> client = endpoint::Client::open(arguments.value("--endpoint"));
  if (!client)
    return client.takeError();
  if (arguments.has("--allow-service"))
    client->federation = endpoint::Federation::Allowed;

  tune::Entry entry{file->text, std::move(*repeatability),
                    [&] { return variantsWithin(*file, *time / 4); }, *time};
  bool showsProgress = llvm::errs().is_displayed() && !arguments.has("--trace");
  if (arguments.has("--trace"))
    traceRuns(entry);
  if (showsProgress)
    showRunsInOneLine(entry);
  Expected<tune::Standings> standings = tune::race(entry, *client);
  if (showsProgress)
    llvm::errs() << "\r\x1b[K";
  if (!standings)
    return standings.takeError();
  tune::writeStandings(llvm::errs(), *standings);

  const std::string &winner = standings->winner().text;
  if (arguments.has("--diff"))
    llvm::outs() << unifiedDiff(file->path, file->text, winner);
  else if (!arguments.has("--in-place"))
    llvm::outs() << winner;
  if (arguments.has("--in-place") && winner != file->text)
    if (Error error = replaceFile(path, encodeText(winner, file->encoding)))
      return error;
  return 0;
}

} // namespace sparql_tidy::cli
