// The options of `format` by their names, as the configuration and the command line give them.
#pragma once

#include "support/Llvm.h"
#include "syntax/FormatOptions.h"

namespace sparql_tidy {

constexpr StringRef FormatKeys[] = {"indent", "width", "keyword-case"};

/// `key` is one of `FormatKeys`. An error says what `value` can be.
Error setFormatOption(FormatOptions &options, StringRef key, StringRef value);

} // namespace sparql_tidy
