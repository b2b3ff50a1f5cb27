add_library(fuzz_targets STATIC targets/targets.cpp)
target_link_libraries(fuzz_targets PUBLIC pupil_design)

# Every build replays what the fuzzers have found.
pupil_tests(fuzz_findings fuzz_targets)

if(PUPIL_FUZZ)
  foreach(target source wxme bytecode)
    add_executable(fuzz_${target} targets/entry.cpp)
    target_compile_definitions(fuzz_${target} PRIVATE PUPIL_FUZZ_TARGET=fuzz_${target})
    target_link_libraries(fuzz_${target} PRIVATE fuzz_targets -fsanitize=fuzzer)
  endforeach()
endif()
