#include "batch/Batch.h"

#include "config/FormatKeys.h"
#include "jobs/Check.h"
#include "jobs/Format.h"
#include "jobs/InvalidQuery.h"
#include "jobs/Schemas.h"
#include "jobs/Summaries.h"
#include "jobs/tuning/Variants.h"
#include "jobs/why/Why.h"
#include "report/Explanations.h"
#include "report/ResultJson.h"
#include "support/Diff.h"

namespace sparql_tidy {
namespace {

/// Each operation writes its fields only once it can no longer fail.
class Request {
public:
  Request(const json::Object &fields, BatchSession &session, json::OStream &out)
      : fields_(fields), session_(session), settings_(session.defaults), out_(out) {}

  Error serve() {
    static constexpr StringRef Names[] = {"parse",  "check",  "explain",  "optimize",  "compare",
                                          "format", "expand", "variants", "summarize", "why"};
    static constexpr Error (Request::*Operations[])() = {
        &Request::parse,     &Request::check,  &Request::explain, &Request::optimize,
        &Request::compare,   &Request::format, &Request::expand,  &Request::variants,
        &Request::summarize, &Request::why};
    size_t operation = 0;
    if (field("budget"))
      settings_.budget = std::max<int64_t>(fields_.getInteger("budget").value_or(0), 0);
    if (settings_.budget == 0)
      note(failure("'budget' must be a whole number from 1"));
    StringRef name = required("op");
    apply("dialect", &Settings::setDialect);
    apply("sparql", &Settings::setSparqlVersion);
    apply("form", &Settings::setForm);
    apply("engine", &Settings::setEngine);
    settings_.base = string("base").value_or(settings_.base);
    settings_.templates = flag("templates", settings_.templates);
    settings_.closedUnderSchema = flag("closed", settings_.closedUnderSchema);
    if (std::optional<StringRef> text = string("schema"))
      note(session_.schemaOf(*text, settings_.base).moveInto(settings_.schema));
    if (std::optional<StringRef> text = string("summary"))
      note(session_.summaryOf(*text).moveInto(settings_.summary));
    wantsDetails_ = flag("details", false);
    note(choose("op", name, Names).moveInto(operation));
    if (problem_.empty() && name != "summarize")
      query_ = required(name == "compare" ? "left" : "query");
    return problem_.empty() ? (this->*Operations[operation])() : failure(problem_);
  }

private:
  void note(Error error) {
    std::string message = toString(std::move(error));
    if (problem_.empty())
      problem_ = message;
  }
  /// Null counts as absent.
  const json::Value *field(StringRef key) const {
    const json::Value *value = fields_.get(key);
    return value && value->kind() != json::Value::Null ? value : nullptr;
  }
  std::optional<StringRef> string(StringRef key) {
    if (field(key) && !fields_.getString(key))
      note(failure("'" + key + "' must be a string"));
    return fields_.getString(key);
  }
  StringRef required(StringRef key) {
    if (!field(key))
      note(failure("'" + key + "' is missing"));
    return string(key).value_or("");
  }
  bool flag(StringRef key, bool absent) {
    if (field(key) && !fields_.getBoolean(key).has_value())
      note(failure("'" + key + "' must be true or false"));
    return fields_.getBoolean(key).value_or(absent);
  }
  void apply(StringRef key, Error (Settings::*set)(StringRef)) {
    if (std::optional<StringRef> value = string(key))
      note((settings_.*set)(*value));
  }

  Error parse() {
    Diagnostics errors = validate(query_, settings_);
    out_.attribute("valid", errors.empty());
    writeDiagnostics(out_, errors, query_);
    return Error::success();
  }

  Error check() {
    auto checkText = [&](StringRef text) { return sparql_tidy::check(text, settings_); };
    Diagnostics found = checkText(query_);
    writeDiagnostics(out_, found, query_);
    out_.attribute("fixed", jsonText(applyFixes(query_, std::move(found), false, checkText).text));
    return Error::success();
  }

  Error explain() {
    Expected<Explanations> result = sparql_tidy::explain(query_, settings_);
    if (!result)
      return result.takeError();
    writeFields(out_, *result, query_);
    if (wantsDetails_) {
      std::string picture;
      llvm::raw_string_ostream stream(picture);
      writeExplanationSvg(stream, {*result, query_});
      out_.attribute("svg", jsonText(picture));
    }
    return Error::success();
  }

  Error optimize() {
    Expected<Optimized> result = sparql_tidy::optimize(query_, settings_);
    if (result)
      writeFields(out_, *result);
    if (result && wantsDetails_)
      out_.attribute("diff", jsonText(unifiedDiff("query.rq", query_, result->text)));
    return result.takeError();
  }

  DataFile data() {
    return {string("name").value_or("data").str(), required("data").str(), settings_.base};
  }

  Error summarize() {
    DataFile file = data();
    Expected<std::string> result =
        problem_.empty() ? sparql_tidy::summarize(file) : failure(problem_);
    if (result)
      out_.attribute("summary", jsonText(*result));
    return result.takeError();
  }

  Error why() {
    static constexpr StringRef Outcomes[] = {"no-answers", "has-answers", "not-known"};
    DataFile file = data();
    Expected<why::Inquest> result =
        problem_.empty() ? why::askData(query_, file, settings_) : failure(problem_);
    if (result) {
      out_.attribute("outcome", Outcomes[result->outcome]);
      writeDiagnostics(out_, result->findings, query_);
    }
    return result.takeError();
  }

  Error variants() {
    constexpr size_t MostVariants = 32;
    Expected<std::vector<Variant>> result = variantsOf(query_, settings_, MostVariants);
    if (result)
      writeObjects(out_, "variants", *result, [&](const Variant &variant) {
        out_.attribute("label", variant.label);
        out_.attribute("query", jsonText(variant.text));
      });
    return result.takeError();
  }

  Error format() {
    FormatOptions options;
    for (auto [name, key] :
         llvm::zip_equal(std::array{"indent", "width", "keywordCase"}, FormatKeys)) {
      if (std::optional<int64_t> number = fields_.getInteger(name))
        note(setFormatOption(options, key, std::to_string(*number)));
      else if (std::optional<StringRef> word = string(name))
        note(setFormatOption(options, key, *word));
    }
    if (!problem_.empty())
      return failure(problem_);
    Expected<std::string> result = sparql_tidy::format(query_, settings_, options);
    if (result)
      out_.attribute("query", jsonText(*result));
    return result.takeError();
  }

  Error expand() {
    Expected<Expanded> result = sparql_tidy::expand(query_, settings_);
    if (result) {
      out_.attribute("query", jsonText(result->text));
      writeStrings(out_, "remarks", result->remarks);
    }
    return result.takeError();
  }

  Error compare() {
    StringRef right = required("right");
    CompareOptions options;
    note(options.setRelation(string("relation").value_or("equivalent")));
    if (std::optional<StringRef> semantics = string("semantics"))
      note(options.setSemantics(*semantics));
    options.rename = flag("rename", false);
    StringRef answers = string("answers").value_or("all");
    note(choose("answers", answers, {"all", "certain"}).takeError());
    options.certain = answers == "certain";
    if (!problem_.empty())
      return failure(problem_);
    Expected<Comparison> result = sparql_tidy::compare(query_, right, options, settings_);
    if (result)
      writeFields(out_, *result);
    if (result && wantsDetails_)
      writeWitnessCells(out_, *result);
    return llvm::handleErrors(result.takeError(), [&](const InvalidQuery &invalid) {
      return failure(invalid.message() +
                     (invalid.text == query_ ? " (in 'left')" : " (in 'right')"));
    });
  }

  const json::Object &fields_;
  BatchSession &session_;
  Settings settings_;
  json::OStream &out_;
  StringRef query_;
  bool wantsDetails_ = false;
  std::string problem_;
};

std::string reply(const json::Value *id, function_ref<Error(json::OStream &)> serve) {
  std::string text;
  llvm::raw_string_ostream stream(text);
  stream.SetBufferSize(1024);
  json::OStream out(stream);
  out.object([&] {
    out.attribute("id", id ? *id : nullptr);
    if (Error error = serve(out))
      out.attribute("error", jsonText(toString(std::move(error))));
  });
  stream.flush();
  return text;
}

} // namespace

std::string errorReply(StringRef message) {
  return reply(nullptr, [&](json::OStream &) { return failure(message); });
}

Expected<std::shared_ptr<const schema::Schema>> BatchSession::schemaOf(StringRef text,
                                                                       StringRef base) {
  if (lastSchema_ && text == lastSource_.text && base == lastSource_.base)
    return lastSchema_;
  lastSchema_ = nullptr;
  lastSource_ = {"schema", text.str(), base.str()};
  if (Error error = loadSchema(lastSource_).moveInto(lastSchema_))
    return error;
  return lastSchema_;
}

Expected<std::shared_ptr<const summary::Summary>> BatchSession::summaryOf(StringRef text) {
  if (lastSummary_ && text == lastSummaryText_)
    return lastSummary_;
  lastSummary_ = nullptr;
  lastSummaryText_ = text;
  if (Error error = loadSummary({"summary", lastSummaryText_, ""}).moveInto(lastSummary_))
    return error;
  return lastSummary_;
}

std::string BatchSession::serve(StringRef line) {
  Expected<json::Value> request = parseJson(line);
  if (!request)
    return errorReply("not JSON: " + toString(request.takeError()));
  const json::Object *fields = request->getAsObject();
  if (!fields)
    return errorReply("a request is a JSON object");
  return reply(fields->get("id"),
               [&](json::OStream &out) { return Request(*fields, *this, out).serve(); });
}

} // namespace sparql_tidy
