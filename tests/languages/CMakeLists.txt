add_executable(language_tests harness.cpp expectation.cpp)
target_link_libraries(language_tests PRIVATE pupil_cli)
set_target_properties(language_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

foreach(language csc104 dan-scheme htdp scheme)
  add_test(NAME language_${language} COMMAND language_tests ${CMAKE_CURRENT_SOURCE_DIR}/${language})
endforeach()
