#include "support/Budget.h"
#include "support/Diff.h"
#include "support/Encoding.h"
#include "support/Random.h"
#include "support/Render.h"
#include "support/Text.h"

#include <catch2/catch.hpp>

using namespace sparql_tidy;

TEST_CASE("positions count characters, UTF-16 units or bytes, over any line ending") {
  LineIndex lines("a\r\né😀x\rlast");
  CHECK(lines.position(9).line == 2);
  CHECK(lines.position(9).column == 3);
  CHECK(lines.position(9, ColumnUnit::Utf16).column == 4);
  CHECK(lines.position(9, ColumnUnit::Bytes).column == 7);
  CHECK(lines.offset({2, 4}, ColumnUnit::Utf16) == 9);
  CHECK(lines.offset({2, 3}, ColumnUnit::Utf16) == 9); // Not inside the emoji.
  CHECK(lines.offset({1, 99}) == 1);
  CHECK(lines.position(11).line == 3);
}

TEST_CASE("the caret stands under its text after wide characters and tabs") {
  StringRef text = "\t\"日本é\" ?x";
  std::string shown;
  llvm::raw_string_ostream out(shown);
  renderDiagnostic(out, {"rule", Severity::Warning, {12, 14}, "see\x1b[0m"}, "q.rq",
                   LineIndex(text));
  CHECK(shown == "q.rq:1:8: warning: see\uFFFD[0m [rule]\n"
                 "   1 |     \"日本é\" ?x\n"
                 "     |             ^~\n");
}

TEST_CASE("the edit between two texts turns one into the other") {
  Random random(1);
  auto text = [&] {
    std::string result;
    for (unsigned count = random.below(8); count > 0; --count)
      result += random.pick(std::array{"a", "b", " ", "\n", "\r\n", "é"});
    return result;
  };
  for (int round = 0; round < 2000; ++round) {
    std::string before = text();
    std::string after = text();
    REQUIRE(applyEdits(before, {editBetween(before, after)}) == after);
  }
}

TEST_CASE("a deletion takes an emptied line with it") {
  CHECK(applyEdits("a\r\n  b \r\nc", {deletion("a\r\n  b \r\nc", {5, 6})}) == "a\r\nc");
  CHECK(applyEdits("a b # why", {deletion("a b # why", {2, 3})}) == "a # why");
}

TEST_CASE("a diff has a hunk for each distant change") {
  CHECK(unifiedDiff("q", "1\n2\n3\n4\n5\n6\n7\n8\n9\n10", "0\n1\n2\n3\n4\n5\n6\n7\n8\n9\nten") ==
        "--- a/q\n+++ b/q\n@@ -1,3 +1,4 @@\n+0\n 1\n 2\n 3\n@@ -7,4 +8,4 @@\n 7\n 8\n 9\n"
        "-10\n\\ No newline at end of file\n+ten\n\\ No newline at end of file\n");
  CHECK(unifiedDiff("q", "same", "same").empty());
}

TEST_CASE("text comes back from every encoding as it went in") {
  for (Encoding::Form form : {Encoding::Utf8, Encoding::Utf16Little, Encoding::Utf16Big})
    for (bool mark : {false, true}) {
      std::string bytes = encodeText("ASK {} # é😀", {form, mark});
      DecodedText decoded = llvm::cantFail(decodeText(bytes));
      CHECK(decoded.utf8 == "ASK {} # é😀");
      CHECK(encodeText(decoded.utf8, decoded.encoding) == bytes);
    }
  CHECK_THAT(toString(decodeText("a\ncaf\xE9").takeError()),
             Catch::StartsWith("line 2, column 4: byte 0xE9") && Catch::Contains("Windows-1252"));
}

TEST_CASE("a share of a budget draws on the whole") {
  Budget whole(10);
  Budget share(whole, 4);
  CHECK(share.spend(3));
  CHECK_FALSE(share.spend(3));
  CHECK(whole.left() == 4);
  std::atomic<bool> cancelled = true;
  CHECK_FALSE(Budget(10, &cancelled).spend());
}

TEST_CASE("only a close spelling is suggested") {
  CHECK(closestSpelling("lable", {"comment", "label"}) == "label");
  CHECK(closestSpelling("name", {"game2", "title"}).empty());
}
