#include <gtest/gtest.h>

#include <random>

#include "compiler/reader/read_file.h"
#include "compiler/reader/typed_input.h"
#include "compiler/reader/write_syntax.h"
#include "runtime/numbers/number.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

using Strings = std::vector<std::string>;

CompileOptions choosing(std::optional<Language> imposed, std::optional<Language> fallback) {
  CompileOptions options;
  options.language = imposed;
  options.fallback = fallback;
  return options;
}

struct Reading {
  explicit Reading(const std::string& text, Language language = Language::Csc104)
      : compilation(choosing({}, language)), file(read_main_file(compilation, "a.rkt", text)) {}

  Strings forms() const {
    Strings texts;
    for (const Syntax* form : file.forms) texts.push_back(syntax_to_text(compilation, *form));
    return texts;
  }
  Strings broken() const {
    Strings names;
    for (const Name* name : file.broken_definitions) names.emplace_back(name->text);
    return names;
  }
  Strings places() const {
    Strings places;
    for (const Diagnostic& problem : compilation.diagnostics) {
      places.push_back(std::to_string(problem.position.line) + ":" +
                       std::to_string(problem.position.column));
    }
    return places;
  }

  Compilation compilation;
  SourceForms file;
};

std::string repeated(const std::string& text, std::size_t count) {
  std::string all;
  for (std::size_t i = 0; i < count; ++i) all += text;
  return all;
}

TEST(Reader, ReadsSchemeNotation) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"( a  [b\n c] ; no\n {d})", "(a [b c] {d})"},
      {"(a . b)", "(a . b)"},
      {"(a . (b . (c)))", "(a b c)"},
      {"(a . (b . c))", "(a b . c)"},
      {"(a . ,b)", "(a unquote b)"},
      {"(a . #;x b)", "(a . b)"},
      {"(1 . < . 2)", "(< 1 2)"},
      {"'`(,a ,@b)", "'`(,a ,@b)"},
      {"’(1 ‘a f’)", "'(1 'a f’)"},
      {"' #;a b", "'b"},
      {"#(1 #[2])", "#(1 #[2])"},
      {"(#\\a #\\( #\\Space #\\x41 #\\λ #\\;)", "(#\\a #\\( #\\space #\\A #\\λ #\\;)"},
      {"(a\u00A0b\u200Bc\uFEFF\u3000d)", "(a b c d)"},
      {"(#%require a)", "(#%require a)"},
      {"(f“a”)", "(f \"a\")"},
  };
  for (const auto& [text, expected] : cases) {
    EXPECT_EQ(Reading(text, Language::Scheme).forms(), Strings{expected}) << text;
  }
}

TEST(Reader, TurnsEachBadTokenIntoOneOpaqueDatum) {
  for (const std::string token :
       {"#s(a 1)", "#hash(a)", "#\"λ\"", "#rx\"a(\"", "#'(a)", "#\\nonsense", "\"\\q\"",
        "\"\\uD800\"", "1/0", "|open", "a\x01", "#0=(a)"}) {
    const Reading reading("(f " + token + "\n z)", Language::Scheme);
    ASSERT_EQ(reading.file.forms.size(), 1U) << token;
    const Syntax& form = *reading.file.forms[0];
    ASSERT_EQ(form.size, 3U) << token;
    EXPECT_EQ(form[1].kind, Syntax::Kind::Opaque) << token;
  }
}

TEST(Reader, CountsColumnsInCodePoints) {
  const Reading reading("; é\n(f′ \"→\" #| ×\n× |# x\u00A0y)");
  const Syntax& form = *reading.file.forms.at(0);
  EXPECT_EQ(form[1].position, (Position{2, 5, 0}));
  EXPECT_EQ(form[2].position, (Position{3, 6, 0}));
  EXPECT_EQ(form[3].position, (Position{3, 8, 0}));
}

TEST(Reader, NestsUpToTheLimit) {
  const auto nested = [](std::size_t depth) {
    return repeated("(", depth) + repeated(")", depth) + "\n(next)";
  };
  EXPECT_EQ(Reading(nested(limits::nesting)).file.forms.size(), 2U);
  const Reading deeper(nested(limits::nesting + 1));
  EXPECT_EQ(deeper.forms(), Strings{"(next)"});
  EXPECT_EQ(deeper.places(), Strings{"1:" + std::to_string(limits::nesting + 1)});
}

struct Recovery {
  std::string text;
  Strings forms;
  Strings broken;
  Strings places;
};

TEST(Reader, RestartsAfterABrokenForm) {
  const std::vector<Recovery> cases = {
      {"(define (f x) (g x)\n(b)", {"(b)"}, {"f"}, {"1:1"}},
      {"(define (f x\n  (g x)\n(b)", {"(b)"}, {"f"}, {"1:1"}},
      {"(define a (\n(define b (\n(c)", {"(c)"}, {"a", "b"}, {"1:1", "2:1"}},
      {"(define a 1))\n(b)", {"(define a 1)", "(b)"}, {}, {"1:13"}},
      {"(define a [g 1))\n(b)", {"(b)"}, {"a"}, {"1:15"}},
      {"(define a \"x)\n(b \"y\")\n(c)", {"(b \"y\")", "(c)"}, {"a"}, {"1:11"}},
      {"(a)\n#| note\n(b)", {"(a)", "(b)"}, {}, {"2:1"}},
      {"  (define a (g\n     (h))\n  (b)", {"(b)"}, {"a"}, {"1:3"}},
      {"(define a (g\n\u200B(b)", {"(b)"}, {"a"}, {"1:1"}},
      // What was commented out stays so.
      {"(define a (g)\n#|\n(old)\n|#\n#;\n(older)\n(b)", {"(b)"}, {"a"}, {"1:1"}},
      {"(define a (g)\n  #;\n(old)\n(b)", {"(b)"}, {"a"}, {"1:1"}},
      {"#;(define a (g)\n(b)", {"(b)"}, {}, {"1:1"}},
      // A later form that is well formed may still have brackets at the margin.
      {"(define a\n(define b\n(g 1))", {"(define b (g 1))"}, {"a"}, {"1:1"}},
      // Two slips that cancel out.
      {"(define a (g)\n(define b 1))", {"(define b 1)"}, {"a"}, {"1:1", "2:13"}},
      {"(define a \"x)\n(define b 1)\n(define c \"y)",
       {"(define b 1)"},
       {"a", "c"},
       {"1:11", "3:11"}},
  };
  for (const Language language : {Language::Csc104, Language::Scheme}) {
    for (const Recovery& expected : cases) {
      const Reading reading(expected.text, language);
      EXPECT_EQ(reading.forms(), expected.forms) << expected.text;
      EXPECT_EQ(reading.broken(), expected.broken) << expected.text;
      EXPECT_EQ(reading.places(), expected.places) << expected.text;
    }
  }
}

TEST(Reader, KeepsUnindentedInnerDefinitions) {
  const Reading reading("(define (f)\n(define a 1)\n(g a))", Language::Scheme);
  EXPECT_EQ(reading.forms(), Strings{"(define (f) (define a 1) (g a))"});
}

TEST(Reader, LosesOnlyTheDefinitionWithASlip) {
  const Strings definitions = {"(define (a x) (f [g x \"one\"] \"two\"))",
                               "(define b (list \"\" (h 1) \" \"))",
                               "(define (c y) (if (p y) \"yes\" else \"no\"))"};
  for (std::size_t victim = 0; victim < definitions.size(); ++victim) {
    for (std::size_t place = 1; place < definitions[victim].size(); ++place) {
      for (const std::string slip : {"", "(", ")", "]", "\"", "#|", "|", "\\"}) {
        Strings damaged = definitions;
        damaged[victim].replace(place, 1, slip);
        const std::string text = damaged[0] + "\n\n" + damaged[1] + "\n\n" + damaged[2] + "\n";
        const Strings forms = Reading(text).forms();
        for (std::size_t i = 0; i < definitions.size(); ++i) {
          if (i == victim) continue;
          EXPECT_EQ(std::count(forms.begin(), forms.end(), definitions[i]), 1) << text;
        }
      }
    }
  }
}

TEST(Reader, GetsThroughAFileOfBrokenForms) {
  constexpr std::size_t count = 20'000;
  for (const std::string line : {"(define a (g)\n", "(define a \"x)\n", "(define a [g))\n"}) {
    const Reading reading(repeated(line, count) + "(last)");
    EXPECT_EQ(reading.forms(), Strings{"(last)"}) << line;
    EXPECT_EQ(reading.file.broken_definitions.size(), count) << line;
    EXPECT_EQ(reading.compilation.diagnostics.size(), limits::diagnostics + 1) << line;
  }
}

TEST(Reader, FindsTheLanguage) {
  const std::string header =
      ";; Two lines\n;; of comment.\n#reader(lib \"2019-fall-reader.rkt\" \"csc104\")"
      "((modname |a (1|) (compthink-settings #hash((prefix-types? . #f))))\n";
  const auto language_of = [](const std::string& name, const std::string& text,
                              const CompileOptions& options) {
    Compilation compilation(options);
    const SourceForms file = read_main_file(compilation, name, text + "\n(x)");
    EXPECT_TRUE(compilation.diagnostics.empty() && file.forms.back()->is_headed_by("x")) << text;
    return file.language;
  };
  EXPECT_EQ(language_of("a.rkt", "", {}), Language::Csc104);
  EXPECT_EQ(language_of("A.SCM", "", {}), Language::Scheme);
  EXPECT_EQ(language_of("a.ss", "", choosing({}, Language::DanScheme)), Language::DanScheme);
  EXPECT_EQ(language_of("a.scm", header, choosing({}, Language::Scheme)), Language::Csc104);
  EXPECT_EQ(language_of("a.scm", header + "#lang csc104", {}), Language::Csc104);
  EXPECT_EQ(language_of("a", "#!/bin/racket\n#| a |#\n#lang\u00A0sicp ; b", {}), Language::Scheme);
  EXPECT_EQ(language_of("a", "(import (scheme base))", {}), Language::Scheme);
  EXPECT_EQ(language_of("a", "#lang htdp/bsl", choosing(Language::Scheme, {})), Language::Scheme);
  EXPECT_EQ(Reading("#lang racket").file.language, Language::Racket);
  EXPECT_EQ(Reading("#lang r5rs").file.language, Language::Scheme);
}

TEST(Reader, ResolvesPathsFromTheFileThatNamesThem) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"b.rkt", "in/b.rkt"},
      {"./x//../b.rkt", "in/b.rkt"},
      {"../b.rkt", "b.rkt"},
      {"/a/../b", "/b"},
      {"../../../b.rkt", "../../b.rkt"}};
  for (const auto& [path, expected] : cases) {
    Compilation compilation({});
    const SourceForms file = read_main_file(compilation, "in/a.rkt", '"' + path + '"');
    EXPECT_EQ(resolve_path(compilation, *file.forms.at(0)), expected);
  }
}

TEST(TypedInput, WaitsForTheEndOfEachForm) {
  for (const Strings& lines :
       {Strings{"(a #\\( ; (\n", "b)\n"}, Strings{"(a \"(\n", ")\n", "\")\n"},
        Strings{"#| (\n", "|#\n"}, Strings{"'\n", "a\n"}, Strings{"a) (\n"}}) {
    TypedInput input(Language::Scheme);
    for (const std::string& line : lines) EXPECT_EQ(input.add_line(line), &line == &lines.back());
    EXPECT_TRUE(input.take().starts_with(lines[0]));
    EXPECT_TRUE(input.empty());
  }
}

// Random values, and the check that a datum is one of them.
class RandomData {
 public:
  explicit RandomData(Language language) : is_scheme_(language != Language::Csc104) {
    context.language = language;
  }

  Context context;

  Value value(int depth) {
    switch (below(!is_scheme_ ? 5 : depth == 0 ? 7 : 10)) {
      case 0: return Value::boolean(below(2) == 0);
      case 1: return make_integer(context, integer());
      case 2: return make_fraction(context, integer(), 1 + below(is_scheme_ ? 1 << 30 : 64));
      case 3:
        return make_float(context.heap, std::ldexp(below(1 << 30) - (1 << 29), below(400) - 200));
      case 4: return make_text(context.heap, characters());
      case 5: return Value::character(character());
      case 6: return context.symbols.intern(symbol_name());
      case 7: return make_object(context.heap, Kind::Vector, {value(depth - 1), value(depth - 1)});
      case 8: return make_pair(context.heap, value(depth - 1), Value::null());
      default: return make_pair(context.heap, value(depth - 1), value(depth - 1));
    }
  }

  bool is(const Syntax& datum, Value value) {
    switch (datum.kind) {
      case Syntax::Kind::Name: return value == context.symbols.intern(datum.name->text);
      case Syntax::Kind::Boolean: return value == Value::boolean(datum.integer != 0);
      case Syntax::Kind::Integer: return value == Value::fixnum(datum.integer);
      case Syntax::Kind::Float: return is_float(value) && float_of(value) == datum.real;
      case Syntax::Kind::Exact:
        return show(context, value) == show(context, make_exact(context, datum.text()));
      case Syntax::Kind::Character:
        return value == Value::character(static_cast<char32_t>(datum.integer));
      case Syntax::Kind::Text: return is_text(value) && text_to_utf8(value) == datum.text();
      case Syntax::Kind::Vector:
        return datum.size == 2 && has_kind(value, Kind::Vector) &&
               is(datum[0], fields_of(value)[0]) && is(datum[1], fields_of(value)[1]);
      case Syntax::Kind::List:
        for (std::size_t i = 0; i < datum.size; ++i, value = value.cdr()) {
          if (datum.dotted && i + 1 == datum.size) return is(datum[i], value);
          if (!value.is_pair() || !is(datum[i], value.car())) return false;
        }
        return value.is_null();
      default: return false;
    }
  }

 private:
  int below(int bound) { return static_cast<int>(random_() % static_cast<unsigned>(bound)); }
  std::int64_t integer() { return static_cast<std::int64_t>(random_()) >> (1 + below(63)); }
  char32_t character() {
    constexpr std::u32string_view tricky = U"\"\\|#;.'(] 1/\n\r\t\u00A0\u200B“”’λ😀\uFFFC\uFEFF";
    const auto index = static_cast<std::size_t>(below(static_cast<int>(tricky.size())));
    return below(2) == 0 ? tricky[index] : static_cast<char32_t>(below(0x100));
  }
  std::u32string characters() {
    std::u32string text;
    for (int count = below(6); count > 0; --count) text += character();
    return text;
  }
  // Symbols print as in Racket, which leaves bare what this reader takes for a slip in pasting.
  std::string symbol_name() {
    std::u32string name = characters();
    std::erase_if(name, [](char32_t c) {
      return c < ' ' || c == 0x7F || c == 0xAD || (c >= 0x2000 && c <= 0xFFFF);
    });
    return to_utf8(name);
  }

  bool is_scheme_;
  std::mt19937_64 random_{104};
};

TEST(Reader, ReadsWhatWasPrinted) {
  for (const Language language : {Language::Scheme, Language::Csc104}) {
    RandomData data(language);
    for (int i = 0; i < 3000; ++i) {
      const Value value = data.value(3);
      RichText printed;
      print(data.context, value, {}, printed);
      const Reading reading(" " + printed.text, language);
      ASSERT_EQ(reading.file.forms.size(), 1U) << printed.text;
      ASSERT_TRUE(data.is(*reading.file.forms[0], value)) << printed.text;
    }
  }
}

}  // namespace
}  // namespace pupil
