// The programs in tests/languages/csc104/pictures/saved show that good files are read rightly.
// These tests are for odd and damaged ones.
#include "compiler/wxme/wxme.h"

#include <gmock/gmock.h>

#include <fstream>
#include <random>
#include <sstream>

#include "image/compare.h"
#include "image/compose.h"
#include "image/shapes.h"
#include "image/text.h"
#include "runtime/limits.h"

namespace pupil::wxme {
namespace {

using testing::HasSubstr;

std::string sample(const std::string& name) {
  const std::string folder = PUPIL_SOURCE_DIR "/tests/languages/csc104/pictures/saved/";
  std::ostringstream bytes;
  bytes << std::ifstream(folder + name + ".rkt", std::ios::binary).rdbuf();
  return bytes.str();
}

std::string complaint_about(const std::string& file) {
  try {
    decode(file);
  } catch (const Damaged& damaged) {
    return damaged.what();
  }
  return "no complaint";
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  for (; times > 0; --times) all += text;
  return all;
}

// Writing small files of version 0111.
std::string raw(const std::string& bytes, int id = 0) {
  const std::string size = std::to_string(bytes.size());
  return size + " (" + std::to_string(id) + " " + size + "\n" + bytes + "\n) ";
}

std::string text_snip(const std::string& text) { return "0 0 3 " + raw(text) + "0 "; }
std::string shape_snip(const std::string& tree) { return "1 4 0 " + raw(tree) + "0 "; }
std::string number_snip(const std::string& digits) {
  return "2 10 0 " + raw(digits) + raw("") + raw("mixed") + raw("1") + "0 ";
}

std::string file_of(const std::vector<std::string>& snips) {
  std::string file = R"(#reader(lib"read.ss""wxme")WXME0111 ## 5 )" + raw("wxtext") + "3 1 ";
  for (const char* name : {R"((lib "image-core.ss" "mrlib"))", "drscheme:number",
                           R"((lib "code-snip.ss" "csc104"))", "drscheme:sexp-snip"}) {
    file += raw(name) + "1 0 ";
  }
  file += "0 0 0 1 0 " + std::to_string(snips.size()) + " ";
  for (const std::string& snip : snips) file += snip;
  return file + "0";
}

Source::Embedded pasted(const std::string& shape, const std::string& box = "9 9 9") {
  return decode(file_of({shape_snip("(" + shape + " #(struct:bb " + box + ") #f)")}))
      .embedded.at(0);
}

std::string letter(const std::string& text, double x, double y) {
  return "#(struct:translate " + std::to_string(x) + " " + std::to_string(y) + " #(struct:text \"" +
         text + R"(" 0 1 "black" 12 #f swiss normal normal #f)))";
}

std::string overlay(const std::string& top, const std::string& bottom) {
  return "#(struct:overlay " + top + " " + bottom + ")";
}

TEST(Wxme, EveryVersionGivesTheSameProgram) {
  for (const std::string name : {"boxes", "shapes", "bitmaps"}) {
    const Source newest = decode(sample(name + "-0111"));
    EXPECT_THAT(newest.text, testing::StartsWith(";; The first three lines"));
    EXPECT_EQ(decode(sample(name + "-0109")).text, newest.text);
    EXPECT_EQ(decode(sample(name + "-0108")).text, newest.text);
  }
  EXPECT_THAT(decode(sample("boxes-0111")).text, HasSubstr("(/ n 2))  \n(same! (half 2/3) 1/3)"));
}

TEST(Wxme, WindowsLineEndsAndAByteOrderMarkChangeNothing) {
  for (const std::string name : {"shapes-0108", "shapes-0111", "bitmaps-0111"}) {
    std::string changed = "\xEF\xBB\xBF";
    for (const char byte : sample(name)) changed += byte == '\n' ? "\r\n" : std::string(1, byte);
    ASSERT_TRUE(is_wxme(changed));
    const Source source = decode(changed);
    EXPECT_EQ(source.text, decode(sample(name)).text);
    for (const Source::Embedded& item : source.embedded) EXPECT_EQ(item.problem, "");
  }
}

TEST(Wxme, AFileThatIsCutShortSaysSo) {
  for (const std::string name : {"bitmaps-0108", "bitmaps-0109", "bitmaps-0111"}) {
    const std::string file = sample(name);
    for (std::size_t size = 27; size + 2 < file.size(); size += size < 50 ? 1 : 13) {
      ASSERT_THAT(complaint_about(file.substr(0, size)), HasSubstr("cut short")) << size;
    }
  }
}

TEST(Wxme, AnyDamagedByteGivesAProgramOrAComplaint) {
  std::mt19937 random(1);
  int complaints = 0;
  for (const std::string name : {"pasted-0111", "bitmaps-0109"}) {
    const std::string whole = sample(name);
    for (int round = 0; round < 100; ++round) {
      std::string file = whole;
      file[random() % file.size()] = "09(#\")- "[random() % 8];
      complaints += complaint_about(file) == "no complaint" ? 0 : 1;
    }
  }
  EXPECT_GT(complaints, 20);
}

TEST(Wxme, OtherVersionsAreNamed) {
  EXPECT_THAT(complaint_about("WXME0107 ## 0"), HasSubstr("version 0107"));
  EXPECT_THAT(complaint_about("WXME0112 ## 0"), HasSubstr("version 0112"));
}

TEST(Wxme, TextIsMadeValid) {
  EXPECT_EQ(decode(file_of({text_snip("a\r"), text_snip("\nb\r\xFF")})).text, "a\nb\n\uFFFD");
}

TEST(Wxme, ANumberBoxIsATokenOfItsOwn) {
  const std::string file = file_of(
      {text_snip("(f"), number_snip("1/2"), number_snip("3"), text_snip("x "), number_snip("4")});
  EXPECT_EQ(decode(file).text, "(f 1/2 3 x 4");
}

TEST(Wxme, AnUnknownSnipIsSkippedAndNamed) {
  // The text after it repeats a string that only the skipped snip spelled out.
  const Source source = decode(file_of({"3 5 0 1.5 " + raw("again", 7) + "0 ", "0 0 3 5 7 0 "}));
  EXPECT_EQ(source.text, "\uFFFCagain");
  EXPECT_THAT(source.embedded.at(0).problem, HasSubstr("code-snip.ss"));
}

TEST(Wxme, CollapsedCodeNestsUpToTheLimit) {
  const auto collapsed = [](std::size_t depth) {
    const std::string open = raw("(") + raw(")") + "1 ";
    return file_of({"4 " + std::to_string(7 * depth + 5) + " 0 " +
                    repeated(open + raw("drscheme:sexp-snip"), depth - 1) + open + raw("wxtext") +
                    "3 " + raw("x") + "0 "});
  };
  EXPECT_EQ(decode(collapsed(limits::snip_nesting - 1)).text, "x");
  EXPECT_THAT(complaint_about(collapsed(limits::snip_nesting)), HasSubstr("nested too deeply"));
}

TEST(Wxme, ACorruptPictureSpoilsOnlyItself) {
  std::string file = sample("bitmaps-0111");
  file[file.find("IDAT") + 8] ^= 1;
  const Source source = decode(file);
  EXPECT_THAT(source.embedded.at(0).problem, HasSubstr("the PNG data is damaged"));
  EXPECT_TRUE(source.embedded.at(1).picture);
  EXPECT_THAT(pasted("#(struct:blob 1)").problem, HasSubstr("a shape is of an unknown kind"));
  EXPECT_THAT(pasted("#0=#(struct:translate 0 0 #0#)").problem, HasSubstr("not there"));
  EXPECT_THAT(pasted("#(struct:ellipse 1 1/0 0 255 \"red\")").problem, HasSubstr("not finite"));
  EXPECT_THAT(pasted("#(struct:ellipse 1 1)").problem, HasSubstr("a field is missing"));
}

TEST(Wxme, OldShapesAreRead) {
  image::Unlimited budget;
  const image::Picture red = image::rectangle(1, 1, {{255, 0, 0, 255}});
  for (const char* shape : {
           R"(#(struct:polygon (#(struct:point 0 0) #(struct:point 1 0) #(struct:point 1 1)
              #(struct:point 0 1)) solid #(struct:color 255 0 0)))",
           R"(#(struct:translate 1/2 1/2 #(struct:bitmap #(#"\377\377\0\0" 1 1) #f 0 1 1 #f)))"}) {
    EXPECT_TRUE(same_picture(pasted(shape, "1 1 1").picture.value(), red, budget)) << shape;
  }
}

TEST(Wxme, ABitmapIsFlippedBeforeItIsTurned) {
  image::Unlimited budget;
  const std::string red_then_blue = R"(#(struct:translate 1/2 1 #(struct:flip #t
      #(struct:bitmap #(#"\377\377\0\0\377\0\0\377" 2 1) 90 1 1 #hash()))))";
  const image::Picture expected =
      above(image::rectangle(1, 1, {{0, 0, 255, 255}}), image::rectangle(1, 1, {{255, 0, 0, 255}}));
  EXPECT_TRUE(same_picture(pasted(red_then_blue, "1 2 2").picture.value(), expected, budget));
}

TEST(Wxme, TextFromAnotherFontIsLaidOutAgain) {
  image::Unlimited budget;
  const std::string first_line = overlay(letter("H", 4, 6), letter("i", 9.5, 6));
  const std::string both_lines = overlay(first_line, letter("!", 1.5, 18));
  EXPECT_TRUE(same_picture(pasted(both_lines, "11 24 21").picture.value(),
                           image::text(U"Hi\n!", {12, image::black}, budget), budget));
  const std::string stacked = overlay(letter("H", 4, 6), letter("i", 4, 6));
  EXPECT_EQ(pasted(stacked, "8 12 9").picture.value().size_text(), "8×12");
}

TEST(Wxme, DeepAndSharedShapesAreRead) {
  const std::string dot = "#(struct:ellipse 9 9 0 255 \"red\")";
  constexpr std::size_t depth = 50'000;
  EXPECT_TRUE(pasted(repeated("#(struct:scale 1 1 ", depth) + dot + repeated(")", depth)).picture);
  for (std::string shared : {dot, letter("a", 0, 0)}) {
    for (int level = 0; level < 60; ++level) {
      const std::string label = "#" + std::to_string(level);
      shared = overlay(label + "=" + shared, label + "#");
    }
    EXPECT_EQ(pasted(shared).picture.value().size_text(), "9×9");
  }
}

}  // namespace
}  // namespace pupil::wxme
