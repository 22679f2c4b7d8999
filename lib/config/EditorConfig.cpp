#include "config/EditorConfig.h"

#include "config/SectionGlob.h"

namespace sparql_tidy {

EditorConfig::EditorConfig(StringRef text) {
  for (StringRef line : llvm::split(text, '\n')) {
    line = line.trim();
    if (line.starts_with("#") || line.starts_with(";"))
      continue;
    if (line.starts_with("[") && line.ends_with("]")) {
      sections_.push_back({line.drop_front().drop_back().str(), {}});
    } else if (line.contains('=')) {
      auto [key, value] = line.split('=');
      if (!sections_.empty())
        sections_.back().properties[key.rtrim().lower()] = value.ltrim().lower();
      else if (key.rtrim().equals_insensitive("root"))
        isRoot_ = value.ltrim().equals_insensitive("true");
    }
  }
}

void EditorConfig::addProperties(StringRef path, Properties &properties) const {
  for (const Section &section : llvm::reverse(sections_))
    if (matchesSectionGlob(section.glob, path))
      for (const auto &entry : section.properties)
        properties.try_emplace(entry.first(), entry.second);
}

FormatOptions EditorConfig::formatOptions(const Properties &properties) {
  // "unset" is no number either, and so brings back the default.
  auto number = [&](StringRef key, unsigned most) -> std::optional<unsigned> {
    unsigned value = 0;
    if (!llvm::to_integer(properties.lookup(key), value, 10) || value == 0)
      return std::nullopt;
    return std::min(value, most);
  };
  FormatOptions options;
  options.usesTabs = properties.lookup("indent_style") == "tab";
  std::optional<unsigned> size = number("indent_size", FormatOptions::WidestIndent);
  options.tabWidth =
      number("tab_width", FormatOptions::WidestIndent).value_or(size.value_or(options.tabWidth));
  bool indentsByTab = options.usesTabs || properties.lookup("indent_size") == "tab";
  options.indentWidth = size.value_or(indentsByTab ? options.tabWidth : options.indentWidth);
  options.pageWidth =
      properties.lookup("max_line_length") == "off"
          ? 0
          : number("max_line_length", FormatOptions::WidestPage).value_or(options.pageWidth);
  return options;
}

} // namespace sparql_tidy
