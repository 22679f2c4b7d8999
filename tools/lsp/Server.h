#pragma once

#include "io/Workspace.h"
#include "lsp/Features.h"
#include "lsp/Folders.h"
#include "lsp/Worker.h"

#include <map>

namespace sparql_tidy::lsp {

/// The life cycle, the open documents and their diagnostics.
///
/// The main loop handles a message while it holds `mutex_`. The worker computes without it, and
/// takes it to send; so nothing is sent about a version after the edit that replaced it has been
/// handled.
class Server {
public:
  /// The server ends when `clientProcess` does.
  Server(io::Workspace workspace, raw_ostream &out, std::optional<int64_t> clientProcess)
      : workspace_(std::move(workspace)), out_(out), clientProcess_(clientProcess) {}
  /// Gives the exit status.
  int run(io::LineReader &input);

  /// For an owner that has a loop of its own: handles one message, and gives the exit status if it
  /// was the last.
  std::optional<int> receive(Expected<json::Value> message);
  Worker &worker() { return worker_; }

private:
  using Version = std::shared_ptr<const Snapshot>;
  struct Document {
    Version snapshot;
    json::Array diagnostics;
    /// The checks that need proofs have run too.
    bool isComplete = false;
    /// Pull requests that wait for that.
    std::vector<json::Value> waiting = {};
    /// The URI of the notebook that it is a cell of, if any.
    std::string notebook = {};
    /// Its diagnostics are sent unasked.
    bool isPushed = true;
  };
  enum class State : uint8_t { New, Running, ShutDown, Exited };

  // Server.cpp
  int exitStatus() const { return wasShutDown_ ? 0 : 1; }
  void dispatch(const json::Value &message);
  void request(StringRef method, const json::Value &id, const json::Object &params);
  void notification(StringRef method, const json::Object &params);
  void initialize(const json::Value &id, const json::Object &params);
  void feature(const Feature &feature, const json::Value &id, const json::Object &params);
  void execute(const json::Value &id, const json::Object &params);
  void cancel(const json::Value &id);
  void reply(const json::Value &id, Expected<json::Value> result);
  void refuse(const json::Value &id, ErrorCode code, const Twine &message);
  void notify(StringRef method, json::Value params);
  void ask(StringRef method, std::optional<json::Value> params);

  // Documents.cpp
  Document *documentOf(const json::Object &params);
  Document *documentAt(StringRef uri);
  void open(const json::Object &item, StringRef notebook = {});
  void change(Document &document, const json::Object &identifier, ArrayRef<json::Value> changes);
  void syncNotebook(StringRef method, const json::Object &params);
  void close(Document &document);
  void update(Document &document, const std::string &uri, int64_t version, std::string text,
              const DocumentKind *kind);
  void retire(Document &document);
  void publish(const Document &document);
  void prove(const Version &snapshot);
  void pull(Document &document, const json::Value &id);
  void reconfigure();
  Settings settingsFor(StringRef path);

  io::Workspace workspace_;
  raw_ostream &out_;
  std::optional<int64_t> clientProcess_;
  std::mutex mutex_;
  State state_ = State::New;
  bool wasShutDown_ = false;
  Client client_;
  Folders folders_;
  /// The editor's own settings.
  json::Object options_;
  std::string lastComplaint_;
  std::map<std::string, Document, std::less<>> documents_;
  /// The requests that are on the worker and have not been answered.
  std::vector<json::Value> pending_;
  int64_t asked_ = 0;
  /// Last, so that it ends before what its tasks use.
  Worker worker_;
};

} // namespace sparql_tidy::lsp
