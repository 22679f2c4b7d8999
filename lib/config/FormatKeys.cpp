#include "config/FormatKeys.h"

#include "config/Settings.h"

namespace sparql_tidy {

Error setFormatOption(FormatOptions &options, StringRef key, StringRef value) {
  if (key == "keyword-case") {
    Expected<size_t> index = choose("the case of keywords", value, {"upper", "lower", "keep"});
    if (index)
      options.keywordCase = static_cast<KeywordCase>(*index);
    return index.takeError();
  }
  bool isIndent = key == "indent";
  StringRef word = isIndent ? "tab" : "off";
  unsigned most = isIndent ? FormatOptions::WidestIndent : FormatOptions::WidestPage;
  unsigned number = 0;
  if (value != word && (value.getAsInteger(10, number) || number == 0 || number > most))
    return failure("the " + key + " is a whole number from 1 to " + Twine(most) + " or '" + word +
                   "', not '" + value + "'");
  if (isIndent) {
    options.usesTabs = value == word;
    options.indentWidth = options.usesTabs ? options.tabWidth : number;
  } else {
    options.pageWidth = number;
  }
  return Error::success();
}

} // namespace sparql_tidy
