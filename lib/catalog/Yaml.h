// Strict reading of YAML: unknown keys, repeated keys and wrong types are errors with a line.
#pragma once

#include "support/Llvm.h"

#include <llvm/Support/StringSaver.h>

namespace sparql_tidy {

struct YamlNode {
  enum Kind : uint8_t { Null, Scalar, List, Map };

  Kind kind = Null;
  unsigned line = 1;
  StringRef text = {};
  /// For a value in a map: its key, and the key's line.
  StringRef key = {};
  unsigned keyLine = 1;
  ArrayRef<YamlNode> items = {};
};

/// One file. The accessors keep the first error and go on with a neutral value, so that a reader
/// can be written straight through and ask `takeError` at the end. Strings live in `arena`.
class YamlFile {
public:
  YamlFile(StringRef path, StringRef text, Arena &arena);

  const YamlNode &root() const { return root_; }
  StringRef path() const { return path_; }
  Arena &arena() { return arena_; }

  ArrayRef<YamlNode> entries(const YamlNode &map);
  void allowKeys(const YamlNode &map, ArrayRef<StringRef> keys);
  /// A null node if the key is absent.
  static YamlNode find(const YamlNode &map, StringRef key);
  YamlNode require(const YamlNode &map, StringRef key);
  /// A lone scalar counts as a list of one.
  ArrayRef<YamlNode> list(const YamlNode &node);
  StringRef string(const YamlNode &node);
  ArrayRef<StringRef> strings(const YamlNode &node);
  StringRef oneOf(const YamlNode &node, ArrayRef<StringRef> options);
  bool boolean(const YamlNode &node, bool absent);
  uint64_t number(const YamlNode &node, uint64_t absent);
  /// Checks the optional `version` key of the root.
  void checkVersion(unsigned newest);

  void fail(unsigned line, const Twine &message);
  Error takeError();

private:
  StringRef path_;
  Arena &arena_;
  YamlNode root_;
  std::string error_;
};

} // namespace sparql_tidy
