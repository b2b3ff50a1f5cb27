// The wording of the errors that calls make, in one place so that every built-in sounds alike.
#pragma once

#include <string>
#include <string_view>

#include "runtime/values/function.h"

namespace pupil {

class Context;

// "WHO : REASON"
[[noreturn]] void complain(std::string_view who, std::string_view reason);

// "WHO : needed NEEDED, but received VALUE"
[[noreturn]] void reject(Context& context, std::string_view who, std::string_view needed,
                         Value received);

// "flip : needed an image for the first argument, but received 3". The index counts from 0.
[[noreturn]] void reject_argument(Context& context, std::string_view who, std::string_view needed,
                                  std::size_t index, Value received);

// "inc : needed only one argument, but received two"
[[noreturn]] void reject_argument_count(std::string_view who, Arity arity, std::size_t count);

// "none", "one", "two" and so on, and digits for larger counts.
std::string count_in_words(std::size_t count);

// "first", "second" and so on, then "11th". The index counts from 0.
std::string ordinal(std::size_t index);

// "no elements", "one element", "two elements".
std::string count_of(std::size_t count, std::string_view noun);

}  // namespace pupil
