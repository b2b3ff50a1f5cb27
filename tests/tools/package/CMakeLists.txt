if(PUPIL_STATIC)
  pupil_python_tests(install_tests)
endif()
