cmake_minimum_required(VERSION 3.25)
project(Pupil VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "A bytecode compiler, VM, stepper and grader for teaching languages")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

include(tools/cmake/options.cmake)
include(tools/cmake/layers.cmake)

# Each layer links only to those before it.
add_subdirectory(image)
add_subdirectory(runtime)
add_subdirectory(vm)
add_subdirectory(compiler)
add_subdirectory(tools)

enable_testing()
add_subdirectory(tests)
add_subdirectory(bench)
