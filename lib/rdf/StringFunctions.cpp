#include "rdf/Calculator.h"
#include "rdf/Iri.h"
#include "rdf/Number.h"
#include "support/Limits.h"
#include "support/Text.h"

#include <llvm/Support/MD5.h>
#include <llvm/Support/SHA1.h>
#include <llvm/Support/SHA256.h>

#include <cmath>
#include <sha2.h>
#include <utf8proc.h>

namespace sparql_tidy {

bool isLanguageTag(StringRef tag) {
  SmallVector<StringRef> parts;
  tag.split(parts, '-');
  return llvm::all_of(parts[0], llvm::isAlpha) && llvm::all_of(parts, [](StringRef part) {
           return !part.empty() && llvm::all_of(part, llvm::isAlnum);
         });
}

bool languageMatches(StringRef tag, StringRef range) {
  if (range == "*")
    return !tag.empty();
  return tag.consume_front_insensitive(range) && (tag.empty() || tag.starts_with("-"));
}

static std::string changeCase(Function function, StringRef text) {
  bool upper = function == Function::UCase;
  std::string result;
  while (!text.empty()) {
    auto c = static_cast<utf8proc_int32_t>(takeCodePoint(text));
    if (upper && c == U'ß')
      result += "SS";
    else
      appendCodePoint(result, upper ? utf8proc_toupper(c) : utf8proc_tolower(c));
  }
  return result;
}

static std::string digest(Function function, StringRef text) {
  ArrayRef<uint8_t> bytes = llvm::arrayRefFromStringRef(text);
  char hex[SHA512_DIGEST_STRING_LENGTH];
  switch (function) {
  case Function::Md5: return llvm::toHex(llvm::MD5::hash(bytes), /*LowerCase=*/true);
  case Function::Sha1: return llvm::toHex(llvm::SHA1::hash(bytes), /*LowerCase=*/true);
  case Function::Sha256: return llvm::toHex(llvm::SHA256::hash(bytes), /*LowerCase=*/true);
  case Function::Sha384: return SHA384Data(bytes.data(), bytes.size(), hex);
  default: return SHA512Data(bytes.data(), bytes.size(), hex);
  }
}

Term Calculator::applyToString(Function function, ArrayRef<Term> arguments) {
  if (function == Function::Concat)
    return concatenate(arguments);
  Term first = arguments[0];
  if (!first->isString())
    return nullptr;
  switch (function) {
  case Function::StrLen: return terms_.integer(static_cast<int64_t>(countCharacters(first->text)));
  case Function::Substr: return substring(arguments);
  case Function::UCase:
  case Function::LCase: return terms_.string(changeCase(function, first->text), first->language);
  case Function::EncodeForUri: return terms_.string(percentEncode(first->text));
  case Function::Regex:
  case Function::Replace: return applyRegex(function, arguments);
  default:
    if (arguments.size() == 2)
      return applyToStringPair(function, first, arguments[1]);
    return first->language.empty() ? terms_.string(digest(function, first->text)) : nullptr;
  }
}

Term Calculator::applyToStringPair(Function function, Term text, Term part) {
  if (!part->isString() || (!part->language.empty() && part->language != text->language))
    return nullptr;
  size_t at = text->text.find(part->text);
  switch (function) {
  case Function::LangMatches:
    return text->language.empty() ? truth(languageMatches(text->text, part->text)) : nullptr;
  case Function::StrStarts: return truth(at == 0);
  case Function::StrEnds: return truth(text->text.ends_with(part->text));
  case Function::Contains: return truth(at != StringRef::npos);
  default:
    if (at == StringRef::npos)
      return terms_.string("");
    return terms_.string(function == Function::StrBefore
                             ? text->text.take_front(at)
                             : text->text.substr(at + part->text.size()),
                         text->language);
  }
}

Term Calculator::applyRegex(Function function, ArrayRef<Term> arguments) {
  if (llvm::any_of(arguments.drop_front(), [](Term t) { return t->type != Datatype::String; }))
    return nullptr;
  Term flags = arguments.size() == infoOf(function).most ? arguments.back() : nullptr;
  auto [slot, added] = regexes_.try_emplace({arguments[1], flags});
  std::optional<Regex> &regex = slot->second;
  if (added)
    regex =
        llvm::expectedToStdOptional(Regex::compile(arguments[1]->text, flags ? flags->text : ""));
  if (!regex)
    return nullptr;
  if (function == Function::Regex)
    return truth(regex->matches(arguments[0]->text, effort_));
  std::optional<std::string> result =
      regex->replace(arguments[0]->text, arguments[2]->text, effort_);
  return result ? terms_.string(*result, arguments[0]->language) : nullptr;
}

Term Calculator::substring(ArrayRef<Term> arguments) {
  double bounds[] = {0, INFINITY};
  for (auto [bound, argument] : llvm::zip(bounds, arguments.drop_front())) {
    std::optional<Number> number = Number::of(argument);
    if (!number)
      return nullptr;
    bound = std::floor((number->isExact() ? number->exact.toDouble() : number->approximate) + 0.5);
  }
  StringRef text = arguments[0]->text;
  auto before = [&](double position) {
    double count = std::clamp(position - 1, 0.0, static_cast<double>(text.size()));
    return firstCharacters(text, static_cast<size_t>(count)).size();
  };
  double end = bounds[0] + bounds[1];
  return terms_.string(std::isnan(end) ? "" : text.slice(before(bounds[0]), before(end)),
                       arguments[0]->language);
}

Term Calculator::concatenate(ArrayRef<Term> arguments) {
  std::string result;
  StringRef language = arguments.empty() ? "" : arguments[0]->language;
  for (Term argument : arguments) {
    if (!argument->isString() || result.size() > limits::StringBytes)
      return nullptr;
    result += argument->text;
    if (argument->language != language)
      language = "";
  }
  return terms_.string(result, language);
}

} // namespace sparql_tidy
