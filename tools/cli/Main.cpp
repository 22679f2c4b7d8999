#include "cli/Commands.h"

#include <csignal>

int main(int count, const char **words) {
  // A closed pipe or a full quota must not stop the program halfway through fixing files.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  return sparql_tidy::cli::runCommandLine(llvm::ArrayRef(words, count).drop_front());
}
