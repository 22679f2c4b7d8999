// What the host calls. docs/architecture.md describes the contract.
#include "batch/Batch.h"
#include "cli/Commands.h"
#include "lsp/Server.h"

#include <cstdlib>
#include <unistd.h>

#define EXPORT(name) extern "C" __attribute__((export_name(name)))

namespace sparql_tidy {

static std::optional<lsp::Server> languageServer;
static bool isStartingServer = false;

/// WASI suggests no size for a buffer, and LLVM would then call the host for every word.
static void bufferOutput() {
  constexpr size_t Bytes = 1 << 16;
  if (llvm::outs().GetBufferSize() == 0 && !llvm::outs().is_displayed())
    llvm::outs().SetBufferSize(Bytes);
}

/// WASI has no current folder, so libc keeps one. Without the variable it is the root.
static void enterCurrentFolder() {
  if (const char *folder = std::getenv("PWD"))
    chdir(folder);
}

/// Words that each end with a zero.
static void appendWords(StringRef text, std::vector<const char *> &words) {
  for (size_t end; (end = text.find('\0')) != StringRef::npos; text = text.drop_front(end + 1))
    words.push_back(text.data());
}

Expected<int> cli::runLsp(const Arguments &arguments) {
  if (!isStartingServer)
    return failure("the host of this build starts the language server, with lsp_start");
  Expected<io::Workspace> workspace = workspaceFor(arguments);
  if (!workspace)
    return workspace.takeError();
  languageServer.emplace(std::move(*workspace), llvm::outs(), std::nullopt);
  return 0;
}

Expected<int> cli::runTune(const Arguments & /*arguments*/) {
  return failure("the WebAssembly build cannot ask an endpoint; 'tune' needs the native program");
}

EXPORT("allocate") void *allocateForHost(size_t size) { return std::malloc(size + 1); }

EXPORT("release") void releaseForHost(void *memory) { std::free(memory); }

EXPORT("run_command") int runCommand(const char *text, size_t size) {
  enterCurrentFolder();
  bufferOutput();
  std::vector<const char *> words;
  appendWords({text, size}, words);
  return cli::runCommandLine(words);
}

EXPORT("batch_line") void serveBatchLine(const char *text, size_t size) {
  static BatchSession session{Settings()};
  bufferOutput();
  llvm::outs() << (size > limits::MessageBytes ? errorReply("the line is longer than the limit")
                                               : session.serve({text, size}))
               << '\n';
  llvm::outs().flush();
}

EXPORT("lsp_start") int startServer(const char *text, size_t size) {
  enterCurrentFolder();
  bufferOutput();
  // The options may point into the words for as long as the server lives.
  static std::string lasting;
  languageServer.reset();
  lasting.assign(text, size);
  std::vector<const char *> words{"lsp"};
  appendWords(lasting, words);
  isStartingServer = true;
  int status = cli::runCommandLine(words);
  isStartingServer = false;
  return status;
}

EXPORT("lsp_receive") int receiveMessage(const char *text, size_t size) {
  // Only a request for help starts well and leaves no server.
  if (!languageServer)
    return 0;
  std::optional<int> status =
      size > limits::MessageBytes
          ? languageServer->receive(failure("the message is larger than the limit"))
          : languageServer->receive(parseJson({text, size}));
  if (status)
    languageServer.reset();
  return status.value_or(-1);
}

EXPORT("lsp_work") int workOnOneTask() {
  return languageServer && languageServer->worker().runOne();
}

} // namespace sparql_tidy
