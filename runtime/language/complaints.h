// The errors that calls make, as data. Each is thrown in Pupil's plain wording, and the language's
// record may then word it in its own way.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runtime/error.h"
#include "runtime/values/function.h"

namespace pupil {

class Context;

struct Complaint {
  enum class Kind : std::uint8_t {
    Other,           // `needed` is the whole reason
    Argument,        // `received`, at `position`, is not what was `needed`
    Received,        // the same for a value that is no positional argument
    Instance,        // an accessor (of `count` arguments) `needed` this structure type
    Index,           // an Argument that lies outside `range`
    EmptyIndex,      // an index at `position` into the empty thing before it
    ArgumentCount,   // `range` is the arity
    ResultCount,     // the same for several values
    NoCase,          // of a `case-lambda`, for `count` arguments
    UnknownKeyword,  // `needed` is its name
    MissingKeyword,  // the same
    NotAFunction,    // `received` was called
    DivisionByZero,
    Uninitialised,  // `who` is a local variable
    NotYetDefined,  // `who` is a global
    NoPrompt,       // `received` is the tag
    // The program's own, which no language words.
    ErrorCall,   // `received` is the text that `error` got, and `arguments` are the irritants
    Raise,       // `received` is the value
    RaiseAgain,  // the same, after a handler has declined it
  };

  bool is_raise() const { return kind == Kind::Raise || kind == Kind::RaiseAgain; }

  Kind kind = Kind::Other;
  std::string who = {};
  std::string needed = {};   // "a list"
  std::size_t position = 0;  // from 0
  Arity range = {};
  std::size_t count = 0;
  bool is_builtin = false;   // for a count or a keyword: `who` is a built-in
  bool is_verbatim = false;  // `needed` is in the program's own words
  // These two are good only until the next collection, which is after the error has been worded.
  Value received = {};
  std::vector<Value> arguments = {};  // all of them, or none if they are unknown or very many
};

Complaint wrong_argument(std::string_view who, std::string_view needed, std::size_t index,
                         std::span<const Value> arguments);

// Throws the Error for a complaint.
[[noreturn]] void complain(const Context& context, Complaint complaint);

// Puts an error that was just thrown into the words of the program's language.
void word_error(const Context& context, Error& error);

// "WHO : REASON"
[[noreturn]] void complain(std::string_view who, std::string_view reason);

// "WHO : needed NEEDED, but received VALUE"
[[noreturn]] void reject(Context& context, std::string_view who, std::string_view needed,
                         Value received);

// "flip : needed an image for the first argument, but received 3". The index counts from 0.
[[noreturn]] void reject_argument(Context& context, std::string_view who, std::string_view needed,
                                  std::size_t index, std::span<const Value> arguments);
[[noreturn]] void reject_argument(Context& context, std::string_view who, std::string_view needed,
                                  std::size_t index, Value received);
[[noreturn]] void reject_keyword_argument(Context& context, std::string_view who,
                                          std::string_view needed, std::string_view keyword,
                                          Value received);

// "inc : needed only one argument, but received two"
[[noreturn]] void reject_argument_count(Context& context, Value function, Arity arity,
                                        std::size_t count);

// "none", "one", "two" and so on, and digits for larger counts.
std::string count_in_words(std::size_t count);

// "first", "second" and so on, then "11th". The index counts from 0.
std::string ordinal(std::size_t index);
// "1st", "2nd" and so on.
std::string ordinal_in_digits(std::size_t index);

// "no elements", "one element", "two elements".
std::string count_of(std::size_t count, std::string_view noun);

}  // namespace pupil
