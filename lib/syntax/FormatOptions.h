#pragma once

#include <cstdint>

namespace sparql_tidy {

enum class KeywordCase : uint8_t { Upper, Lower, Keep };

/// The choices that `format` leaves to a project. Widths are in columns.
struct FormatOptions {
  static constexpr unsigned WidestIndent = 16;
  static constexpr unsigned WidestPage = 1000;

  unsigned indentWidth = 2;
  /// Tabs fill as much of an indentation as they can, and spaces the rest.
  bool usesTabs = false;
  unsigned tabWidth = 4;
  /// Zero if lines are never wrapped.
  unsigned pageWidth = 100;
  KeywordCase keywordCase = KeywordCase::Upper;
};

} // namespace sparql_tidy
