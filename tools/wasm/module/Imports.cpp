// What the host provides beyond WASI. A call gives the size of its result, or -1 if it has none.
#include "platform/Host.h"

#define IMPORT(name) extern "C" __attribute__((import_module("host"), import_name(name)))

IMPORT("z3_evaluate") int hostEvaluateZ3(const char *script, size_t size);
IMPORT("run_git") int hostRunGit(const char *words, size_t size);
IMPORT("take_result") void hostTakeResult(char *destination);

namespace sparql_tidy::host {

static std::optional<std::string> takeResult(int size) {
  if (size < 0)
    return std::nullopt;
  std::string result(size, '\0');
  hostTakeResult(result.data());
  return result;
}

std::optional<std::string> askZ3(StringRef script) {
  return takeResult(hostEvaluateZ3(script.data(), script.size()));
}

std::optional<GitReply> runGit(ArrayRef<StringRef> arguments) {
  std::string words;
  for (StringRef argument : arguments)
    words.append(argument).push_back('\0');
  std::optional<std::string> result = takeResult(hostRunGit(words.data(), words.size()));
  if (!result || result->empty())
    return std::nullopt;
  return GitReply{result->front() == 0, result->substr(1)};
}

} // namespace sparql_tidy::host
