#include "cli/Commands.h"

namespace sparql_tidy::cli {

static bool asksForHelp(StringRef word) { return word == "--help" || word == "-h"; }

static Expected<int> dispatch(ArrayRef<const char *> words) {
  if (words.empty()) {
    writeOverview(llvm::errs());
    return 2;
  }
  StringRef first = words.front();
  if (first == "--version" || first == "-V") {
    llvm::outs() << "sparql-tidy " << productVersion() << '\n';
    return 0;
  }
  bool wantsHelp = first == "help" || asksForHelp(first);
  if (wantsHelp && (words = words.drop_front()).empty()) {
    writeOverview(llvm::outs());
    return 0;
  }
  Expected<size_t> index = choose("command", words.front(), namesOf(commands()));
  if (!index)
    return index.takeError();
  const Command &command = commands()[*index];
  if (wantsHelp ||
      llvm::any_of(words.take_until([](StringRef word) { return word == "--"; }), asksForHelp)) {
    writeHelp(llvm::outs(), command);
    return 0;
  }
  Expected<Arguments> arguments = Arguments::parse(command, words.drop_front());
  if (!arguments)
    return arguments.takeError();
  arguments->words = words.drop_front();
  return command.run(*arguments);
}

int runCommandLine(ArrayRef<const char *> words) {
  Expected<int> status = dispatch(words);
  int code = status ? *status : 2;
  llvm::outs().flush();
  if (!status)
    complain(toString(status.takeError()));
  if (std::error_code problem = llvm::outs().error()) {
    if (problem != std::errc::broken_pipe)
      complain("cannot write the output: " + problem.message());
    code = 2;
  }
  llvm::outs().clear_error();
  llvm::errs().clear_error();
  return code;
}

} // namespace sparql_tidy::cli
