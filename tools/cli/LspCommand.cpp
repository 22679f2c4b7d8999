#include "cli/Commands.h"
#include "lsp/Server.h"

#include <unistd.h>

namespace sparql_tidy::cli {

Expected<int> runLsp(const Arguments &arguments) {
  Expected<host::Workspace> workspace = workspaceFor(arguments);
  if (!workspace)
    return workspace.takeError();
  host::LineReader input(STDIN_FILENO);
  return lsp::Server(std::move(*workspace), llvm::outs()).run(input);
}

} // namespace sparql_tidy::cli
