#include "catalog/Yaml.h"

#include "support/Encoding.h"
#include "support/Limits.h"
#include "support/Text.h"

#include <llvm/ADT/StringSet.h>
#include <yaml-cpp/yaml.h>

namespace sparql_tidy {
namespace {

/// Copies yaml-cpp's graph into a tree. Aliases are expanded, so the nodes are counted.
class TreeCopier {
public:
  explicit TreeCopier(YamlFile &file) : file_(file) {}

  YamlNode copy(const YAML::Node &source, unsigned depth) {
    YamlNode node{.line = static_cast<unsigned>(std::max(source.Mark().line, 0)) + 1};
    if (++count_ > limits::YamlNodes || depth > limits::Nesting) {
      file_.fail(node.line, "too large or too deeply nested once its aliases are expanded");
      count_ = limits::YamlNodes;
      return node;
    }
    if (source.IsScalar()) {
      node.kind = YamlNode::Scalar;
      auto [slot, added] = scalars_.try_emplace(&source.Scalar());
      if (added)
        slot->second = StringRef(source.Scalar()).copy(file_.arena());
      node.text = slot->second;
    } else if (source.IsSequence() || source.IsMap()) {
      node.kind = source.IsMap() ? YamlNode::Map : YamlNode::List;
      node.items = copyItems(source, depth + 1);
    }
    return node;
  }

private:
  ArrayRef<YamlNode> copyItems(const YAML::Node &source, unsigned depth) {
    SmallVector<YamlNode> items;
    llvm::StringSet<> keys;
    for (const auto &item : source) {
      items.push_back(copy(source.IsMap() ? item.second : item, depth));
      if (!source.IsMap())
        continue;
      YamlNode key = copy(item.first, depth);
      YamlNode &value = items.back();
      value.key = file_.string(key);
      value.keyLine = key.line;
      if (value.kind == YamlNode::Null)
        value.line = key.line;
      if (!keys.insert(key.text).second)
        file_.fail(key.line, "the key '" + key.text + "' is repeated");
    }
    return copyTo<YamlNode>(file_.arena(), items);
  }

  YamlFile &file_;
  size_t count_ = 0;
  DenseMap<const std::string *, StringRef> scalars_;
};

std::string choicesFor(StringRef word, ArrayRef<StringRef> options) {
  std::string suggestion = didYouMean(word, options);
  if (!suggestion.empty() || options.size() > 16)
    return suggestion;
  return "; expected one of: " + llvm::join(options, ", ");
}

} // namespace

YamlFile::YamlFile(StringRef path, StringRef text, Arena &arena)
    : path_(path.copy(arena)), arena_(arena) {
  Expected<DecodedText> decoded = decodeText(text);
  if (!decoded) {
    error_ = (path + ": " + toString(decoded.takeError())).str();
    return;
  }
  // yaml-cpp does not take a lone CR for a line ending.
  std::string &utf8 = decoded->utf8;
  for (size_t at = utf8.find('\r'); at != std::string::npos; at = utf8.find('\r', at + 1))
    if (utf8[at + 1] != '\n')
      utf8[at] = '\n';
  try {
    root_ = TreeCopier(*this).copy(YAML::Load(utf8), 0);
  } catch (const YAML::Exception &problem) {
    fail(std::max(problem.mark.line, 0) + 1, "not valid YAML: " + problem.msg);
  }
}

void YamlFile::fail(unsigned line, const Twine &message) {
  if (error_.empty())
    error_ = (path_ + ":" + Twine(line) + ": " + message).str();
}

Error YamlFile::takeError() { return error_.empty() ? Error::success() : failure(error_); }

static std::string subjectOf(const YamlNode &node) {
  return node.key.empty() ? "this" : ("'" + node.key + "'").str();
}

ArrayRef<YamlNode> YamlFile::entries(const YamlNode &map) {
  if (map.kind != YamlNode::Map) {
    if (map.kind != YamlNode::Null)
      fail(map.line, subjectOf(map) + " must be a map of 'key: value' lines");
    return {};
  }
  return map.items;
}

void YamlFile::allowKeys(const YamlNode &map, ArrayRef<StringRef> keys) {
  for (const YamlNode &entry : entries(map))
    if (!llvm::is_contained(keys, entry.key))
      fail(entry.keyLine, "unknown key '" + entry.key + "'" + choicesFor(entry.key, keys));
}

YamlNode YamlFile::find(const YamlNode &map, StringRef key) {
  for (const YamlNode &entry : map.items)
    if (entry.key == key)
      return entry;
  return {.line = map.line, .key = key};
}

YamlNode YamlFile::require(const YamlNode &map, StringRef key) {
  YamlNode value = find(map, key);
  if (value.kind == YamlNode::Null)
    fail(value.line, "'" + key + "' is missing");
  return value;
}

ArrayRef<YamlNode> YamlFile::list(const YamlNode &node) {
  if (node.kind == YamlNode::Scalar)
    return copyTo<YamlNode>(arena_, node);
  if (node.kind != YamlNode::Map)
    return node.items;
  fail(node.line, subjectOf(node) + " must be a list");
  return {};
}

StringRef YamlFile::string(const YamlNode &node) {
  if (node.kind > YamlNode::Scalar)
    fail(node.line, subjectOf(node) + " must be text");
  return node.text.rtrim();
}

ArrayRef<StringRef> YamlFile::strings(const YamlNode &node) {
  SmallVector<StringRef> items;
  for (const YamlNode &item : list(node))
    items.push_back(string(item));
  return copyTo<StringRef>(arena_, items);
}

StringRef YamlFile::oneOf(const YamlNode &node, ArrayRef<StringRef> options) {
  StringRef value = string(node);
  if (node.kind == YamlNode::Null || llvm::is_contained(options, value))
    return value;
  fail(node.line, "unknown value '" + value + "'" + choicesFor(value, options));
  return {};
}

bool YamlFile::boolean(const YamlNode &node, bool absent) {
  StringRef value = oneOf(node, {"true", "false"});
  return value.empty() ? absent : value == "true";
}

uint64_t YamlFile::number(const YamlNode &node, uint64_t absent) {
  if (node.kind != YamlNode::Null && string(node).getAsInteger(10, absent))
    fail(node.line, subjectOf(node) + " must be a whole number");
  return absent;
}

void YamlFile::checkVersion(unsigned newest) {
  YamlNode version = find(root_, "version");
  if (number(version, newest) > newest)
    fail(version.line, "format version " + version.text + " needs a newer sparql-tidy");
}

} // namespace sparql_tidy
