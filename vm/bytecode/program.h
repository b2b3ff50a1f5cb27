// A compiled program. It is immutable and holds no heap pointers, so any number of machines may
// load it. Loading trusts it: one that was read from a file must first pass the verifier.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "image/picture.h"
#include "runtime/io/data_files.h"
#include "runtime/language/language.h"
#include "vm/bytecode/instruction.h"

namespace pupil {

// A piece of Program::strings, in UTF-8.
struct StringRef {
  std::uint32_t begin = 0;
  std::uint32_t size = 0;
};

// One step in building the constants. The steps are in postfix order: each pushes a value, and a
// compound one first pops its parts. What remains at the end are the constants, in order.
struct Datum {
  // Bytecode files store these numbers.
  enum class Kind : std::uint8_t {
    False,
    True,
    Null,
    Void,
    Undefined,
    Integer,    // `number`, which fits a fixnum
    Float,      // `number` holds its bits
    Exact,      // `text` is a decimal integer, or two with a slash between
    Character,  // `number` is its code point
    Text,
    Symbol,
    List,     // `number` elements, then the tail
    Vector,   // `number` elements
    Picture,  // `number` is an index into Program::pictures
    Builtin,  // `number` is an index into the Library; a constant's name gives its value
    Keyword,
    Constructed,  // pops a built-in and `number` arguments, and calls it
  };

  Kind kind = Kind::Void;
  std::int64_t number = 0;
  StringRef text;
};

struct Function {
  StringRef name;          // empty if it is anonymous
  StringRef printed_form;  // see Routine
  Position position;
  std::uint32_t parameters = 0;  // the rest list counts as one
  bool has_rest = false;
  std::uint32_t captures = 0;
  std::uint32_t registers = 0;
  std::uint32_t code_begin = 0;  // its part of Program::code
  std::uint32_t code_size = 0;
  // The parameters are the required ones, the optional ones, those with keywords and the rest list,
  // in that order. One that a call leaves out holds Value::undefined().
  std::uint32_t optional = 0;
  StringRef keywords = {};  // see KeywordParameters

  std::uint32_t inputs() const { return parameters + captures; }
};

struct Global {
  StringRef name;
  StringRef note;         // what to add to the error if it is reached while undefined
  bool imported = false;  // it is another program's global, found by name when this one is loaded
  bool exported = false;  // it is a top-level name of the main file, which others may import
  bool broken = false;    // the file defines it, but the definition did not read or compile
  std::optional<std::uint16_t> builtin;  // the built-in that it holds until it is defined
};

// Bytecode files store these numbers.
enum class FormKind : std::uint8_t {
  Function,    // defines `global` as its one function; nothing runs
  Definition,  // runs its function, which defines `global` (if set) itself
  Expression,  // runs its function and prints the result, unless that is void
  Command,     // runs its function for its effects
  Check,       // a Command that only tests the program: a rackunit check or test case
  Same,        // deferred: its functions' results must be the same, pair by pair
  True,        // deferred: its function must return #true
  False,       // deferred: its function must return #false
  Step,        // shows the steps of expressions, as the trace tables describe
  Callable,    // nothing runs; whoever compiled the program calls its functions
  // Deferred, like every other row of the table of assertions.
  CheckExpect,
  CheckRandom,
  CheckWithin,
  CheckError,
  CheckSatisfied,
  CheckMemberOf,
  CheckRange,
  ExpectOf2018,  // deferred: as Same, for two functions
};

// One top-level form. Its functions are consecutive and capture nothing. Except in the Function and
// Callable kinds, they take no arguments.
struct Form {
  FormKind kind = FormKind::Command;
  Position position;
  std::uint32_t first_function = 0;
  std::uint32_t function_count = 0;
  std::optional<std::uint32_t> global;
  bool in_submodule = false;  // `module+ main` or `test`, which grading leaves out
};

struct Program {
  Language language = {};
  std::vector<StringRef> files;  // relative to the main file's folder; the main file is first
  std::vector<Form> forms;
  std::vector<Function> functions;
  std::vector<Instruction> code;
  std::vector<Global> globals;
  std::vector<Datum> data;
  std::uint32_t constant_count = 0;
  std::vector<image::Picture> pictures;
  std::string strings;
  // Only in a traceable program: the source expressions and twins, encoded by vm/trace.
  std::string trace_tables;
  // Only in one for a bytecode file: the data files that it names, and their contents.
  std::map<std::string, std::string> held_files;
  // Where it reads other data files, if anywhere. That must outlive it, and is not stored.
  const DataFiles* folder = nullptr;

  std::string_view text(StringRef ref) const {
    return std::string_view(strings).substr(ref.begin, ref.size);
  }
  StringRef add_string(std::string_view text) {
    const StringRef ref = {static_cast<std::uint32_t>(strings.size()),
                           static_cast<std::uint32_t>(text.size())};
    strings += text;
    return ref;
  }
  std::span<const Instruction> code_of(const Function& function) const {
    return std::span(code).subspan(function.code_begin, function.code_size);
  }
};

}  // namespace pupil
