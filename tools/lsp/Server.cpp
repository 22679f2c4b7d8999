#include "lsp/Server.h"

#include "platform/Process.h"

namespace sparql_tidy::lsp {

int Server::run(io::LineReader &input) {
  input.isAbandoned = [this] { return clientProcess_ && !isRunning(*clientProcess_); };
  while (std::optional<Expected<json::Value>> message = readMessage(input))
    if (receive(std::move(*message)))
      break;
  input.isAbandoned = nullptr;
  std::lock_guard lock(mutex_);
  for (auto &[uri, document] : documents_)
    document.snapshot->outdated = true;
  pending_.clear();
  return exitStatus();
}

std::optional<int> Server::receive(Expected<json::Value> message) {
  std::lock_guard lock(mutex_);
  if (message)
    dispatch(*message);
  else
    refuse(nullptr, ErrorCode::ParseError, toString(message.takeError()));
  return state_ == State::Exited ? std::optional(exitStatus()) : std::nullopt;
}

void Server::dispatch(const json::Value &message) {
  const json::Object *fields = message.getAsObject();
  const json::Value *id = fields ? fields->get("id") : nullptr;
  bool hasValidId = id && (id->getAsInteger() || id->getAsString());
  if (fields && !fields->get("method") && (fields->get("result") || fields->get("error")))
    return;
  if (!fields || !fields->getString("method") || fields->getString("jsonrpc") != "2.0" ||
      (id && !hasValidId))
    return refuse(hasValidId ? *id : nullptr, ErrorCode::InvalidRequest,
                  "this is not a JSON-RPC 2.0 message");
  const json::Object none;
  const json::Object &params = fields->getObject("params") ? *fields->getObject("params") : none;
  id ? request(*fields->getString("method"), *id, params)
     : notification(*fields->getString("method"), params);
}

void Server::request(StringRef method, const json::Value &id, const json::Object &params) {
  if (state_ == State::New)
    return method == "initialize"
               ? initialize(id, params)
               : refuse(id, ErrorCode::ServerNotInitialized, "the first request is 'initialize'");
  if (state_ == State::ShutDown || method == "initialize")
    return refuse(id, ErrorCode::InvalidRequest,
                  state_ == State::ShutDown ? "the server has been shut down"
                                            : "the server is already initialised");
  if (method == "shutdown") {
    for (auto &[uri, document] : documents_)
      retire(document);
    state_ = State::ShutDown;
    wasShutDown_ = true;
    return reply(id, nullptr);
  }
  if (method == "workspace/executeCommand")
    return execute(id, params);
  const Feature *found = llvm::find_if(
      features(), [&](const Feature &candidate) { return candidate.method == method; });
  if (found == features().end() && method != "textDocument/diagnostic")
    return refuse(id, ErrorCode::MethodNotFound, "unknown method '" + method + "'");
  if (!documentOf(params))
    return refuse(id, ErrorCode::InvalidParams, "the document is not open");
  found == features().end() ? pull(*documentOf(params), id) : feature(*found, id, params);
}

void Server::initialize(const json::Value &id, const json::Object &params) {
  client_ = Client::read(params);
  folders_ = Folders(params);
  // A server in a container cannot see the editor's process, and must not take it for dead.
  if (std::optional<int64_t> process = params.getInteger("processId");
      process && !clientProcess_ && isRunning(*process))
    clientProcess_ = process;
  if (const json::Object *options = params.getObject("initializationOptions"))
    options_ = *options;
  state_ = State::Running;
  reply(id, json::Object{{"capabilities", capabilities(client_)},
                         {"serverInfo",
                          json::Object{{"name", "sparql-tidy"}, {"version", productVersion()}}}});
}

void Server::notification(StringRef method, const json::Object &params) {
  if (method == "exit")
    state_ = State::Exited;
  if (state_ != State::Running)
    return;
  Document *document = documentOf(params);
  if (method == "textDocument/didChange" && document) {
    change(*document, *params.getObject("textDocument"), itemsAt(params, "contentChanges"));
  } else if (method == "textDocument/didOpen" && params.getObject("textDocument")) {
    open(*params.getObject("textDocument"));
  } else if (method == "textDocument/didClose" && document) {
    close(*document);
  } else if (method.starts_with("notebookDocument/")) {
    syncNotebook(method, params);
  } else if (method == "workspace/didChangeWorkspaceFolders") {
    folders_.change(params);
    reconfigure();
  } else if (method == "$/cancelRequest" && params.get("id")) {
    cancel(*params.get("id"));
  } else if (method == "initialized" && client_.watches) {
    json::Object watched{
        {"watchers", json::Array{json::Object{
                         {"globPattern", "**/*.{yaml,yml,ttl,nt,rdf,owl,editorconfig}"}}}}};
    ask("client/registerCapability",
        json::Object{{"registrations",
                      json::Array{json::Object{{"id", "configuration"},
                                               {"method", "workspace/didChangeWatchedFiles"},
                                               {"registerOptions", std::move(watched)}}}}});
  } else if (method == "workspace/didChangeConfiguration") {
    if (const json::Value *options = valueAt(params, "settings.sparql-tidy");
        options && options->getAsObject())
      options_ = *options->getAsObject();
    reconfigure();
  }
  // Not every client watches files, so any sign of work is a reason to look.
  if (method != "$/cancelRequest" && workspace_.isStale())
    reconfigure();
}

void Server::feature(const Feature &feature, const json::Value &id, const json::Object &params) {
  Version snapshot = documentOf(params)->snapshot;
  std::optional<uint32_t> cursor = snapshot->offset(params.get("position"));
  if ((feature.needs == Feature::Cursor && !cursor) ||
      (feature.needs == Feature::Range && !snapshot->span(params.get("range"))))
    return refuse(id, ErrorCode::InvalidParams, "the position or range is missing or malformed");
  if (!feature.isSlow)
    return reply(id, feature.answer({*snapshot, params, client_, cursor.value_or(0)}));
  pending_.push_back(id);
  worker_.add([this, &feature, id, params, snapshot] {
    std::unique_lock lock(mutex_);
    bool isWanted = llvm::is_contained(pending_, id) && !snapshot->outdated;
    lock.unlock();
    json::Value result =
        isWanted ? llvm::cantFail(feature.answer({*snapshot, params, client_, 0})) : nullptr;
    lock.lock();
    if (std::erase(pending_, id) > 0)
      snapshot->outdated ? refuse(id, ErrorCode::ContentModified, "the document has changed")
                         : reply(id, std::move(result));
  });
}

void Server::execute(const json::Value &id, const json::Object &params) {
  std::vector<const json::Object *> arguments = objectsAt(params, "arguments");
  if (stringAt(params, "command") != ApplyCommand || arguments.size() != 1 ||
      !arguments[0]->getObject("edit"))
    return refuse(id, ErrorCode::InvalidParams, "this is not a command that the server gave");
  const json::Object &action = *arguments[0];
  const Document *document = documentOf(action);
  if (!document ||
      action.getObject("textDocument")->getInteger("version") != document->snapshot->version)
    return refuse(id, ErrorCode::ContentModified, "the document has changed");
  ask("workspace/applyEdit",
      json::Object{{"label", stringAt(action, "label")}, {"edit", *action.get("edit")}});
  reply(id, nullptr);
}

void Server::cancel(const json::Value &id) {
  size_t found = std::erase(pending_, id);
  for (auto &[uri, document] : documents_)
    found += std::erase(document.waiting, id);
  if (found > 0)
    refuse(id, ErrorCode::RequestCancelled, "cancelled");
}

void Server::reply(const json::Value &id, Expected<json::Value> result) {
  if (!result)
    return refuse(id, ErrorCode::RequestFailed, toString(result.takeError()));
  writeMessage(out_, json::Object{{"id", id}, {"result", std::move(*result)}});
}

void Server::refuse(const json::Value &id, ErrorCode code, const Twine &message) {
  json::Object error{{"code", static_cast<int>(code)}, {"message", jsonText(message.str())}};
  if (code == ErrorCode::ServerCancelled)
    error["data"] = json::Object{{"retriggerRequest", true}};
  writeMessage(out_, json::Object{{"id", id}, {"error", std::move(error)}});
}

void Server::notify(StringRef method, json::Value params) {
  writeMessage(out_, json::Object{{"method", method}, {"params", std::move(params)}});
}

void Server::ask(StringRef method, std::optional<json::Value> params) {
  json::Object message{{"id", ++asked_}, {"method", method}};
  if (params)
    message["params"] = std::move(*params);
  writeMessage(out_, std::move(message));
}

} // namespace sparql_tidy::lsp
