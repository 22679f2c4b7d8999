#include "verify/prover/RegexSamples.h"

#include <llvm/ADT/StringExtras.h>

namespace sparql_tidy::verify {

namespace {

/// Some of each kind that patterns tell apart.
constexpr StringRef CommonCharacters = "azAZ09 _-.,:/";

class RegexSampler {
public:
  RegexSampler(StringRef pattern, Random &random) : rest_(pattern), random_(random) {}

  std::string alternatives() {
    std::string chosen = sequence();
    for (unsigned count = 2; rest_.consume_front("|"); ++count)
      if (std::string other = sequence(); random_.below(count) == 0)
        chosen = std::move(other);
    return chosen;
  }

private:
  std::string sequence() {
    constexpr size_t LongestText = 200;
    std::string text;
    while (!rest_.empty() && rest_[0] != '|' && rest_[0] != ')') {
      bool isGroup = rest_[0] == '(';
      // A group gives one text, and anything else the characters to choose from.
      std::string atom = isGroup ? group() : characters();
      for (unsigned copies = repetitions();
           copies > 0 && !atom.empty() && text.size() < LongestText; --copies)
        text += isGroup ? atom : std::string(1, random_.pick(atom));
    }
    return text;
  }

  std::string group() {
    constexpr unsigned Deepest = 20;
    rest_ = rest_.drop_front();
    bool isLookAround = llvm::any_of(std::array{"?=", "?!", "?<=", "?<!"},
                                     [&](StringRef start) { return rest_.consume_front(start); });
    rest_.consume_front("?:");
    std::string text = ++depth_ <= Deepest ? alternatives() : "";
    --depth_;
    rest_.consume_front(")");
    return isLookAround ? "" : text;
  }

  char take() {
    char c = rest_.empty() ? ' ' : rest_[0];
    rest_ = rest_.substr(1);
    return c;
  }

  std::string characters() {
    switch (char c = take()) {
    case '^':
    case '$': return "";
    case '.': return CommonCharacters.str();
    case '[': return characterClass();
    case '\\': return escaped();
    default: return {c};
    }
  }

  static std::string allBut(StringRef excluded) {
    std::string others = CommonCharacters.str();
    llvm::erase_if(others, [&](char c) { return excluded.contains(c); });
    return others;
  }

  std::string escaped() {
    char c = take();
    std::string members;
    switch (llvm::toLower(c)) {
    case 'd': members = "0123456789"; break;
    case 's': members = " \t"; break;
    case 'w': members = "azAZ09"; break;
    case 'p':
      members = rest_.starts_with("{L") ? "azAZ" : (rest_.starts_with("{N") ? "09" : " .,");
      rest_ = rest_.split('}').second;
      break;
    case 'n': return "\n";
    case 'r': return "\r";
    case 't': return "\t";
    default: return llvm::isAlnum(c) ? "" : std::string(1, c);
    }
    return llvm::isUpper(c) ? allBut(members) : members;
  }

  /// Each member is as likely as a whole range, so that one that an edit adds is soon met.
  std::string characterClass() {
    bool isNegated = rest_.consume_front("^");
    std::string members, choices;
    while (!rest_.empty() && !rest_.consume_front("]")) {
      char first = take();
      std::string part = first == '\\' ? escaped() : std::string(1, first);
      if (rest_.starts_with("-") && !rest_.starts_with("-]") && first != '\\') {
        take();
        for (char last = take(); first < last;)
          part += ++first;
      }
      members += part;
      if (!part.empty())
        choices += random_.pick(part);
    }
    return isNegated ? allBut(members) : choices;
  }

  unsigned repetitions() {
    unsigned fewest = 1, spread = 1;
    if (rest_.consume_front("?") || rest_.consume_front("*")) {
      fewest = 0;
      spread = 2;
    } else if (rest_.consume_front("+")) {
      spread = 2;
    } else if (rest_.size() > 1 && rest_[0] == '{' && llvm::isDigit(rest_[1])) {
      take();
      rest_.consumeInteger(10, fewest);
      spread = rest_.starts_with(",") ? 2 : 1;
      rest_ = rest_.split('}').second;
    } else {
      return 1;
    }
    rest_.consume_front("?");
    return fewest + random_.below(spread);
  }

  StringRef rest_;
  Random &random_;
  unsigned depth_ = 0;
};

} // namespace

std::string textMatching(StringRef pattern, Random &random) {
  return llvm::isASCII(pattern) ? RegexSampler(pattern, random).alternatives() : "";
}

} // namespace sparql_tidy::verify
