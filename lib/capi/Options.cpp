// The options of the C interface.
#include "capi/Handles.h"
#include "config/FormatKeys.h"
#include "jobs/Evaluate.h"
#include "jobs/Schemas.h"
#include "jobs/Summaries.h"
#include "jobs/UserRules.h"

using namespace sparql_tidy;

static Error setFlag(bool &flag, StringRef key, StringRef value, StringRef on = "true",
                     StringRef off = "false") {
  flag = value == on;
  return choose(key, value, {off, on}).takeError();
}

static Error setOption(sparql_tidy_options &options, StringRef key, StringRef value) {
  Settings &settings = options.settings;
  for (auto [name, set] : {std::pair("dialect", &Settings::setDialect),
                           {"sparql", &Settings::setSparqlVersion},
                           {"engine", &Settings::setEngine},
                           {"form", &Settings::setForm}})
    if (key == name)
      return (settings.*set)(value);
  for (auto [name, flag] : {std::pair("templates", &settings.templates),
                            {"closed-under-schema", &settings.closedUnderSchema},
                            {"rename", &options.compareOptions.rename}})
    if (key == name)
      return setFlag(*flag, key, value);
  if (key == "answers")
    return setFlag(options.compareOptions.certain, key, value, "certain", "all");
  if (key == "relation" || key == "semantics")
    return key == "relation" ? options.compareOptions.setRelation(value)
                             : options.compareOptions.setSemantics(value);
  if (llvm::is_contained(FormatKeys, key))
    return setFormatOption(options.formatOptions, key, value);
  if (key.consume_front("rule:"))
    return settings.setSeverity(key, value);
  if (key == "rewrite-rule") {
    options.rules.push_back({key.str(), value.str()});
    return loadUserRules(options.rules).moveInto(settings.userRules);
  }
  if (key == "schema") {
    options.schemas.push_back({key.str(), value.str()});
    std::vector<DataFile> files;
    for (const NamedText &file : options.schemas)
      files.push_back({file.path, file.text, settings.base});
    return loadSchema(files).moveInto(settings.schema);
  }
  if (key == "summary")
    return loadSummary({key.str(), value.str(), settings.base}).moveInto(settings.summary);
  if (key.consume_front("prefix:"))
    settings.prefixes.emplace_back(key, value);
  else if (key == "base")
    settings.base = value;
  else if (key == "given")
    settings.given.emplace_back(value.ltrim("?$"));
  else if (key == "now")
    options.now = value;
  else
    return failure("unknown option '" + key + "'");
  return Error::success();
}

const char *sparql_tidy_version() { return productVersion().data(); }

sparql_tidy_options *sparql_tidy_options_new() { return new (std::nothrow) sparql_tidy_options; }
void sparql_tidy_options_free(sparql_tidy_options *options) { delete options; }

const char *sparql_tidy_options_set(sparql_tidy_options *options, const char *key,
                                    const char *value) {
  if (!options || !key || !value)
    return "an argument is null";
  try {
    // A setting that fails leaves the options as they were.
    sparql_tidy_options changed = *options;
    options->problem = toString(setOption(changed, key, value));
    if (!options->problem.empty())
      return options->problem.c_str();
    *options = std::move(changed);
    return nullptr;
  } catch (const std::exception &) {
    return "memory has run out";
  }
}

sparql_tidy_cancellation *sparql_tidy_cancellation_new() {
  return new (std::nothrow) sparql_tidy_cancellation;
}
void sparql_tidy_cancellation_free(sparql_tidy_cancellation *cancellation) { delete cancellation; }
void sparql_tidy_cancel(sparql_tidy_cancellation *cancellation) {
  if (cancellation)
    cancellation->cancelled = true;
}
