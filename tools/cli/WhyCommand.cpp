#include "cli/Commands.h"
#include "cli/DataOptions.h"
#include "endpoint/EndpointProber.h"
#include "io/Repository.h"
#include "jobs/why/Why.h"
#include "report/FindingFormats.h"
#include "support/Render.h"
#include "support/Text.h"

namespace sparql_tidy::cli {

static Expected<why::Inquest> inquestOnFiles(QueryFile &file, const Arguments &arguments) {
  Expected<std::vector<DataFile>> data = readDataFiles(arguments);
  if (!data)
    return data.takeError();
  if (file.settings.base.empty())
    file.settings.base = io::fileIri(arguments.operands[0]);
  return why::askData(file.text, *data, file.settings, currentTime());
}

static Expected<why::Inquest> inquestOnEndpoint(const QueryFile &file, const Arguments &arguments) {
  Expected<endpoint::Duration> time = timeAllowed(arguments);
  if (!time)
    return time.takeError();
  Expected<endpoint::Client> client = endpoint::Client::open(arguments.value("--endpoint"));
  if (!client)
    return client.takeError();
  if (arguments.has("--allow-service"))
    client->federation = endpoint::Federation::Allowed;
  endpoint::EndpointProber prober(*client, *time);
  if (arguments.has("--trace"))
    prober.beforeProbe = [](StringRef query) {
      llvm::errs() << "probe: " << printable(query) << '\n';
    };
  Expected<why::Inquest> inquest = why::askProber(file.text, prober, file.settings);
  if (inquest && prober.failed > 0 && prober.failed == inquest->probes)
    return failure(client->name() + " answers no probe: " + prober.firstProblem);
  if (!prober.firstProblem.empty())
    complain("a probe had no result: " + prober.firstProblem);
  if (prober.givenUp > 0)
    complain(counted(prober.givenUp, "request") + " given up; the endpoint may still be at work");
  return inquest;
}

Expected<int> runWhy(const Arguments &arguments) {
  bool hasFiles = arguments.has("--data") || arguments.has("--named");
  if (hasFiles == arguments.has("--endpoint"))
    return failure("why needs either --data FILE or --endpoint URL");
  for (StringRef option : {"--time", "--allow-service", "--trace"})
    if (hasFiles && arguments.has(option))
      return failure(option + " goes with --endpoint; the work on files is bounded by --budget");
  Expected<QueryFile> file = QueryFile::read(arguments.operands[0], arguments);
  if (!file)
    return file.takeError();
  Expected<why::Inquest> inquest =
      hasFiles ? inquestOnFiles(*file, arguments) : inquestOnEndpoint(*file, arguments);
  if (!inquest)
    return file->explain(inquest.takeError());

  CheckedFile checked{file->path, file->text, std::move(inquest->findings), file->encoding};
  if (arguments.operands[0] != io::StandardInput)
    checked.repositoryPath = io::pathInRepository(file->path);
  findNamed(findingFormats(), arguments.value("--format", "text"))
      ->write(llvm::outs(), {checked, usesColour(llvm::outs())});
  llvm::outs().flush();
  static constexpr StringRef Outcomes[] = {"no answers", "the query has answers", "not known"};
  llvm::errs() << Outcomes[inquest->outcome] << "; " << counted(inquest->probes, "probe");
  if (inquest->undecided > 0)
    llvm::errs() << ", and " << counted(inquest->undecided, "question") << " left open";
  llvm::errs() << '\n';
  return 0;
}

} // namespace sparql_tidy::cli
