# How a folder becomes a library.

# Compiles the sources of each folder as one file, which takes a quarter of the time and lets the
# optimiser see across them. So names private to a file must be unique within its folder. A compiler
# cache does better with separate files, and -DPUPIL_UNITY=OFF or ON overrides the choice.
function(pupil_unite target)
  if(NOT DEFINED PUPIL_UNITY AND NOT CMAKE_CXX_COMPILER_LAUNCHER OR PUPIL_UNITY)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    foreach(source ${ARGN})
      get_filename_component(folder ${source} DIRECTORY)
      file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${folder})
      string(MAKE_C_IDENTIFIER ${folder} group)
      set_property(SOURCE ${source} PROPERTY UNITY_GROUP ${group})
    endforeach()
  endif()
endfunction()

# pupil_layer(NAME dependency...) makes a static library of the sources below this folder, bar main.
function(pupil_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} PUBLIC ${ARGN})
  pupil_unite(${name} ${sources})

  # In a layer of many folders, a fifth of the time would go to reading the standard headers.
  list(LENGTH sources count)
  if(count GREATER 40 AND NOT DEFINED PUPIL_UNITY AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    target_precompile_headers(${name} PRIVATE <algorithm> <array> <deque> <functional> <map>
                              <memory> <mutex> <optional> <set> <span> <stdexcept> <string>
                              <unordered_map> <unordered_set> <vector>)
  endif()
endfunction()

# pupil_embed(TARGET function file) defines `std::string_view pupil::embedded::function()`, which
# gives the file's bytes as they were at build time. <embedded/TARGET.h> declares it.
function(pupil_embed target function file)
  get_filename_component(file ${file} ABSOLUTE)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/embedded/${function}.cpp)
  # The hash makes the generated source change with the file, so compiler caches see the change.
  file(SHA1 ${file} hash)
  configure_file(${PROJECT_SOURCE_DIR}/tools/cmake/embedded.cpp.in ${source} @ONLY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  target_sources(${target} PRIVATE ${source})

  get_target_property(declared ${target} PUPIL_EMBEDDED)
  set_property(TARGET ${target} APPEND PROPERTY PUPIL_EMBEDDED "std::string_view ${function}()")
  if(NOT declared)
    file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/generated/embedded/${target}.h
         INPUT ${PROJECT_SOURCE_DIR}/tools/cmake/embedded.h.in TARGET ${target})
    target_include_directories(${target} PRIVATE ${PROJECT_BINARY_DIR}/generated)
  endif()
endfunction()
