pupil_python_tests(differential_tests)
set_property(TEST differential_tests APPEND PROPERTY ENVIRONMENT
             LANGUAGE_TESTS=$<TARGET_FILE:language_tests>)
