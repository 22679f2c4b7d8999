// From options to settings and inputs.
#include "api/InvalidQuery.h"
#include "api/UserRules.h"
#include "cli/Commands.h"
#include "host/Walk.h"
#include "support/Render.h"

#include <llvm/ADT/StringExtras.h>

namespace sparql_tidy::cli {

bool usesColour(llvm::raw_fd_ostream &stream) {
  const char *refused = std::getenv("NO_COLOR");
  const char *terminal = std::getenv("TERM");
  return stream.is_displayed() && (!refused || !*refused) &&
         (!terminal || StringRef(terminal) != "dumb");
}

void complain(const Twine &message) {
  llvm::errs() << "sparql-tidy: " + printable(message.str()) + "\n";
}

static Error loadRules(ArrayRef<StringRef> folders, Settings &settings) {
  std::vector<NamedText> files;
  for (StringRef folder : folders) {
    auto paths = host::filesBelow(
        folder, [](StringRef path) { return path.ends_with(".yaml") || path.ends_with(".yml"); });
    if (!paths)
      return paths.takeError();
    if (paths->empty())
      return failure(folder + ": there is no .yaml file in it");
    for (const std::string &path : *paths)
      if (Error error = host::readBytes(path, limits::QueryBytes)
                            .moveInto(files.emplace_back(NamedText{path, ""}).text))
        return error;
  }
  return files.empty() ? Error::success() : loadUserRules(files).moveInto(settings.userRules);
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
  return loadRules(arguments.all(arguments.has("--verify") ? "--verify" : "--rules"), settings);
}

Expected<Settings> settingsFor(StringRef, const Arguments &arguments) {
  Settings settings;
  if (Error error = applyOptions(arguments, settings))
    return error;
  return settings;
}

Expected<QueryFile> QueryFile::read(StringRef path, const Arguments &arguments) {
  Expected<Settings> settings = settingsFor(path, arguments);
  if (!settings)
    return settings.takeError();
  Expected<DecodedText> text = host::readText(path);
  if (!text)
    return text.takeError();
  return QueryFile{host::displayName(path), std::move(text->utf8), text->encoding,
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
