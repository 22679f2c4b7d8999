#include "config/SectionGlob.h"

#include <llvm/ADT/BitVector.h>
#include <llvm/Support/ConvertUTF.h>

namespace sparql_tidy {
namespace {

/// Tracks all the offsets in the path that the glob can have reached, so it never backtracks.
class SectionMatcher {
public:
  using Offsets = llvm::BitVector;

  explicit SectionMatcher(StringRef path) : path_(path) {}

  Offsets match(StringRef glob, Offsets reached) const {
    while (!glob.empty() && reached.any())
      reached = step(glob, reached);
    return reached;
  }

private:
  /// Takes one element off the front of `glob`.
  Offsets step(StringRef &glob, const Offsets &from) const {
    if (glob.consume_front("/**/")) {
      Offsets next = literal("/", from);
      next |= literal("/", anyText(next, ""));
      return next;
    }
    if (glob.consume_front("**"))
      return anyText(from, "");
    if (glob.consume_front("*"))
      return anyText(from, "/");
    if (glob.consume_front("?"))
      return oneCharacter(from, [](StringRef) { return true; });
    if (std::optional<StringRef> set = takeSet(glob)) {
      bool negated = set->consume_front("!");
      return oneCharacter(from, [&](StringRef c) { return isInSet(c, *set) != negated; });
    }
    if (std::optional<Offsets> next = braces(glob, from))
      return *next;
    return literal(takeCharacter(glob), from);
  }

  static StringRef firstCharacter(StringRef text) {
    return text.take_front(llvm::getNumBytesForUTF8(text.front()));
  }

  static StringRef takeCharacter(StringRef &glob) {
    if (glob.size() > 1)
      glob.consume_front("\\");
    StringRef character = firstCharacter(glob);
    glob = glob.drop_front(character.size());
    return character;
  }

  /// The inside of square brackets. Those that are not closed before a "/" are plain text.
  static std::optional<StringRef> takeSet(StringRef &glob) {
    if (!glob.starts_with("["))
      return std::nullopt;
    for (size_t at = 1; at < glob.size() && glob[at] != '/'; at += glob[at] == '\\' ? 2 : 1)
      if (glob[at] == ']')
        return std::exchange(glob, glob.substr(at + 1)).slice(1, at);
    return std::nullopt;
  }

  static bool isInSet(StringRef character, StringRef set) {
    while (!set.empty()) {
      StringRef low = takeCharacter(set);
      StringRef high = set.size() > 1 && set.consume_front("-") ? takeCharacter(set) : low;
      if (low <= character && character <= high)
        return true;
    }
    return false;
  }

  /// Nothing if `glob` starts with neither choices nor a range; such braces are plain text.
  std::optional<Offsets> braces(StringRef &glob, const Offsets &from) const {
    if (!glob.starts_with("{"))
      return std::nullopt;
    SmallVector<StringRef> choices;
    size_t start = 1;
    unsigned depth = 1;
    for (size_t at = 1; at < glob.size() && depth > 0; at += glob[at] == '\\' ? 2 : 1) {
      if (glob[at] == '{')
        ++depth;
      else if (glob[at] == '}')
        --depth;
      if (depth == 0 || (depth == 1 && glob[at] == ','))
        choices.push_back(glob.slice(std::exchange(start, at + 1), at));
    }
    if (depth > 0)
      return std::nullopt;
    Offsets next(from.size());
    if (choices.size() == 1) {
      auto [first, last] = choices[0].split("..");
      int64_t low = 0;
      int64_t high = 0;
      if (first.getAsInteger(10, low) || last.getAsInteger(10, high))
        return std::nullopt;
      next = numberBetween(low, high, from);
    } else {
      for (StringRef choice : choices)
        next |= match(choice, from);
    }
    glob = glob.substr(start);
    return next;
  }

  Offsets numberBetween(int64_t low, int64_t high, const Offsets &from) const {
    constexpr size_t MostDigits = 20;
    Offsets next(from.size());
    for (size_t at : from.set_bits())
      for (size_t end = at + 1; end <= std::min(path_.size(), at + MostDigits); ++end) {
        StringRef digits = path_.slice(at, end);
        int64_t value = 0;
        if (!digits.getAsInteger(10, value) && low <= value && value <= high &&
            digits == std::to_string(value))
          next.set(end);
      }
    return next;
  }

  Offsets literal(StringRef text, const Offsets &from) const {
    Offsets next(from.size());
    for (size_t at : from.set_bits())
      if (path_.substr(at).starts_with(text))
        next.set(at + text.size());
    return next;
  }

  Offsets oneCharacter(const Offsets &from, function_ref<bool(StringRef)> accepts) const {
    Offsets next(from.size());
    for (size_t at : from.set_bits())
      if (at < path_.size() && path_[at] != '/')
        if (StringRef character = firstCharacter(path_.substr(at)); accepts(character))
          next.set(at + character.size());
    return next;
  }

  Offsets anyText(Offsets reached, StringRef except) const {
    for (size_t at = 0; at < path_.size(); ++at)
      if (reached[at] && !except.contains(path_[at]))
        reached.set(at + 1);
    return reached;
  }

  StringRef path_;
};

} // namespace

bool matchesSectionGlob(StringRef glob, StringRef path) {
  // The specification asks for 1,024 characters. The limit bounds the nesting of braces.
  constexpr size_t LongestGlob = 4096;
  if (glob.size() > LongestGlob)
    return false;
  // A name without a "/" counts in every folder below.
  std::string anchored = glob.contains('/') ? "/" : "/**/";
  glob.consume_front("/");
  anchored += glob;
  std::string whole = "/" + path.str();
  SectionMatcher::Offsets start(whole.size() + 1);
  start.set(0);
  return SectionMatcher(whole).match(anchored, start).test(whole.size());
}

} // namespace sparql_tidy
