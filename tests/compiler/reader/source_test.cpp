#include <gtest/gtest.h>

#include "compiler/reader/read_file.h"
#include "compiler/source/decode.h"
#include "compiler/source/near_miss.h"
#include "compiler/source/render.h"

namespace pupil {
namespace {

using namespace std::string_literals;

template <typename Unit>
std::string encoded(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof unit; ++i) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof unit - 1 - i : i));
    }
  }
  return bytes;
}

TEST(Decoding, TakesFilesAsPeopleSaveThem) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", ""},
      {"\xEF\xBB\xBF(é)", "(é)"},
      {"a\r\nb\rc\r\r\nd\r\re\r", "a\nb\nc\nd\n\ne\n"},
      {encoded<char16_t>(u"\uFEFF(é 😀)\r\n", false), "(é 😀)\n"},
      {encoded<char16_t>(u"\uFEFF(é 😀)\r\n", true), "(é 😀)\n"},
      {encoded<char16_t>(u"(f \"é\")", false), "(f \"é\")"},
      {encoded<char16_t>(u"(f \"é\")", true), "(f \"é\")"},
      {encoded<char32_t>(U"\uFEFF(😀)", false), "(😀)"},
      {"(\xD7 \x93\xE9\x94 \x80)", "(× “é” €)"},
      // These two bytes happen to be valid UTF-8.
      {"\x93\xC9\x94 \xE9", "“É” é"},
      {"(∈ → \xE9)", "(∈ → é)"},
      {"(a) ; stray \0 zero"s, "(a) ; stray \0 zero"s},
      {"(a)\x1A", "(a)"},
  };
  for (const auto& [bytes, text] : cases) EXPECT_EQ(decode_source("a.rkt", bytes).text, text);
}

TEST(Decoding, SaysWhatAnUnusableFileIs) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"%PDF-1.7\n", "a1.rkt is a PDF document"},
      {"{\\rtf1\\ansi (define a 1)}", "Rich Text (RTF)"},
      {"PK\x03\x04....word/document.xml", "is a Word document"},
      {"\xD0\xCF\x11\xE0\xA1", "is a Word document"},
      {"some\0\0\0\x07 bytes of no known kind"s, "binary data"},
      {"#reader(lib\"read.ss\"\"wxme\")WXME0111 ## \n", "a1.rkt: this DrRacket file is cut short"},
      {"#lang plai\n", "#lang plai"},
      {";; a\n#reader(lib \"DMdA-beginner-reader.ss\" \"deinprogramm\")((modname a))", "DMdA"},
      {"#reader(lib \"2017-fall-reader.rkt\" \"csc104\")((modname a))", "2017-fall"},
  };
  for (const auto& [bytes, expected] : cases) {
    try {
      Compilation compilation({});
      read_main_file(compilation, "a1.rkt", bytes);
      ADD_FAILURE() << "accepted: " << expected;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(expected), std::string::npos) << error.what();
    }
  }
}

TEST(Rendering, MarksTheDatumUnderItsLine) {
  const std::deque<Source> sources = {{"a.rkt", "1\n\t(é 日 (g \")\" x) y)\n", {}}};
  EXPECT_EQ(render(Diagnostic{"g : no", {2, 7, 0}, "try f"}, sources, {.folder = "in/"}),
            "in/a.rkt:2:7: g : no\n"
            "  2 | \t(é 日 (g \")\" x) y)\n"
            "    | \t      ^~~~~~~~~\n"
            "  try f\n");
}

TEST(Rendering, CutsALongLineAndHidesControlCharacters) {
  const std::string line = std::string(5000, 'a') + " bad \x1B[2J" + std::string(5000, 'z');
  const std::string text = render(Diagnostic{"no", {1, 5002, 0}}, {{"a.rkt", line, {}}});
  EXPECT_LT(text.size(), 400U);
  EXPECT_NE(text.find("a bad "), std::string::npos);
  EXPECT_EQ(text.find('\x1B'), std::string::npos);
}

TEST(Rendering, DoesWithoutASource) {
  Error error("flip : no");
  EXPECT_EQ(render(error, {}), "flip : no\n");
  error.file = "a.rkt";
  error.position = {9, 2, 3};
  EXPECT_EQ(render(error, {}), "a.rkt:9:2: flip : no\n");
  EXPECT_EQ(render(error, {{"a.rkt", "short", {}}}), "a.rkt:9:2: flip : no\n");
}

TEST(NearMiss, SuggestsOnlyWhatIsNear) {
  const auto suggestion = [](std::string_view name) {
    NearMiss search(name);
    for (const char* known : {"x", "length", "text-length", "range"}) search.consider(known);
    return search.note();
  };
  EXPECT_EQ(suggestion("lenght"), "did you mean length?");
  EXPECT_EQ(suggestion("Text_Lngt"), "did you mean text-length?");
  EXPECT_EQ(suggestion("X"), "did you mean x?");
  EXPECT_EQ(suggestion("y"), "");
  EXPECT_EQ(suggestion("orangey"), "did you mean range?");
  EXPECT_EQ(suggestion("height"), "");
}

}  // namespace
}  // namespace pupil
