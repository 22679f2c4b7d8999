#include "support/Diagnostic.h"

namespace sparql_tidy {

static constexpr StringRef SeverityNames[] = {"hint", "info", "warning", "error"};

StringRef severityName(Severity severity) { return SeverityNames[static_cast<size_t>(severity)]; }

std::optional<Severity> parseSeverity(StringRef name) {
  const StringRef *found = llvm::find(SeverityNames, name);
  if (found == std::end(SeverityNames))
    return std::nullopt;
  return static_cast<Severity>(found - SeverityNames);
}

void sortByPlace(Diagnostics &diagnostics) {
  llvm::stable_sort(diagnostics, [](const Diagnostic &a, const Diagnostic &b) {
    return a.span.begin < b.span.begin;
  });
}

} // namespace sparql_tidy
