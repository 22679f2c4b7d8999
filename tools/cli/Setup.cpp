// From options to settings and inputs.
#include "cli/Commands.h"
#include "jobs/InvalidQuery.h"
#include "support/Render.h"

namespace sparql_tidy::cli {

bool usesColour(llvm::raw_fd_ostream &stream) {
  const char *refused = std::getenv("NO_COLOR");
  const char *terminal = std::getenv("TERM");
  return stream.is_displayed() && (!refused || !*refused) &&
         (!terminal || StringRef(terminal) != "dumb");
}

void complain(const Twine &message) {
  // Both streams may go to one log, where a message must not land inside a line of output.
  llvm::outs().flush();
  llvm::errs() << "sparql-tidy: " + printable(message.str()) + "\n";
}

static Error applyOptions(const Arguments &arguments, Settings &settings) {
  for (auto [option, set] : {std::pair("--dialect", &Settings::setDialect),
                             {"--sparql", &Settings::setSparqlVersion},
                             {"--form", &Settings::setForm},
                             {"--engine", &Settings::setEngine}})
    if (Error error =
            arguments.has(option) ? (settings.*set)(arguments.value(option)) : Error::success())
      return error;
  for (auto [option, level] : {std::pair("--disable", "off"), {"--enable", "on"}})
    for (StringRef list : arguments.all(option))
      for (StringRef rule : llvm::split(list, ','))
        if (Error error = settings.setSeverity(rule, level))
          return error;
  for (StringRef declaration : arguments.all("--prefix")) {
    auto [name, iri] = declaration.split('=');
    if (iri.empty())
      return failure("--prefix takes NAME=IRI, not '" + declaration + "'");
    settings.prefixes.emplace_back(name.rtrim(':'), iri);
  }
  settings.base = arguments.value("--base-iri", settings.base).str();
  if (Error error = arguments.number("--budget", settings.budget).moveInto(settings.budget))
    return error;
  settings.templates |= arguments.has("--templates");
  settings.closedUnderSchema |= arguments.has("--closed-under-schema");
  return Error::success();
}

static Error applyFormatOptions(const Arguments &arguments, FormatOptions &options) {
  for (StringRef key : FormatKeys)
    for (StringRef value : arguments.all("--" + key.str()))
      if (Error error = setFormatOption(options, key, value))
        return error;
  return Error::success();
}

Expected<io::Workspace> workspaceFor(const Arguments &arguments) {
  Settings given;
  if (Error error = applyOptions(arguments, given))
    return error;
  if (Error error =
          io::loadRules(arguments.all(arguments.has("--verify") ? "--verify" : "--rules"), given))
    return error;
  FormatOptions trial;
  if (Error error = applyFormatOptions(arguments, trial))
    return error;
  io::Workspace workspace;
  // Copies, since a language server outlives the call that started it in WebAssembly.
  workspace.adjustFormat = [arguments](FormatOptions &options) {
    llvm::cantFail(applyFormatOptions(arguments, options));
  };
  workspace.adjust = [arguments, given](Settings &settings) {
    llvm::cantFail(applyOptions(arguments, settings));
    settings.userRules = given.userRules ? given.userRules : settings.userRules;
  };
  workspace.searches = !arguments.has("--no-config");
  workspace.fixedFile = arguments.value("--config");
  for (StringRef path : arguments.all("--schema"))
    workspace.schemaFiles.push_back(path.str());
  workspace.summaryFile = arguments.value("--summary");
  return workspace;
}

Expected<Settings> settingsFor(StringRef path, const Arguments &arguments) {
  Expected<io::Workspace> workspace = workspaceFor(arguments);
  return workspace ? workspace->settingsFor(path) : workspace.takeError();
}

bool fails(const Diagnostic &finding, const Arguments &arguments) {
  std::optional<Severity> least = parseSeverity(arguments.value("--fail-on", "warning"));
  return least && finding.severity >= *least;
}

Expected<QueryFile> QueryFile::read(StringRef path, const Arguments &arguments) {
  Expected<Settings> settings = settingsFor(path, arguments);
  if (!settings)
    return settings.takeError();
  Expected<DecodedText> text = io::readText(path);
  if (!text)
    return text.takeError();
  return QueryFile{io::displayName(path), std::move(text->utf8), text->encoding,
                   std::move(*settings)};
}

Error QueryFile::explain(Error error) const {
  return llvm::handleErrors(std::move(error), [&](std::unique_ptr<InvalidQuery> invalid) {
    if (invalid->text.data() != text.data())
      return Error(std::move(invalid));
    LineIndex lines(text);
    for (const Diagnostic &diagnostic : invalid->diagnostics)
      renderDiagnostic(llvm::errs(), diagnostic, path, lines, usesColour(llvm::errs()));
    return failure(path + ": the query does not parse");
  });
}

} // namespace sparql_tidy::cli
