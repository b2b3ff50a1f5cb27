#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace pupil {

// Bytecode files store these numbers, so new languages and styles go at the end.
enum class Language : std::uint8_t { Csc104, DanScheme, Scheme };

inline constexpr std::array<std::string_view, 3> language_names = {"csc104", "dan-scheme",
                                                                   "scheme"};

inline std::string_view name_of(Language language) {
  return language_names[static_cast<std::size_t>(language)];
}

enum class PrintStyle : std::uint8_t {
  Csc104,  // (list 1 "a" #true)
  Write,   // (1 "a" #t)
  Racket,  // '(1 "a" #t)
};

}  // namespace pupil
