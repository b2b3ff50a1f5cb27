file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(pupil ${sources})
target_link_libraries(pupil PRIVATE pupil_grade pupil_output)
set_target_properties(pupil PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set_source_files_properties(main.cpp PROPERTIES
                            COMPILE_DEFINITIONS PUPIL_VERSION="${PROJECT_VERSION}")
if(PUPIL_STATIC)
  target_link_options(pupil PRIVATE -static)
endif()
