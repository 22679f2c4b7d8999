// The answers to requests about one version of a document. They use no state of the server.
#pragma once

#include "lsp/Client.h"
#include "lsp/Snapshot.h"
#include "lsp/Transport.h"

namespace sparql_tidy::lsp {

/// Carries a code action to a client that knows only commands. Its one argument has the
/// `textDocument` with its version, the `label` and the `edit`.
constexpr StringRef ApplyCommand = "sparql-tidy.applyEdit";

struct Request {
  const Snapshot &document;
  const json::Object &params;
  const Client &client;
  /// The offset of `params.position`, if the feature needs one.
  uint32_t cursor;
};

struct Feature {
  enum Needs : uint8_t { Document, Cursor, Range };
  StringRef method;
  Needs needs;
  /// It asks the verifier or the planner, so it runs on the worker.
  bool isSlow;
  Expected<json::Value> (*answer)(const Request &);
};

ArrayRef<Feature> features();
json::Object capabilities(const Client &client);

// Actions.cpp
json::Array diagnosticsOf(const Snapshot &document, const Diagnostics &found);
json::Object workspaceEdit(const Request &request, ArrayRef<TextEdit> edits);
Expected<json::Value> codeActions(const Request &request);

} // namespace sparql_tidy::lsp
