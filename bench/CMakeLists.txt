find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS micro/*.cpp)
add_executable(micro_benchmarks ${sources})
target_link_libraries(micro_benchmarks PRIVATE pupil_compiler benchmark::benchmark_main)
pupil_unite(micro_benchmarks ${sources})
set_target_properties(micro_benchmarks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# One turn of each, so that none of them rots.
add_test(NAME micro_benchmarks COMMAND micro_benchmarks --benchmark_min_time=0)

# The whole programs check their own answers, but take too long in a build that is not optimised.
if(CMAKE_BUILD_TYPE STREQUAL "Release")
  file(GLOB programs CONFIGURE_DEPENDS programs/*.scm)
  foreach(program ${programs})
    get_filename_component(name ${program} NAME_WE)
    add_test(NAME program_${name} COMMAND pupil run ${program})
  endforeach()
endif()
