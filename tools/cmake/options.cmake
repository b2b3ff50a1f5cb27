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

if(PUPIL_STATIC)
  # A static program would sort its unwinding tables at its first exception, which takes ten times
  # as long as starting does. These options have it use the linker's sorted table instead. They rest
  # on GCC's start-up code skipping a function whose address is 0, so they are tried first.
  set(PUPIL_STATIC_OPTIONS -static -Wl,--eh-frame-hdr)
  foreach(function __register_frame_info __deregister_frame_info)
    list(APPEND PUPIL_STATIC_OPTIONS -Wl,--wrap=${function},--defsym=__wrap_${function}=0)
  endforeach()
  include(CheckCXXSourceRuns)
  set(CMAKE_REQUIRED_LINK_OPTIONS ${PUPIL_STATIC_OPTIONS})
  check_cxx_source_runs("int main() { try { throw 0; } catch (int status) { return status; } }"
                        PUPIL_UNWINDS_BY_TABLE)
  unset(CMAKE_REQUIRED_LINK_OPTIONS)
  if(NOT PUPIL_UNWINDS_BY_TABLE)
    message(WARNING "This toolchain needs its frames registered, so a first error will be slower")
    set(PUPIL_STATIC_OPTIONS -static)
  endif()
endif()
