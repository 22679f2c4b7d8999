// Keeping the open documents and their diagnostics up to date.
#include "lsp/Server.h"

namespace sparql_tidy::lsp {

Server::Document *Server::documentOf(const json::Object &params) {
  const json::Object *target = params.getObject("textDocument");
  return target ? documentAt(stringAt(*target, "uri")) : nullptr;
}

Server::Document *Server::documentAt(StringRef uri) {
  auto found = documents_.find(uri);
  return found == documents_.end() ? nullptr : &found->second;
}

void Server::open(const json::Object &item, StringRef notebook) {
  if (!item.getString("uri") || !item.getString("text"))
    return;
  std::string uri = item.getString("uri")->str();
  StringRef language = stringAt(item, "languageId");
  const DocumentKind *named = findNamed(documentKinds(), language);
  const DocumentKind *kind = named ? named : plainQuery();
  // The URI of a notebook's cell may end as the notebook's does.
  const DocumentKind *byEnding = documentKindOf(Uri(uri).path, kind);
  if (notebook.empty() && !(named && named->isProgram) && language != "sparql")
    kind = byEnding;
  kind = confirmKind(kind, Uri(uri).path, *item.getString("text"));
  Document &document = documents_[uri];
  document.notebook = notebook;
  // Not every client that pulls diagnostics does so for cells.
  document.isPushed = !client_.pulls || !notebook.empty();
  update(document, uri, item.getInteger("version").value_or(0), item.getString("text")->str(),
         kind);
}

void Server::change(Document &document, const json::Object &identifier,
                    ArrayRef<json::Value> changes) {
  Version old = document.snapshot;
  std::string text = old->text;
  bool isFirst = true;
  for (const json::Value &item : changes) {
    const json::Object *edit = item.getAsObject();
    std::optional<Span> span = Span{0, static_cast<uint32_t>(text.size())};
    if (edit && edit->getObject("range"))
      span = std::exchange(isFirst, false) && text == old->text
                 ? old->span(edit->get("range"))
                 : Snapshot::spanIn(LineIndex(text), edit->get("range"), client_.unit);
    if (!edit || !span || !edit->getString("text")) {
      // Edits made from a text that is not the client's would destroy the user's.
      notify(
          "window/showMessage",
          json::Object{{"type", 1},
                       {"message", "sparql-tidy got a malformed change; open the document again"}});
      return close(document);
    }
    text.replace(span->begin, span->size(), edit->getString("text")->str());
  }
  update(document, old->uri, identifier.getInteger("version").value_or(old->version + 1),
         std::move(text), old->kind);
}

/// Each cell is a document of its own, so their order does not matter.
void Server::syncNotebook(StringRef method, const json::Object &params) {
  auto openCells = [&](StringRef path) {
    for (const json::Object *cell : objectsAt(params, path))
      open(*cell, stringAt(params, "notebookDocument.uri"));
  };
  auto closeCells = [&](StringRef path) {
    for (const json::Object *cell : objectsAt(params, path))
      if (Document *document = documentAt(stringAt(*cell, "uri")))
        close(*document);
  };
  if (method == "notebookDocument/didOpen") {
    openCells("cellTextDocuments");
  } else if (method == "notebookDocument/didClose") {
    closeCells("cellTextDocuments");
  } else if (method == "notebookDocument/didChange") {
    closeCells("change.cells.structure.didClose");
    openCells("change.cells.structure.didOpen");
    for (const json::Object *edit : objectsAt(params, "change.cells.textContent"))
      if (const json::Object *cell = edit->getObject("document"))
        if (Document *document = documentAt(stringAt(*cell, "uri")))
          change(*document, *cell, itemsAt(*edit, "changes"));
  }
}

void Server::close(Document &document) {
  retire(document);
  document.diagnostics.clear();
  publish(document);
  documents_.erase(std::string(document.snapshot->uri));
}

void Server::retire(Document &document) {
  if (document.snapshot)
    document.snapshot->outdated = true;
  for (const json::Value &id : std::exchange(document.waiting, {}))
    refuse(id, ErrorCode::ServerCancelled, "the document has changed");
}

namespace {
enum class Proofs : uint8_t { Skip, Run };
} // namespace

static Diagnostics findingsIn(const Snapshot &snapshot, Proofs proofs) {
  Settings settings = snapshot.settings;
  settings.proves = proofs == Proofs::Run;
  return checkDocument(snapshot.text, snapshot.kind, settings);
}

void Server::update(Document &document, const std::string &uri, int64_t version, std::string text,
                    const DocumentKind *kind) {
  retire(document);
  std::optional<std::string> path =
      localPathOf(Uri(document.notebook.empty() ? uri : document.notebook));
  std::string place = path.value_or(folders_.untitledPath());
  // `settingsFor` complains of a broken configuration.
  FormatOptions formatOptions =
      llvm::expectedToStdOptional(workspace_.formatOptionsFor(place)).value_or(FormatOptions());
  Version snapshot = std::make_shared<const Snapshot>(
      uri, version, std::move(text), kind, settingsFor(place), formatOptions, client_.unit);
  bool isExcluded =
      path && llvm::expectedToStdOptional(workspace_.isExcluded(*path)).value_or(false);
  document.snapshot = snapshot;
  document.diagnostics =
      isExcluded ? json::Array() : diagnosticsOf(*snapshot, findingsIn(*snapshot, Proofs::Skip));
  document.isComplete = isExcluded;
  publish(document);
  if (!isExcluded)
    worker_.add([this, version = std::weak_ptr(snapshot)] {
      if (Version current = version.lock(); current && !current->outdated)
        prove(current);
    });
}

void Server::publish(const Document &document) {
  if (document.isPushed)
    notify("textDocument/publishDiagnostics",
           json::Object{{"uri", document.snapshot->uri},
                        {"version", document.snapshot->version},
                        {"diagnostics", json::Array(document.diagnostics)}});
}

void Server::prove(const Version &snapshot) {
  json::Array all = diagnosticsOf(*snapshot, findingsIn(*snapshot, Proofs::Run));
  std::lock_guard lock(mutex_);
  if (snapshot->outdated)
    return;
  Document &document = documents_.find(snapshot->uri)->second;
  bool differs = all != document.diagnostics;
  document.diagnostics = std::move(all);
  document.isComplete = true;
  for (const json::Value &id : std::exchange(document.waiting, {}))
    pull(document, id);
  if (differs)
    publish(document);
  if (differs && client_.pulls && client_.refreshes)
    ask("workspace/diagnostic/refresh", std::nullopt);
}

/// A client that can be told to ask again gets the cheap checks at once.
void Server::pull(Document &document, const json::Value &id) {
  // The client does pull for this cell, and would show what was pushed as well.
  if (client_.pulls && std::exchange(document.isPushed, false))
    notify("textDocument/publishDiagnostics",
           json::Object{{"uri", document.snapshot->uri}, {"diagnostics", json::Array()}});
  if (document.isComplete || (client_.pulls && client_.refreshes))
    reply(id, json::Object{{"kind", "full"}, {"items", json::Array(document.diagnostics)}});
  else
    document.waiting.push_back(id);
}

void Server::reconfigure() {
  workspace_.forget();
  lastComplaint_.clear();
  for (auto &[uri, document] : documents_) {
    Version old = document.snapshot;
    update(document, uri, old->version, old->text, old->kind);
  }
  if (client_.pulls && client_.refreshes)
    ask("workspace/diagnostic/refresh", std::nullopt);
}

Settings Server::settingsFor(StringRef path) {
  Settings settings;
  Error problems = workspace_.settingsFor(path).moveInto(settings);
  for (auto [key, set] :
       {std::pair("dialect", &Settings::setDialect), {"engine", &Settings::setEngine}})
    if (StringRef value = options_.getString(key).value_or(""); !value.empty())
      problems = llvm::joinErrors(std::move(problems), (settings.*set)(value));
  settings.templates |= options_.getBoolean("templates").value_or(false);
  std::string complaint = toString(std::move(problems));
  if (!complaint.empty() && complaint != std::exchange(lastComplaint_, complaint))
    notify("window/showMessage",
           json::Object{{"type", 1}, {"message", jsonText("sparql-tidy: " + complaint)}});
  return settings;
}

} // namespace sparql_tidy::lsp
