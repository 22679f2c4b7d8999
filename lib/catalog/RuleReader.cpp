#include "catalog/RuleReader.h"

#include "catalog/Yaml.h"

namespace sparql_tidy {

static ArrayRef<RuleText> readGuards(YamlFile &file, const YamlNode &node) {
  SmallVector<RuleText> guards;
  for (const YamlNode &item : file.list(node))
    guards.push_back({file.string(item), item.line});
  return copyTo<RuleText>(file.arena(), guards);
}

static RuleCase readCase(YamlFile &file, const YamlNode &map) {
  auto text = [&](StringRef key) {
    YamlNode node = file.require(map, key);
    return RuleText{file.string(node), node.line};
  };
  return {text("match"), readGuards(file, YamlFile::find(map, "when")),
          readGuards(file, YamlFile::find(map, "worth")), text("replace")};
}

static void readRewrite(YamlFile &file, RuleInfo &rule) {
  constexpr unsigned MiddleOrder = 50;
  const YamlNode &root = file.root();
  file.allowKeys(root, {"version", "name", "summary", "explanation", "examples", "soundness",
                        "forms", "order", "search", "cases", "match", "when", "worth", "replace"});
  rule.soundness = file.string(YamlFile::find(root, "soundness"));
  rule.order = file.number(YamlFile::find(root, "order"), MiddleOrder);
  rule.search = file.string(YamlFile::find(root, "search"));
  YamlNode forms = YamlFile::find(root, "forms");
  for (const YamlNode &form : file.list(forms))
    file.oneOf(form, FormNames);
  rule.forms =
      forms.kind == YamlNode::Null ? ArrayRef(FormNames).take_front() : file.strings(forms);

  SmallVector<RuleCase> cases;
  for (const YamlNode &item : file.list(YamlFile::find(root, "cases"))) {
    file.allowKeys(item, {"match", "when", "worth", "replace"});
    cases.push_back(readCase(file, item));
  }
  bool hasOwnCase = llvm::any_of(root.items, [](const YamlNode &entry) {
    return llvm::is_contained<StringRef>({"match", "when", "worth", "replace"}, entry.key);
  });
  if (hasOwnCase || (cases.empty() && rule.search.empty()))
    cases.push_back(readCase(file, root));
  rule.cases = copyTo<RuleCase>(file.arena(), cases);
}

static void readLint(YamlFile &file, RuleInfo &rule) {
  const YamlNode &root = file.root();
  file.allowKeys(root, {"name", "summary", "explanation", "examples", "group", "severity",
                        "default", "fix", "findings"});
  rule.group = file.oneOf(file.require(root, "group"), GroupNames);
  rule.severity = parseSeverity(file.oneOf(file.require(root, "severity"), SeverityChoices))
                      .value_or(Severity::Warning);
  rule.onByDefault = file.oneOf(YamlFile::find(root, "default"), {"on", "off"}) != "off";
  rule.fix = file.oneOf(YamlFile::find(root, "fix"), {"safe", "unsafe"});
  YamlNode findings = YamlFile::find(root, "findings");
  file.allowKeys(findings, {"read", "right"});
  rule.findingsRead = file.number(YamlFile::find(findings, "read"), 0);
  rule.findingsRight = file.number(YamlFile::find(findings, "right"), 0);
}

Expected<RuleInfo> readRule(RuleInfo::Kind kind, StringRef path, StringRef text, Arena &arena) {
  YamlFile file(path, text, arena);
  file.checkVersion(1);
  RuleInfo rule;
  rule.kind = kind;
  rule.file = file.path();
  (kind == RuleInfo::Lint ? readLint : readRewrite)(file, rule);

  YamlNode name = file.require(file.root(), "name");
  rule.name = file.string(name);
  if (rule.name.empty() || !llvm::all_of(rule.name, [](char c) {
        return llvm::isLower(c) || llvm::isDigit(c) || c == '-';
      }))
    file.fail(name.line, "a name is made of lower-case letters, digits and hyphens");
  rule.summary = file.string(YamlFile::find(file.root(), "summary"));
  rule.explanation = file.string(YamlFile::find(file.root(), "explanation"));
  YamlNode examples = YamlFile::find(file.root(), "examples");
  // The Turtle beside the examples is what the rule reads: data, or a schema.
  StringRef turtle = rule.group == "data" ? "data" : "schema";
  file.allowKeys(examples, {"fires", "result", "near-miss", "dialect", turtle});
  rule.exampleDialect = file.string(YamlFile::find(examples, "dialect"));
  rule.exampleSchema = file.string(YamlFile::find(examples, turtle));
  rule.fires = file.string(YamlFile::find(examples, "fires"));
  rule.result = file.string(YamlFile::find(examples, "result"));
  rule.nearMiss = file.string(YamlFile::find(examples, "near-miss"));
  if (Error error = file.takeError())
    return error;
  return rule;
}

} // namespace sparql_tidy
