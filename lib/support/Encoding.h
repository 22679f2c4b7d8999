#pragma once

#include "support/Llvm.h"

namespace sparql_tidy {

struct Encoding {
  enum Form : uint8_t { Utf8, Utf16Little, Utf16Big };
  Form form = Utf8;
  bool byteOrderMark = false;
};

struct DecodedText {
  std::string utf8;
  Encoding encoding;
};

/// Decodes UTF-8 or UTF-16. A legacy code page is ambiguous, so it is an error, with its place.
Expected<DecodedText> decodeText(StringRef bytes);
std::string encodeText(StringRef utf8, Encoding encoding);

} // namespace sparql_tidy
