# The ways in which the project can be built. Besides CMake's own build types there is `Sanitized`,
# which has AddressSanitizer, UndefinedBehaviorSanitizer and every assertion.

option(PUPIL_STATIC "Link pupil statically, so that it starts fast and needs no package" ON)
option(PUPIL_FUZZ "Build the fuzzers, with clang and the Sanitized build type" OFF)
option(PUPIL_WERROR "Treat warnings as errors" OFF)

add_compile_options(-Wall -Wextra -Wconversion)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 reports impossible overlaps inside std::string's operator+ (its bug 105329).
  add_compile_options(-Wno-restrict)
else()
  add_compile_options(-Wno-sign-conversion)
endif()
if(PUPIL_WERROR)
  add_compile_options(-Werror)
endif()

set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

if(CMAKE_BUILD_TYPE STREQUAL "Sanitized")
  add_compile_options(-Og -g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
  set(PUPIL_STATIC OFF)
endif()

if(PUPIL_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
