#include "config/Configuration.h"
#include "config/EditorConfig.h"
#include "config/SectionGlob.h"
#include "jobs/Format.h"
#include "testing/Cases.h"

#include <catch2/catch.hpp>

using namespace sparql_tidy;

TEST_CASE("format with options") {
  auto run = [](const testing::Case &item) {
    FormatOptions options;
    for (StringRef key : FormatKeys)
      if (item.options.contains(key))
        if (Error error = setFormatOption(options, key, item.options.lookup(key)))
          return toString(std::move(error)) + "\n";
    std::string tidy = llvm::cantFail(format(item.input, {}, options));
    CHECK(llvm::cantFail(format(tidy, {}, options)) == tidy);
    return tidy;
  };
  CHECK(testing::failedCases("testdata/format/options.txt", run) == testing::NoFailures);
}

TEST_CASE("the globs of .editorconfig") {
  struct Example {
    StringRef glob, path;
    bool matches;
  };
  const Example examples[] = {
      {"*", "a/b.rq", true},         {"*.rq", "a/b.ru", false},
      {"/*.rq", "a/b.rq", false},    {"a/*.rq", "x/a/b.rq", false},
      {"a/**.rq", "a/b/c.rq", true}, {"a/**/b", "a/b", true},
      {"a/**/b", "a/xb", false},     {"*.{rq,{ru,sparql}}", "b.sparql", true},
      {"a{,b}", "a", true},          {"{a}", "{a}", true},
      {"{a,b", "{a,b", true},        {"q{-3..12}", "q11", true},
      {"q{3..12}", "q13", false},    {"q{3..12}", "q04", false},
      {"[a-c]?", "bé", true},        {"[!a-c]", "b", false},
      {"a?b", "a/b", false},         {"a[/]b", "a[/]b", true},
      {"\\*", "a", false},           {"\\*", "*", true},
  };
  for (const Example &example : examples) {
    INFO(example.glob.str() << " on " << example.path.str());
    CHECK(matchesSectionGlob(example.glob, example.path) == example.matches);
  }
}

TEST_CASE("later sections and nearer files of .editorconfig win") {
  EditorConfig outer("Root = TRUE\r\n[*]\r\nindent_size = 8\r\nmax_line_length = 60\r\n"
                     "; a comment\r\nnonsense\r\n[*.rq]\r\nINDENT_SIZE = 3\r\n");
  EditorConfig inner("[*.rq]\nroot = true\nmax_line_length = unset\nindent_style = tab\n");
  CHECK((outer.isRoot() && !inner.isRoot()));
  auto optionsFor = [&](const std::string &name) {
    EditorConfig::Properties properties;
    inner.addProperties(name, properties);
    outer.addProperties("inner/" + name, properties);
    return EditorConfig::formatOptions(properties);
  };
  FormatOptions query = optionsFor("a.rq");
  CHECK((query.usesTabs && query.indentWidth == 3 && query.tabWidth == 3));
  CHECK(query.pageWidth == 100);
  FormatOptions update = optionsFor("a.ru");
  CHECK((!update.usesTabs && update.indentWidth == 8 && update.pageWidth == 60));
}

TEST_CASE("a configuration changes only the format options that it names") {
  Configuration configuration = llvm::cantFail(Configuration::parse(
      {"c.yaml", "format: {indent: 3}\noverrides: [{paths: [old/], format: {width: off}}]"}));
  FormatOptions top{.usesTabs = true, .pageWidth = 60};
  FormatOptions old = top;
  configuration.apply("a.rq", top);
  configuration.apply("old/a.rq", old);
  CHECK((!top.usesTabs && top.indentWidth == 3 && top.pageWidth == 60));
  CHECK((old.indentWidth == 3 && old.pageWidth == 0));
  CHECK_THAT(toString(Configuration::parse({"c.yaml", "format: {indent: 0}"}).takeError()),
             Catch::Contains("from 1 to 16 or 'tab'"));
}
