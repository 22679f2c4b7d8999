#include "rdf/Regex.h"

#include <catch2/catch.hpp>

using namespace sparql_tidy;

TEST_CASE("regular expressions are XPath's") {
  auto [pattern, flags, matching, other] =
      GENERATE(table<std::string, std::string, std::string, std::string>({
          {"x.y", "", "x\u2028y", "x\ry"},
          {"x.y", "", "x\ty", "x\ny"},
          {"x..y", "s", "x\r\ny", "x\ny"},
          {"x$", "", "x", "x\n"},
          {"^y$", "m", "x\ny\nz", "x\ry\rz"},
          {"\\n$", "m", "x\n\n", "x\n"},
          {"\\n^", "m", "x\ny", "x\n"},
          {"^*x", "", "yx", "y"},
          {"\\s", "", "\r", "\f\v\u00A0"},
          {"^[\\S]+$", "", "\f\u00A0", "x y"},
          {"^\\w+$", "", "é1+", "_"},
          {"^\\d$", "", "\u0663", "\u00B2"},
          {"^\\i\\c*$", "", "\u2160-\u00B7\u0301", "\u00AA"},
          {"^[\\I]$", "", "1", ":"},
          {"^[\\C]$", "", "\u00D7", "."},
          {"^\\p{IsBasicLatin}+$", "", "x1~", "é"},
          {"^\\P{IsLatin-1Supplement}$", "", "\u0100", "é"},
          {"^[\\p{IsGreek}x]+$", "", "\u03E2x", "\u1F00"},
          {"^[^\\P{IsCyrillic}]$", "", "\u0416", "\u0500"},
          {"x|\\p{IsHighSurrogates}", "", "x", "\U0001F600"},
          {"^\\P{IsLowSurrogates}$", "", "\U0001F600", ""},
          {"^[a-z-[b-y-[m]]]+$", "", "amz", "an"},
          {"^[^0-9-[x]]$", "", "y", "x"},
          {"^[\\w-[\\d]]{2}$", "", "xy", "x1"},
          {"^[a\\d-z]+$", "", "a1-z", "m"},
          {"^[\\d^]+$", "i", "1^", "x"},
          {"^[:x:]+$", "", "x:", "y"},
          {"^[A-Z-[IO]]$", "i", "b", "i"},
          {"\\p{Lu}", "i", "X", "x"},
          {"^[x\\p{IsBasicLatin}]$", "i", "k", "\u212A"},
          {"^[^x\\p{Lu}]$", "i", "y", "X"},
          {"x y [ ] \\ d", "x", "xy 1", "x y 1"},
          {"x\fy", "x", "x\fy", "xy"},
          {"x .", "qxi", "X .", "xy"},
          {"^(x)?y\\1$", "", "y", "xy"},
          {"^(x)\\10$", "", "xx0", "x\b"},
          // Not XPath's, but engines take them.
          {"\\bx\\p{IsLatin}", "", "xé", "yxé"},
          {"(?s)x.y", "", "x\ny", "xy"},
          {"\\Qx.\\E.", "", "x.y", "xyz"},
      }));
  INFO(pattern << " with flags '" << flags << "'");
  Expected<Regex> regex = Regex::compile(pattern, flags);
  REQUIRE(toString(regex.takeError()).empty());
  Regex::Effort effort;
  CHECK(regex->matches(matching, effort) == true);
  CHECK(regex->matches(other, effort) == false);
  CHECK(effort.steps == 0);
}

TEST_CASE("backtracking is counted, and giving up is told from an error") {
  Regex regex = llvm::cantFail(Regex::compile("^(a|aa)*[0-9]{2}$", ""));
  Regex::Effort some, tooMuch;
  CHECK(regex.matches(std::string(18, 'a'), some) == false);
  CHECK(some.steps > 0);
  CHECK_FALSE(some.gaveUp);
  CHECK_FALSE(regex.matches(std::string(60, 'a'), tooMuch).has_value());
  CHECK(tooMuch.steps > some.steps);
  CHECK(tooMuch.gaveUp);
}

TEST_CASE("a malformed regular expression is an error") {
  std::string pattern = GENERATE("[x", "[x-[y]", "[x-[y]z]", "[]", "[\\d", "x\\", "\\p{IsNoBlock}",
                                 "\\p{L", "(x)\\2", "[z-a]");
  INFO(pattern);
  CHECK(llvm::errorToBool(Regex::compile(pattern, "").takeError()));
}

TEST_CASE("a very long regular expression is refused before it is translated") {
  std::string pattern;
  while (pattern.size() < 100000)
    pattern += "\\c";
  CHECK(toString(Regex::compile(pattern, "").takeError()) == "the regular expression is too long");
}
