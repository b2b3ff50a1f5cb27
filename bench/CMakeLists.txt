find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS micro/*.cpp)
add_executable(micro_benchmarks ${sources})
target_link_libraries(micro_benchmarks PRIVATE pupil_compiler benchmark::benchmark_main)
set_target_properties(micro_benchmarks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# One turn of each, so that none of them rots.
add_test(NAME micro_benchmarks COMMAND micro_benchmarks --benchmark_min_time=0)
