pupil_tests(vm_tests pupil_compiler)
