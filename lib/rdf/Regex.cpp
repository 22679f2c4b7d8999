#include "rdf/Regex.h"

#include "rdf/RegexTranslation.h"
#include "support/Limits.h"

#include <llvm/ADT/ScopeExit.h>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

namespace sparql_tidy {

void Regex::Free::operator()(pcre2_code *code) const { pcre2_code_free(code); }

Expected<Regex> Regex::compile(StringRef pattern, StringRef flags) {
  if (size_t bad = flags.find_first_not_of("smixq"); bad != StringRef::npos)
    return failure("the flags can only be s, m, i, x and q");
  // PCRE compiles nothing so long, and translating may make it a hundred times longer.
  constexpr size_t LongestPattern = 65536;
  if (pattern.size() > LongestPattern)
    return failure("the regular expression is too long");
  Regex regex;
  regex.literal_ = flags.contains('q');
  uint32_t options = PCRE2_UTF | (flags.contains('i') ? PCRE2_CASELESS : 0);
  options |= regex.literal_ ? PCRE2_LITERAL : PCRE2_MATCH_UNSET_BACKREF;
  std::string source = regex.literal_ ? pattern.str() : translateRegex(pattern, flags);
  int code = 0;
  PCRE2_SIZE offset = 0;
  regex.code_.reset(pcre2_compile(reinterpret_cast<PCRE2_SPTR>(source.c_str()), source.size(),
                                  options, &code, &offset, nullptr));
  if (regex.code_)
    return regex;
  PCRE2_UCHAR message[256];
  pcre2_get_error_message(code, message, sizeof(message));
  return failure(reinterpret_cast<const char *>(message));
}

std::string regexProblem(StringRef pattern, StringRef flags) {
  static constexpr StringRef Certain[] = {"parenthesis", "missing terminating ]",
                                          "does not follow a repeatable", "at end of pattern",
                                          "out of order"};
  std::string problem = toString(Regex::compile(pattern, flags).takeError());
  return llvm::any_of(Certain, [&](StringRef words) { return StringRef(problem).contains(words); })
             ? problem
             : "";
}

bool Regex::find(StringRef text, size_t from, SmallVectorImpl<size_t> &groups,
                 Effort &effort) const {
  pcre2_match_data *data = pcre2_match_data_create_from_pattern(code_.get(), nullptr);
  pcre2_match_context *context = pcre2_match_context_create(nullptr);
  auto release = llvm::make_scope_exit([&] {
    pcre2_match_data_free(data);
    pcre2_match_context_free(context);
  });
  // PCRE does not tell how many steps it took, so the limit is raised until it is enough.
  constexpr unsigned EasySteps = 1000, Growth = 10;
  int status = PCRE2_ERROR_MATCHLIMIT;
  for (unsigned limit = EasySteps; status == PCRE2_ERROR_MATCHLIMIT && limit <= limits::RegexSteps;
       limit *= Growth) {
    pcre2_set_match_limit(context, limit);
    status = pcre2_match(code_.get(), text.empty() ? PCRE2_SPTR("") : text.bytes_begin(),
                         text.size(), from, from ? PCRE2_NO_UTF_CHECK : 0, data, context);
    effort.steps += limit == EasySteps ? 0 : limit;
  }
  effort.gaveUp |= status == PCRE2_ERROR_MATCHLIMIT;
  groups.clear();
  if (status > 0)
    groups.append(pcre2_get_ovector_pointer(data),
                  pcre2_get_ovector_pointer(data) + size_t{2} * pcre2_get_ovector_count(data));
  return status > 0 || status == PCRE2_ERROR_NOMATCH;
}

std::optional<bool> Regex::matches(StringRef text, Effort &effort) const {
  SmallVector<size_t> groups;
  return find(text, 0, groups, effort) ? std::optional(!groups.empty()) : std::nullopt;
}

static bool expand(StringRef replacement, StringRef text, ArrayRef<size_t> groups,
                   std::string &result) {
  while (!replacement.empty()) {
    if (replacement.consume_front("$")) {
      if (replacement.empty() || !llvm::isDigit(replacement[0]))
        return false;
      size_t group = 0;
      do {
        group = group * 10 + (replacement[0] - '0');
        replacement = replacement.drop_front();
      } while (!replacement.empty() && llvm::isDigit(replacement[0]) &&
               2 * (group * 10 + (replacement[0] - '0')) < groups.size());
      if (2 * group < groups.size())
        result += text.slice(groups[2 * group], groups[2 * group + 1]);
      continue;
    }
    if (replacement.consume_front("\\") && !replacement.starts_with("$") &&
        !replacement.starts_with("\\"))
      return false;
    result += replacement[0];
    replacement = replacement.drop_front();
  }
  return true;
}

std::optional<std::string> Regex::replace(StringRef text, StringRef replacement,
                                          Effort &effort) const {
  if (matches("", effort) != false)
    return std::nullopt;
  std::string result;
  SmallVector<size_t> groups;
  for (size_t from = 0; find(text, from, groups, effort) && result.size() <= limits::StringBytes;
       from = groups[1]) {
    if (groups.empty())
      return result + text.substr(from).str();
    result += text.slice(from, groups[0]);
    if (literal_)
      result += replacement;
    if (groups[1] <= from || (!literal_ && !expand(replacement, text, groups, result)))
      break;
  }
  return std::nullopt;
}

std::optional<PlainPattern> asPlainPattern(StringRef pattern) {
  constexpr StringRef Special = "\\|.?*+(){}[]^$";
  PlainPattern plain{"", pattern.consume_front("^")};
  for (; !pattern.empty(); pattern = pattern.drop_front()) {
    bool escaped = pattern.consume_front("\\");
    if (pattern.empty() || escaped != Special.contains(pattern[0]))
      return std::nullopt;
    plain.text += pattern[0];
  }
  return plain;
}

} // namespace sparql_tidy
