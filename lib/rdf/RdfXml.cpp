// RDF/XML, through Raptor.
#include "rdf/Stream.h"

#ifndef SPARQL_TIDY_RAPTOR_LIBRARY

namespace sparql_tidy {

Error streamRdfXml(TextSource /*source*/, StringRef /*base*/, StatementSink /*sink*/) {
#ifdef __wasi__
  return failure("the WebAssembly build cannot read RDF/XML; convert the file to Turtle");
#else
  return failure("this build was made without raptor2, so RDF/XML cannot be read");
#endif
}

} // namespace sparql_tidy

#else

#include "platform/SharedLibrary.h"

#include <atomic>
#include <libxml/parser.h>
#include <mutex>
#include <raptor2.h>

namespace sparql_tidy {
namespace {

struct Raptor : SharedLibrary {
  Raptor() : SharedLibrary(SPARQL_TIDY_RAPTOR_LIBRARY) {}

  SPARQL_TIDY_IMPORT(newWorld, raptor_new_world_internal);
  SPARQL_TIDY_IMPORT(setFlag, raptor_world_set_flag);
  SPARQL_TIDY_IMPORT(setLogHandler, raptor_world_set_log_handler);
  SPARQL_TIDY_IMPORT(setBlankLabels, raptor_world_set_generate_bnodeid_parameters);
  SPARQL_TIDY_IMPORT(newParser, raptor_new_parser);
  SPARQL_TIDY_IMPORT(setOption, raptor_parser_set_option);
  SPARQL_TIDY_IMPORT(setStatementHandler, raptor_parser_set_statement_handler);
  SPARQL_TIDY_IMPORT(start, raptor_parser_parse_start);
  SPARQL_TIDY_IMPORT(parse, raptor_parser_parse_chunk);
  SPARQL_TIDY_IMPORT(freeParser, raptor_free_parser);
  SPARQL_TIDY_IMPORT(newUri, raptor_new_uri);
  SPARQL_TIDY_IMPORT(uriText, raptor_uri_as_string);
  SPARQL_TIDY_IMPORT(freeUri, raptor_free_uri);
  SPARQL_TIDY_IMPORT(getEntityLoader, xmlGetExternalEntityLoader);
  SPARQL_TIDY_IMPORT(setEntityLoader, xmlSetExternalEntityLoader);
  SPARQL_TIDY_IMPORT(genericHandler, __xmlGenericError);
  SPARQL_TIDY_IMPORT(genericContext, __xmlGenericErrorContext);
  SPARQL_TIDY_IMPORT(structuredHandler, __xmlStructuredError);
  SPARQL_TIDY_IMPORT(structuredContext, __xmlStructuredErrorContext);
};

/// The program that calls us may use libxml2 too. While this lives, the thread has no error handler
/// of that program's and reads no external entity; other threads go on as before.
class BorrowedLibxml {
public:
  explicit BorrowedLibxml(const Raptor &library) : library_(library) {
    *library_.genericHandler() = ignoreMessage;
    *library_.structuredHandler() = nullptr;
    // Raptor reads external entities even with its own options off. Only the loader stops it, and
    // there is one for the whole process.
    if (xmlExternalEntityLoader loader = library_.getEntityLoader(); loader != loadForOthers)
      usualLoader = loader;
    isReading = true;
    library_.setEntityLoader(loadForOthers);
  }

  BorrowedLibxml(const BorrowedLibxml &) = delete;
  BorrowedLibxml &operator=(const BorrowedLibxml &) = delete;

  ~BorrowedLibxml() {
    if (library_.getEntityLoader() == loadForOthers)
      library_.setEntityLoader(usualLoader);
    isReading = false;
    *library_.genericHandler() = genericHandler_;
    *library_.genericContext() = genericContext_;
    *library_.structuredHandler() = structuredHandler_;
    *library_.structuredContext() = structuredContext_;
  }

private:
  static void ignoreMessage(void * /*context*/, const char * /*format*/, ...) {}

  static xmlParserInputPtr loadForOthers(const char *url, const char *id, xmlParserCtxtPtr parser) {
    return isReading ? nullptr : usualLoader.load()(url, id, parser);
  }

  static inline std::atomic<xmlExternalEntityLoader> usualLoader;
  static inline thread_local bool isReading = false;

  const Raptor &library_;
  xmlGenericErrorFunc genericHandler_ = *library_.genericHandler();
  void *genericContext_ = *library_.genericContext();
  xmlStructuredErrorFunc structuredHandler_ = *library_.structuredHandler();
  void *structuredContext_ = *library_.structuredContext();
};

struct XmlReading {
  static StringRef textOf(const unsigned char *text) {
    return text ? reinterpret_cast<const char *>(text) : "";
  }

  TermData convert(const raptor_term *term) const {
    if (term->type == RAPTOR_TERM_TYPE_URI)
      return {.kind = TermKind::Iri, .text = textOf(raptor.uriText(term->value.uri))};
    if (term->type == RAPTOR_TERM_TYPE_BLANK)
      return {.kind = TermKind::Blank, .text = textOf(term->value.blank.string)};
    const raptor_term_literal_value &literal = term->value.literal;
    TermData result{.kind = TermKind::Literal, .text = textOf(literal.string)};
    if (literal.datatype)
      result.datatype = textOf(raptor.uriText(literal.datatype));
    else
      result.language = textOf(literal.language);
    return result;
  }

  static void onStatement(void *handle, raptor_statement *statement) {
    auto &self = *static_cast<XmlReading *>(handle);
    self.sink({self.convert(statement->subject), self.convert(statement->predicate),
               self.convert(statement->object)});
  }

  static void onMessage(void *handle, raptor_log_message *message) {
    auto &self = *static_cast<XmlReading *>(handle);
    if (message->level < RAPTOR_LOG_LEVEL_ERROR || !self.error.empty())
      return;
    if (message->locator && message->locator->line > 0)
      self.error = "line " + std::to_string(message->locator->line) + ": ";
    self.error += message->text;
  }

  const Raptor &raptor;
  StatementSink sink;
  std::string error = {};
};

constexpr StringRef EntityKeyword = "<!ENTITY";

} // namespace

/// libxml2's own guard against entities that multiply is off when Raptor drives it. Ontologies use
/// entities to abbreviate IRIs, which needs them neither long nor deeply nested.
static Error checkEntities(StringRef text) {
  constexpr size_t LongestEntity = 2048;
  size_t longest = 0;
  for (size_t at = text.find(EntityKeyword); at != StringRef::npos;
       at = text.find(EntityKeyword, at + 1)) {
    StringRef value = text.substr(text.find_first_of("\"'", at));
    value = value.substr(1).split(value.take_front()).first;
    longest = std::max(longest, value.size() + (value.count('&') + value.count('%')) * longest);
    if (longest > LongestEntity)
      return failure("an XML entity may expand past the limit of " + Twine(LongestEntity) +
                     " bytes");
  }
  return Error::success();
}

/// The start of a document, with all the entities that it may declare.
static std::string readHead(TextSource source) {
  constexpr size_t HeadBytes = size_t{1} << 20;
  std::string head;
  for (StringRef piece; head.size() < HeadBytes && !(piece = source()).empty();)
    head += piece;
  return head;
}

static raptor_world *newWorld(const Raptor &library) {
  raptor_world *world = library.newWorld(RAPTOR_VERSION);
  library.setFlag(world, RAPTOR_WORLD_FLAG_WWW_SKIP_INIT_FINISH, 1);
  library.setFlag(world, RAPTOR_WORLD_FLAG_LIBXML_GENERIC_ERROR_SAVE, 0);
  library.setFlag(world, RAPTOR_WORLD_FLAG_LIBXML_STRUCTURED_ERROR_SAVE, 0);
  return world;
}

Error streamRdfXml(TextSource source, StringRef base, StatementSink sink) {
  static const Raptor Library;
  if (!Library.problem.empty())
    return failure(Library.problem + ", so RDF/XML cannot be read");
  std::string head = readHead(source);
  StringRef text = head;
  if (Error error = checkEntities(text))
    return error;
  // The text has been decoded, whatever its declaration says.
  if (text.starts_with("<?xml"))
    text = text.substr(text.find("?>")).substr(2);
  static std::mutex exclusive;
  std::scoped_lock lock(exclusive);
  BorrowedLibxml borrowed(Library);
  // It is never freed: that would call xmlCleanupParser, which takes libxml2 down for everyone.
  static raptor_world *const World = newWorld(Library);

  XmlReading reading{Library, sink};
  Library.setLogHandler(World, &reading, XmlReading::onMessage);
  // An rdf:nodeID cannot start with a digit, so it cannot name a node that Raptor has labelled.
  std::string labelStart = "0n";
  Library.setBlankLabels(World, labelStart.data(), 1);
  raptor_parser *parser = Library.newParser(World, "rdfxml");
  Library.setOption(parser, RAPTOR_OPTION_NO_NET, nullptr, 1);
  Library.setOption(parser, RAPTOR_OPTION_NO_FILE, nullptr, 1);
  Library.setStatementHandler(parser, &reading, XmlReading::onStatement);
  std::string baseText = base.empty() ? "file:///" : base.str();
  raptor_uri *baseUri =
      Library.newUri(World, reinterpret_cast<const unsigned char *>(baseText.c_str()));
  bool failed = Library.start(parser, baseUri);
  // Only the head's entities have been checked, so none may follow it or reach past its end.
  StringRef lastEntity = text.substr(text.rfind(EntityKeyword));
  bool isEntityOpen =
      !lastEntity.empty() && !lastEntity.contains("]>") && !lastEntity.contains("</");
  std::string seam = text.take_back(EntityKeyword.size() - 1).str();
  while (!failed && reading.error.empty() && !text.empty()) {
    failed = Library.parse(parser, text.bytes_begin(), text.size(), 0);
    text = source();
    seam += text;
    if (!text.empty() && (isEntityOpen || StringRef(seam).contains(EntityKeyword)))
      reading.error = "XML entities must be declared within the first MiB";
    seam = StringRef(seam).take_back(EntityKeyword.size() - 1).str();
  }
  failed = failed || Library.parse(parser, nullptr, 0, 1);
  Library.freeUri(baseUri);
  Library.freeParser(parser);
  Library.setLogHandler(World, nullptr, nullptr);
  if (!reading.error.empty())
    return failure(reading.error);
  return failed ? failure("this is not valid RDF/XML") : Error::success();
}

} // namespace sparql_tidy

#endif
