find_package(GTest REQUIRED)
find_program(PUPIL_PYTHON python3 REQUIRED)

# Test code takes far longer to optimise than to run.
if(CMAKE_BUILD_TYPE MATCHES "^(Release|Sanitized)$")
  add_compile_options(-O0)
endif()

# pupil_tests(NAME library...) makes one test program of the *_test.cpp files in this folder.
function(pupil_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE ${ARGN} GTest::gmock GTest::gtest_main)
  target_compile_definitions(${name} PRIVATE PUPIL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  pupil_unite(${name} ${sources})
  add_test(NAME ${name} COMMAND ${name})
endfunction()

# pupil_python_tests(NAME) runs the *_test.py files in this folder, which find the program in $PUPIL.
function(pupil_python_tests name)
  add_test(NAME ${name} COMMAND ${PUPIL_PYTHON} -B -m unittest discover --pattern *_test.py
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_property(TEST ${name} PROPERTY ENVIRONMENT
               PUPIL=$<TARGET_FILE:pupil> PYTHONPATH=${PROJECT_SOURCE_DIR}/tests
               PUPIL_BUILD_TYPE=${CMAKE_BUILD_TYPE})
endfunction()

file(GLOB_RECURSE folders CONFIGURE_DEPENDS CMakeLists.txt)
list(REMOVE_ITEM folders ${CMAKE_CURRENT_LIST_FILE})
foreach(folder ${folders})
  get_filename_component(folder ${folder} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
