// `.editorconfig` files, by the specification at https://spec.editorconfig.org.
#pragma once

#include "support/Llvm.h"
#include "syntax/FormatOptions.h"

#include <llvm/ADT/StringMap.h>

namespace sparql_tidy {

constexpr StringRef EditorConfigName = ".editorconfig";

/// The file belongs to all of a project's tools, so what is not understood in it is passed over.
class EditorConfig {
public:
  /// Keys and values in lower case.
  using Properties = llvm::StringMap<std::string>;

  explicit EditorConfig(StringRef text);

  /// Whether the files of the folders above do not count.
  bool isRoot() const { return isRoot_; }
  /// Adds what it says of `path`, which is relative to its folder. A key that a nearer file has set
  /// keeps its value.
  void addProperties(StringRef path, Properties &properties) const;

  static FormatOptions formatOptions(const Properties &properties);

private:
  struct Section {
    std::string glob;
    Properties properties;
  };
  std::vector<Section> sections_;
  bool isRoot_ = false;
};

} // namespace sparql_tidy
