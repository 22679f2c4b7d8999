#include "config/Configuration.h"

#include "catalog/Yaml.h"
#include "rdf/Iri.h"

namespace sparql_tidy {

namespace {

constexpr unsigned NewestVersion = 1;
constexpr StringRef LayerKeys[] = {"dialect",
                                   "sparql",
                                   "templates",
                                   "base",
                                   "prefixes",
                                   "given",
                                   "rules",
                                   "engine",
                                   "budget",
                                   "schema",
                                   "closed-under-schema",
                                   "summary",
                                   "holes",
                                   "format",
                                   "source-code"};

class LayerReader {
public:
  LayerReader(YamlFile &file, const YamlNode &map, ArrayRef<StringRef> otherKeys)
      : file_(file), map_(map) {
    SmallVector<StringRef> keys(ArrayRef<StringRef>{LayerKeys});
    llvm::append_range(keys, otherKeys);
    file.allowKeys(map, keys);
  }

  Configuration::Layer read() {
    for (auto [key, set] : {std::pair("dialect", &Settings::setDialect),
                            {"sparql", &Settings::setSparqlVersion},
                            {"engine", &Settings::setEngine}})
      if (YamlNode node = field(key); node.kind != YamlNode::Null)
        change(node.line, [set, value = file_.string(node).str()](Settings &settings) {
          return (settings.*set)(value);
        });
    if (YamlNode node = field("holes"); node.kind != YamlNode::Null) {
      ArrayRef<StringRef> shapes = file_.strings(node);
      change(node.line, [own = std::vector<std::string>(shapes.begin(), shapes.end())](
                            Settings &settings) { return settings.setHoles(own); });
    }
    for (auto [key, member] : {std::pair("templates", &Settings::templates),
                               {"source-code", &Settings::sourceCode},
                               {"closed-under-schema", &Settings::closedUnderSchema}})
      if (YamlNode node = field(key); node.kind != YamlNode::Null)
        assign(member, file_.boolean(node, false));
    if (YamlNode node = field("base"); node.kind != YamlNode::Null)
      assign(&Settings::base, file_.string(node).str());
    if (YamlNode node = field("given"); node.kind != YamlNode::Null) {
      std::vector<std::string> names;
      for (StringRef name : file_.strings(node))
        names.push_back(name.ltrim("?$").str());
      assign(&Settings::given, names);
    }
    if (YamlNode node = field("budget"); node.kind != YamlNode::Null) {
      if (file_.number(node, 0) == 0)
        file_.fail(node.line, "the budget is a whole number from 1");
      assign(&Settings::budget, file_.number(node, 1));
    }
    YamlNode prefixes = field("prefixes");
    for (const YamlNode &entry : file_.entries(prefixes))
      layer_.changes.emplace_back([name = entry.key.rtrim(':').str(),
                                   iri = file_.string(entry).trim("<>").str()](Settings &settings) {
        settings.prefixes.emplace_back(name, iri);
      });
    YamlNode rules = field("rules");
    for (const YamlNode &entry : file_.entries(rules))
      change(entry.keyLine, [rule = entry.key.str(), level = file_.string(entry).str()](
                                Settings &settings) { return settings.setSeverity(rule, level); });
    if (YamlNode node = field("schema"); node.kind != YamlNode::Null) {
      ArrayRef<StringRef> files = file_.strings(node);
      layer_.schemas.emplace(files.begin(), files.end());
    }
    if (YamlNode node = field("summary"); node.kind != YamlNode::Null)
      layer_.summary = file_.string(node);
    readFormat();
    return std::move(layer_);
  }

private:
  YamlNode field(StringRef key) const { return YamlFile::find(map_, key); }

  void readFormat() {
    YamlNode format = field("format");
    if (format.kind == YamlNode::Null)
      return;
    file_.allowKeys(format, FormatKeys);
    for (const YamlNode &entry : file_.entries(format)) {
      FormatOptions trial;
      StringRef value = file_.string(entry);
      if (Error error = setFormatOption(trial, entry.key, value))
        file_.fail(entry.line, toString(std::move(error)));
      layer_.format.emplace_back(entry.key, value);
    }
  }

  template <typename Value> void assign(Value Settings::*member, const Value &value) {
    layer_.changes.emplace_back([member, value](Settings &settings) { settings.*member = value; });
  }

  /// Tried now, so that it cannot fail later.
  void change(unsigned line, const std::function<Error(Settings &)> &set) {
    Settings trial;
    if (Error error = set(trial))
      return file_.fail(line, toString(std::move(error)));
    layer_.changes.emplace_back([set](Settings &settings) { llvm::cantFail(set(settings)); });
  }

  YamlFile &file_;
  const YamlNode &map_;
  Configuration::Layer layer_;
};

} // namespace

Expected<Configuration> Configuration::parse(const NamedText &source) {
  Arena arena;
  YamlFile file(source.path, source.text, arena);
  file.checkVersion(NewestVersion);
  const YamlNode &root = file.root();
  Configuration result;
  result.layers_.push_back(
      LayerReader(file, root,
                  {"version", "include", "exclude", "overrides", "baseline", "rewrite-rules"})
          .read());
  for (StringRef pattern : file.strings(YamlFile::find(root, "include")))
    result.included_.add(pattern);
  for (StringRef pattern : file.strings(YamlFile::find(root, "exclude")))
    result.excluded_.add(pattern);
  for (StringRef folder : file.strings(YamlFile::find(root, "rewrite-rules")))
    result.ruleFolders.push_back(folder.str());
  result.baseline = file.string(YamlFile::find(root, "baseline"));
  YamlNode overrides = YamlFile::find(root, "overrides");
  for (const YamlNode &item : file.list(overrides)) {
    Layer &layer = result.layers_.emplace_back(LayerReader(file, item, {"paths"}).read());
    for (StringRef pattern : file.strings(file.require(item, "paths")))
      layer.paths.add(pattern);
  }
  if (Error error = file.takeError())
    return error;
  return result;
}

Configuration::Files Configuration::apply(StringRef path, Settings &settings) const {
  Files files;
  for (const Layer &layer : layers_) {
    if (&layer != layers_.data() && !layer.paths.covers(path))
      continue;
    for (const auto &change : layer.changes)
      change(settings);
    files.schemas = layer.schemas.value_or(files.schemas);
    files.summary = layer.summary.value_or(files.summary);
  }
  return files;
}

void Configuration::apply(StringRef path, FormatOptions &options) const {
  for (const Layer &layer : layers_)
    if (&layer == layers_.data() || layer.paths.covers(path))
      for (const auto &[key, value] : layer.format)
        llvm::cantFail(setFormatOption(options, key, value));
}

} // namespace sparql_tidy
