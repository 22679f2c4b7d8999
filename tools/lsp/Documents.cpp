// Keeping the open documents and their diagnostics up to date.
#include "lsp/Server.h"

namespace sparql_tidy::lsp {

Server::Document *Server::documentOf(const json::Object &params) {
  const json::Object *target = params.getObject("textDocument");
  auto found = documents_.find(target ? target->getString("uri").value_or("") : "");
  return found == documents_.end() ? nullptr : &found->second;
}

void Server::open(const json::Object &params) {
  const json::Object *item = params.getObject("textDocument");
  if (!item || !item->getString("uri") || !item->getString("text"))
    return;
  std::string uri = item->getString("uri")->str();
  StringRef language = item->getString("languageId").value_or("");
  DocumentKind kind = language == "markdown"
                          ? DocumentKind::Markdown
                          : (language == "turtle" ? DocumentKind::Turtle : DocumentKind::Query);
  update(documents_[uri], uri, item->getInteger("version").value_or(0),
         item->getString("text")->str(),
         language == "sparql" ? kind : documentKindOf(uri).value_or(kind));
}

void Server::change(Document &document, const json::Object &params) {
  Version old = document.snapshot;
  std::string text = old->text;
  const json::Array none;
  bool isFirst = true;
  for (const json::Value &item :
       params.getArray("contentChanges") ? *params.getArray("contentChanges") : none) {
    const json::Object *edit = item.getAsObject();
    std::optional<Span> span = Span{0, static_cast<uint32_t>(text.size())};
    if (edit && edit->getObject("range"))
      span = std::exchange(isFirst, false) && text == old->text
                 ? old->span(edit->get("range"))
                 : Snapshot::spanIn(LineIndex(text), edit->get("range"), unit_);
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
  update(document, old->uri,
         params.getObject("textDocument")->getInteger("version").value_or(old->version + 1),
         std::move(text), old->kind);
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

static Diagnostics findingsIn(const Snapshot &snapshot, bool proves) {
  Settings settings = snapshot.settings;
  settings.proves = proves;
  return checkDocument(snapshot.text, snapshot.kind, settings);
}

void Server::update(Document &document, const std::string &uri, int64_t version, std::string text,
                    DocumentKind kind) {
  retire(document);
  Version snapshot = std::make_shared<const Snapshot>(uri, version, std::move(text), kind,
                                                      settingsFor(uri), unit_);
  bool isExcluded =
      llvm::expectedToStdOptional(workspace_.isExcluded(pathOfUri(uri))).value_or(false);
  document = {snapshot,
              isExcluded ? json::Array() : diagnosticsOf(*snapshot, findingsIn(*snapshot, false)),
              isExcluded};
  publish(document);
  if (!isExcluded)
    worker_.add([this, version = std::weak_ptr(snapshot)] {
      if (Version current = version.lock(); current && !current->outdated)
        prove(current);
    });
}

void Server::publish(const Document &document) {
  if (!client_.pulls)
    notify("textDocument/publishDiagnostics",
           json::Object{{"uri", document.snapshot->uri},
                        {"version", document.snapshot->version},
                        {"diagnostics", json::Array(document.diagnostics)}});
}

void Server::prove(const Version &snapshot) {
  json::Array all = diagnosticsOf(*snapshot, findingsIn(*snapshot, true));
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

Settings Server::settingsFor(StringRef uri) {
  Settings settings;
  Error problems = workspace_.settingsFor(pathOfUri(uri)).moveInto(settings);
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
