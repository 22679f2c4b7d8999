#include "io/Workspace.h"

#include "io/DataStream.h"
#include "io/Files.h"
#include "io/Parallel.h"
#include "io/Walk.h"
#include "jobs/Document.h"
#include "jobs/Evaluate.h"
#include "jobs/Schemas.h"
#include "jobs/Summaries.h"
#include "jobs/UserRules.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>

namespace sparql_tidy::io {

Error loadRules(ArrayRef<StringRef> folders, Settings &settings) {
  std::vector<NamedText> files;
  for (StringRef folder : folders) {
    auto found = filesBelow(
        folder, [](StringRef path) { return path.ends_with(".yaml") || path.ends_with(".yml"); });
    if (!found)
      return found.takeError();
    if (found->empty())
      return failure(folder + ": there is no .yaml file in it");
    for (const std::string &path : *found)
      if (Error error = readData(path).moveInto(files.emplace_back()))
        return error;
  }
  return files.empty() ? Error::success() : loadUserRules(files).moveInto(settings.userRules);
}

Expected<std::shared_ptr<const Workspace::Project>> Workspace::load(const std::string &file) {
  Expected<DecodedText> text = readText(file);
  Expected<Configuration> configuration =
      text ? Configuration::parse({relativePath(file, "."), text->utf8}) : text.takeError();
  if (!configuration)
    return configuration.takeError();
  std::string folder = llvm::sys::path::parent_path(absolutePath(file)).str();
  std::vector<std::string> ruleFolders;
  for (const std::string &name : configuration->ruleFolders)
    ruleFolders.push_back(absolutePath(name, folder));
  Settings holder;
  if (Error error =
          loadRules(SmallVector<StringRef>(ruleFolders.begin(), ruleFolders.end()), holder))
    return error;
  return std::make_shared<const Project>(
      Project{folder, std::move(*configuration), holder.userRules});
}

Expected<std::shared_ptr<const Workspace::Project>> Workspace::projectIn(StringRef folder) {
  if (auto known = projects_.find(folder); known != projects_.end())
    return known->second;
  std::string file =
      fixedFile.empty() ? (folder.rtrim('/') + "/" + ConfigurationName).str() : fixedFile;
  watch(file);
  std::shared_ptr<const Project> project;
  StringRef parent = llvm::sys::path::parent_path(folder);
  bool isHere = !fixedFile.empty() || llvm::sys::fs::exists(file);
  if (isHere || !parent.empty())
    if (Error error = (isHere ? load(file) : projectIn(parent)).moveInto(project))
      return error;
  return projects_[folder] = project;
}

static std::string placeOf(StringRef path) {
  return absolutePath(path.empty() ? StandardInput : path);
}

Expected<const Workspace::Project *> Workspace::projectOf(StringRef path) {
  if (!searches && fixedFile.empty())
    return nullptr;
  auto project = projectIn(fixedFile.empty() ? llvm::sys::path::parent_path(placeOf(path)) : "");
  if (!project)
    return project.takeError();
  return project->get();
}

Expected<std::shared_ptr<const schema::Schema>> Workspace::schemaOf(ArrayRef<std::string> paths) {
  if (paths.empty())
    return nullptr;
  std::shared_ptr<const schema::Schema> &known = schemas_[llvm::join(paths, "\n")];
  if (known)
    return known;
  std::vector<DataFile> files;
  for (const std::string &path : paths) {
    watch(path);
    Expected<NamedText> file = readData(path);
    if (!file)
      return file.takeError();
    files.push_back({std::move(file->path), std::move(file->text), fileIri(path)});
  }
  if (Error error = loadSchema(files).moveInto(known))
    return error;
  return known;
}

Expected<std::shared_ptr<const summary::Summary>> Workspace::summaryOf(StringRef path) {
  if (path.empty())
    return nullptr;
  if (path == StandardInput)
    return failure("a summary cannot come from standard input");
  std::shared_ptr<const summary::Summary> &known = summaries_[path];
  if (known)
    return known;
  watch(path);
  Expected<std::string> text = readUnzipped(path, limits::SummaryBytes);
  if (!text)
    return text.takeError();
  DataFile file{withoutGzipEnding(path).str(), std::move(*text), fileIri(path)};
  if (Error error = loadSummary(file).moveInto(known))
    return error;
  return known;
}

Expected<Settings> Workspace::settingsFor(StringRef path) {
  Expected<const Project *> project = projectOf(path);
  if (!project)
    return project.takeError();
  Settings settings;
  std::vector<std::string> schemas;
  std::string summaryPath = summaryFile;
  if (*project) {
    const std::string &folder = (*project)->folder;
    Configuration::Files files =
        (*project)->configuration.apply(relativePath(placeOf(path), folder), settings);
    for (const std::string &name : files.schemas)
      schemas.push_back(absolutePath(name, folder));
    if (summaryPath.empty() && !files.summary.empty())
      summaryPath = absolutePath(files.summary, folder);
    settings.userRules = (*project)->rules;
  }
  if (Error error = schemaOf(schemaFiles.empty() ? schemas : schemaFiles).moveInto(settings.schema))
    return error;
  if (Error error = summaryOf(summaryPath).moveInto(settings.summary))
    return error;
  if (adjust)
    adjust(settings);
  return settings;
}

Expected<const EditorConfig *> Workspace::editorConfigIn(StringRef folder) {
  if (auto known = editorConfigs_.find(folder); known != editorConfigs_.end())
    return &known->second;
  std::string file = (folder.rtrim('/') + "/" + EditorConfigName).str();
  watch(file);
  // As bytes, so that a comment in a legacy code page does no harm.
  std::string bytes;
  if (llvm::sys::fs::is_regular_file(file))
    if (Error error = readBytes(file, limits::QueryBytes).moveInto(bytes))
      return error;
  StringRef text = bytes;
  text.consume_front("\uFEFF");
  return &editorConfigs_.try_emplace(folder, text).first->second;
}

Expected<FormatOptions> Workspace::formatOptionsFor(StringRef path) {
  Expected<const Project *> project = projectOf(path);
  if (!project)
    return project.takeError();
  std::string place = placeOf(path);
  EditorConfig::Properties properties;
  for (StringRef folder = llvm::sys::path::parent_path(place); searches && !folder.empty();
       folder = llvm::sys::path::parent_path(folder)) {
    Expected<const EditorConfig *> file = editorConfigIn(folder);
    if (!file)
      return file.takeError();
    (*file)->addProperties(StringRef(place).drop_front(folder.size()).ltrim('/'), properties);
    if ((*file)->isRoot())
      break;
  }
  FormatOptions options = EditorConfig::formatOptions(properties);
  if (*project)
    (*project)->configuration.apply(relativePath(place, (*project)->folder), options);
  if (adjustFormat)
    adjustFormat(options);
  return options;
}

Expected<bool> Workspace::isExcluded(StringRef path) {
  Expected<const Project *> project = projectOf(path);
  if (!project)
    return project.takeError();
  return *project && path != StandardInput &&
         (*project)->configuration.excludes(relativePath(path, (*project)->folder));
}

Expected<const DocumentKind *> Workspace::kindOf(StringRef path, const DocumentKind *otherwise) {
  Expected<const Project *> project = projectOf(path);
  if (!project)
    return project.takeError();
  if (*project && (*project)->configuration.includesAny() &&
      (*project)->configuration.includes(relativePath(placeOf(path), (*project)->folder)))
    return plainQuery();
  return documentKindOf(path, otherwise);
}

/// Nearly all programs hold no query, so they are dropped before any work is done for them.
static void dropProgramsWithoutQueries(std::vector<std::string> &paths) {
  inParallel(paths.size(), 0, [&](size_t index) {
    const DocumentKind *kind = documentKindOf(paths[index]);
    if (kind && kind->isProgram && !mayHoldSparqlStrings(paths[index]))
      paths[index].clear();
  });
  llvm::erase(paths, "");
}

Expected<std::vector<std::string>> Workspace::documentsAt(ArrayRef<StringRef> paths,
                                                          Programs programs) {
  auto isWanted = [&](StringRef path) {
    // A broken configuration is reported below, if it governs any query.
    const DocumentKind *kind = documentKindOf(path);
    if (!kind && !isThirdParty(path))
      kind = llvm::expectedToStdOptional(kindOf(path)).value_or(nullptr);
    return kind && (!kind->isProgram || (programs == Programs::WithQueries && !isThirdParty(path)));
  };
  std::vector<std::string> files;
  llvm::StringMap<bool> seen;
  for (StringRef operand : paths) {
    std::vector<std::string> found;
    if (Error error = filesAt(operand, isWanted).moveInto(found))
      return error;
    if (found.size() != 1 || found[0] != operand)
      dropProgramsWithoutQueries(found);
    for (std::string &path : found) {
      Expected<bool> excluded = isExcluded(path);
      if (!excluded)
        return excluded.takeError();
      if (!*excluded && seen.try_emplace(absolutePath(path)).second)
        files.push_back(std::move(path));
    }
  }
  return files;
}

void Workspace::forget() {
  projects_.clear();
  editorConfigs_.clear();
  stamps_.clear();
  schemas_.clear();
  summaries_.clear();
}

static std::pair<int64_t, uint64_t> stampOf(StringRef path) {
  llvm::sys::fs::file_status status;
  if (llvm::sys::fs::status(path, status))
    return {};
  return {status.getLastModificationTime().time_since_epoch().count(), status.getSize()};
}

void Workspace::watch(StringRef path) { stamps_[path] = stampOf(path); }

bool Workspace::isStale() const {
  return llvm::any_of(stamps_,
                      [](const auto &entry) { return stampOf(entry.first()) != entry.second; });
}

} // namespace sparql_tidy::io
