// The command line, as a table from which parsing, help, the manual page and completions all come.
#pragma once

#include "support/Llvm.h"

namespace sparql_tidy::cli {

struct Option {
  StringRef name;
  /// What its value is called, or its choices with "|" between them; empty for a flag.
  StringRef value;
  StringRef help;

  SmallVector<StringRef> choices() const;
};

class Arguments;

struct Command {
  StringRef name;
  StringRef operands;
  unsigned fewest, most;
  StringRef summary;
  /// Names of options, with spaces between them.
  StringRef optionNames;
  ArrayRef<Option> ownOptions;
  StringRef examples;
  /// Gives the exit status; an error means status 2.
  Expected<int> (*run)(const Arguments &);

  SmallVector<const Option *, 16> options() const;
};

ArrayRef<Command> commands();
/// Options that several commands take.
ArrayRef<Option> commonOptions();

class Arguments {
public:
  static Expected<Arguments> parse(const Command &command, ArrayRef<const char *> words);

  bool has(StringRef option) const { return !all(option).empty(); }
  /// The last value given.
  StringRef value(StringRef option, StringRef absent = {}) const;
  SmallVector<StringRef, 2> all(StringRef option) const;
  Expected<uint64_t> number(StringRef option, uint64_t absent, uint64_t least = 1) const;

  SmallVector<StringRef, 2> operands;
  /// As they were given.
  ArrayRef<const char *> words;

private:
  SmallVector<std::pair<StringRef, StringRef>> given_;
};

void writeOverview(raw_ostream &out);
void writeHelp(raw_ostream &out, const Command &command);

} // namespace sparql_tidy::cli
