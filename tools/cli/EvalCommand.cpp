#include "cli/Commands.h"
#include "cli/DataOptions.h"

namespace sparql_tidy::cli {

Expected<int> runEval(const Arguments &arguments) {
  StringRef path = arguments.operands[0];
  Expected<QueryFile> file = QueryFile::read(path, arguments);
  if (!file)
    return file.takeError();
  if (file->settings.base.empty())
    file->settings.base = io::fileIri(path);
  Evaluation evaluation;
  evaluation.now = currentTime();
  evaluation.format = static_cast<Evaluation::Format>(llvm::cantFail(
      choose("", arguments.value("--format", "table"), {"table", "csv", "tsv", "json"})));
  evaluation.answers = static_cast<Evaluation::Kept>(llvm::cantFail(
      choose("", arguments.value("--answers", "all"), {"all", "maximal", "certain"})));
  evaluation.partial = arguments.has("--is-part");
  if (evaluation.partial || arguments.has("--is-answer"))
    evaluation.mapping = arguments.value(evaluation.partial ? "--is-part" : "--is-answer");
  if (Error error = readDataFiles(arguments).moveInto(evaluation.data))
    return error;
  Expected<std::vector<std::string>> remarks =
      evaluate(file->text, evaluation, file->settings, llvm::outs());
  if (!remarks)
    return file->explain(remarks.takeError());
  llvm::for_each(*remarks, complain);
  return 0;
}

} // namespace sparql_tidy::cli
