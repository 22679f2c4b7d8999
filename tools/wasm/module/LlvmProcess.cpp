// What LLVM's streams and allocators ask of a process.
#include <llvm/Support/Debug.h>
#include <llvm/Support/ErrorHandling.h>
#include <llvm/Support/Process.h>
#include <llvm/Support/Program.h>
#include <llvm/Support/Signals.h>

#include <climits>
#include <cstdlib>
#include <unistd.h>

namespace llvm {

/// The host sees a trap, and starts again with a new instance.
void report_fatal_error(const char *reason, bool /*diagnose*/) {
  ::write(STDERR_FILENO, reason, std::strlen(reason));
  ::write(STDERR_FILENO, "\n", 1);
  std::abort();
}
void report_fatal_error(const Twine &reason, bool) { report_fatal_error(reason.str().c_str()); }
void report_bad_alloc_error(const char *reason, bool) { report_fatal_error(reason); }

raw_ostream &dbgs() { return errs(); }

namespace sys {

std::error_code ChangeStdoutMode(fs::OpenFlags /*flags*/) { return {}; }

Expected<unsigned> Process::getPageSize() { return PAGESIZE; }

std::error_code Process::SafelyCloseFileDescriptor(int file) {
  return ::close(file) < 0 ? errnoAsErrorCode() : std::error_code();
}

void CallOneShotPipeSignalHandler() {}

bool Process::FileDescriptorIsDisplayed(int file) { return ::isatty(file); }
bool Process::FileDescriptorHasColors(int file) { return ::isatty(file); }
bool Process::ColorNeedsFlush() { return false; }
const char *Process::OutputBold(bool /*isBackground*/) { return "\033[1m"; }
const char *Process::OutputReverse() { return "\033[7m"; }
const char *Process::ResetColor() { return "\033[0m"; }

const char *Process::OutputColor(char colour, bool isBold, bool isBackground) {
  constexpr int Foreground = 30, Background = 40, Bright = 60;
  static std::string code;
  int number = (isBackground ? Background : Foreground) + (colour & 7) + (colour & 8 ? Bright : 0);
  code = (isBold ? "\033[0;1;" : "\033[0;") + std::to_string(number) + "m";
  return code.c_str();
}

} // namespace sys
} // namespace llvm
