#include "lsp/Features.h"

#include "editor/Editor.h"

#include <llvm/Support/FormatVariadic.h>

namespace sparql_tidy::lsp {

static Editor editorFor(const Request &request) {
  return {request.document.text, request.document.kind, request.document.settings};
}

static Expected<json::Value> hover(const Request &request) {
  MarkupKind format = request.client.hoverFormat;
  std::optional<Hover> found = editorFor(request).hover(request.cursor, format);
  if (!found)
    return nullptr;
  return json::Object{
      {"contents", json::Object{{"kind", format == MarkupKind::Markdown ? "markdown" : "plaintext"},
                                {"value", jsonText(found->text)}}},
      {"range", request.document.range(found->span)}};
}

static Expected<json::Value> completion(const Request &request) {
  static constexpr int Kinds[] = {6, 14, 3, 9, 10};
  json::Array items;
  for (const Completion &item : editorFor(request).complete(request.cursor)) {
    json::Object entry{{"label", jsonText(item.edit.replacement)},
                       {"kind", Kinds[item.kind]},
                       {"sortText", llvm::formatv("{0,0+5}", items.size()).str()},
                       {"textEdit", request.document.edit(item.edit)}};
    if (!item.detail.empty())
      entry["detail"] = jsonText(item.detail);
    if (item.declaration && !item.declaration->span.touches(item.edit.span))
      entry["additionalTextEdits"] = json::Array{request.document.edit(*item.declaration)};
    items.push_back(std::move(entry));
  }
  return items;
}

static Expected<json::Value> inlayHints(const Request &request) {
  json::Array hints;
  Span range = request.document.span(request.params.get("range")).value_or(Span());
  for (const InlayHint &hint : editorFor(request).estimatedRows(range))
    hints.push_back(json::Object{{"position", request.document.position(hint.offset)},
                                 {"label", jsonText(hint.label)},
                                 {"tooltip", jsonText("expected after " + hint.tooltip)},
                                 {"paddingLeft", true}});
  return hints;
}

static json::Value locations(const Request &request,
                             function_ref<bool(const Occurrence &)> wanted) {
  json::Array found;
  for (const Occurrence &occurrence : editorFor(request).occurrences(request.cursor))
    if (wanted(occurrence))
      found.push_back(request.document.location(occurrence.span));
  return found;
}

static Expected<json::Value> definition(const Request &request) {
  bool isFound = false;
  return locations(request, [&](const Occurrence &occurrence) {
    return occurrence.defines && !std::exchange(isFound, true);
  });
}

static Expected<json::Value> references(const Request &request) {
  const json::Object *context = request.params.getObject("context");
  bool pastDefinition = !context || context->getBoolean("includeDeclaration").value_or(true);
  return locations(request, [&](const Occurrence &occurrence) {
    return !occurrence.defines || std::exchange(pastDefinition, true);
  });
}

static Expected<json::Value> highlights(const Request &request) {
  json::Array found;
  for (const Occurrence &occurrence : editorFor(request).occurrences(request.cursor))
    found.push_back(json::Object{{"range", request.document.range(occurrence.span)},
                                 {"kind", occurrence.defines ? 3 : 2}});
  return found;
}

static Expected<json::Value> prepareRename(const Request &request) {
  for (const Occurrence &occurrence : editorFor(request).occurrences(request.cursor))
    if (occurrence.span.touches({request.cursor, request.cursor + 1}))
      return request.document.range(occurrence.span);
  return nullptr;
}

static Expected<json::Value> rename(const Request &request) {
  Expected<std::vector<TextEdit>> edits =
      editorFor(request).rename(request.cursor, request.params.getString("newName").value_or(""));
  if (!edits)
    return edits.takeError();
  return workspaceEdit(request, *edits);
}

static Expected<json::Value> formatting(const Request &request) {
  const Snapshot &document = request.document;
  std::optional<std::string> tidy = llvm::expectedToStdOptional(
      formatDocument(document.text, document.kind, document.settings, document.formatOptions));
  // Formatting on save must not raise an error for text that already shows one.
  return tidy && *tidy != document.text
             ? json::Array{document.edit(editBetween(document.text, *tidy))}
             : json::Array();
}

static void addSymbols(const Request &request, ArrayRef<Symbol> symbols, json::Array &into) {
  static constexpr int Kinds[] = {12, 19, 3, 13};
  for (const Symbol &symbol : symbols) {
    json::Object entry{{"name", jsonText(symbol.name)}, {"kind", Kinds[symbol.kind]}};
    json::Array children;
    addSymbols(request, symbol.children, children);
    if (request.client.nestedSymbols) {
      entry["range"] = request.document.range(symbol.span);
      entry["selectionRange"] = request.document.range(symbol.nameSpan);
      entry["children"] = std::exchange(children, {});
    } else {
      entry["location"] = request.document.location(symbol.span);
    }
    into.push_back(std::move(entry));
    into.insert(into.end(), children.begin(), children.end());
  }
}

static Expected<json::Value> symbols(const Request &request) {
  json::Array found;
  addSymbols(request, editorFor(request).symbols(), found);
  return found;
}

static Expected<json::Value> folds(const Request &request) {
  json::Array found;
  for (Span fold : editorFor(request).folds())
    if (uint32_t first = request.document.lines.lineOf(fold.begin),
        last = request.document.lines.lineOf(fold.end);
        first < last)
      found.push_back(json::Object{{"startLine", first - 1}, {"endLine", last - 1}});
  return found;
}

static Expected<json::Value> semanticTokens(const Request &request) {
  const Snapshot &document = request.document;
  auto width = [&](uint32_t begin, uint32_t end) {
    return LineIndex(StringRef(document.text).slice(begin, end))
               .position(end - begin, document.unit)
               .column -
           1;
  };
  json::Array data;
  uint32_t lastLine = 1, lastStart = 0;
  for (const Highlight &token : editorFor(request).highlights())
    for (uint32_t line = document.lines.lineOf(token.span.begin);
         line <= document.lines.lineOf(token.span.end); ++line) {
      Span whole = document.lines.line(line);
      Span part{std::max(whole.begin, token.span.begin), std::min(whole.end, token.span.end)};
      if (part.begin >= part.end)
        continue;
      for (uint32_t number : {line - lastLine, width(std::max(whole.begin, lastStart), part.begin),
                              width(part.begin, part.end), uint32_t{token.kind}, 0U})
        data.push_back(number);
      std::tie(lastLine, lastStart) = std::pair(line, part.begin);
    }
  return json::Object{{"data", std::move(data)}};
}

ArrayRef<Feature> features() {
  static constexpr Feature Features[] = {
      {"textDocument/hover", Feature::Cursor, false, hover},
      {"textDocument/completion", Feature::Cursor, false, completion},
      {"textDocument/definition", Feature::Cursor, false, definition},
      {"textDocument/references", Feature::Cursor, false, references},
      {"textDocument/documentHighlight", Feature::Cursor, false, highlights},
      {"textDocument/prepareRename", Feature::Cursor, false, prepareRename},
      {"textDocument/rename", Feature::Cursor, false, rename},
      {"textDocument/formatting", Feature::Document, false, formatting},
      {"textDocument/documentSymbol", Feature::Document, false, symbols},
      {"textDocument/foldingRange", Feature::Document, false, folds},
      {"textDocument/semanticTokens/full", Feature::Document, false, semanticTokens},
      {"textDocument/inlayHint", Feature::Range, true, inlayHints},
      {"textDocument/codeAction", Feature::Range, true, codeActions},
  };
  return Features;
}

json::Object capabilities(const Client &client) {
  constexpr int Incremental = 2;
  json::Array colours{"keyword", "variable", "function", "namespace", "property",
                      "string",  "number",   "comment",  "operator"};
  json::Object folders{{"supported", true}, {"changeNotifications", true}};
  json::Object offered{
      {"positionEncoding", client.unit == ColumnUnit::Bytes ? "utf-8" : "utf-16"},
      {"workspace", json::Object{{"workspaceFolders", std::move(folders)}}},
      {"textDocumentSync",
       json::Object{{"openClose", true}, {"change", Incremental}, {"save", true}}},
      {"diagnosticProvider", json::Object{{"identifier", "sparql-tidy"},
                                          {"interFileDependencies", false},
                                          {"workspaceDiagnostics", false}}},
      {"completionProvider", json::Object{{"triggerCharacters", json::Array{"?", "$", ":"}}}},
      {"renameProvider", true},
      {"semanticTokensProvider",
       json::Object{{"legend", json::Object{{"tokenTypes", std::move(colours)},
                                            {"tokenModifiers", json::Array()}}},
                    {"full", true}}},
      {"hoverProvider", true},
      {"inlayHintProvider", true},
      {"definitionProvider", true},
      {"referencesProvider", true},
      {"documentHighlightProvider", true},
      {"documentFormattingProvider", true},
      {"documentSymbolProvider", true},
      {"foldingRangeProvider", true}};
  if (client.preparesRename)
    offered["renameProvider"] = json::Object{{"prepareProvider", true}};
  if (client.actionLiterals) {
    offered["codeActionProvider"] = json::Object{
        {"codeActionKinds", json::Array{"quickfix", "refactor.rewrite", "source.fixAll.sparql-tidy",
                                        "source.optimize.sparql-tidy"}}};
  } else if (client.appliesEdits) {
    offered["codeActionProvider"] = true;
    offered["executeCommandProvider"] = json::Object{{"commands", json::Array{ApplyCommand}}};
  }
  if (client.notebooks) {
    json::Array cells;
    for (const DocumentKind &kind : documentKinds())
      cells.push_back(json::Object{{"language", kind.name}});
    json::Object selector{{"notebook", "*"}, {"cells", std::move(cells)}};
    offered["notebookDocumentSync"] =
        json::Object{{"notebookSelector", json::Array{std::move(selector)}}};
  }
  return offered;
}

} // namespace sparql_tidy::lsp
