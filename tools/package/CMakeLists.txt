# What `cmake --install` and `cpack` deliver.
#
# GMP, glibc and some other libraries are under the LGPL, by which whoever gets the program must be
# able to use it with changed versions of them. So the Debian package links them dynamically, and the
# static tarball has the object files and a script that links them again.

include(GNUInstallDirs)

install(TARGETS pupil COMPONENT program)
install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME pupil)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/pupil
        USE_SOURCE_PERMISSIONS)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/pupil)

# The man page is made from the program's own help, so the two cannot disagree.
set(man_page ${CMAKE_CURRENT_BINARY_DIR}/pupil.1)
install(CODE "execute_process(COMMAND \"${CMAKE_CURRENT_SOURCE_DIR}/make-man-page\"
                                      \"$<TARGET_FILE:pupil>\"
                              OUTPUT_FILE \"${man_page}\" COMMAND_ERROR_IS_FATAL ANY)")
install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

# The notices of what is linked or embedded, as Debian ships them. A missing one fails the install.
find_program(PUPIL_DPKG_QUERY dpkg-query)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ../packages.txt)
file(STRINGS ../packages.txt lines REGEX "^build ")
string(REGEX MATCHALL "fonts-[^ ;]+|[^ ;]+-dev" packages "${lines}")
list(FILTER packages EXCLUDE REGEX "gtest|gmock|rapidcheck|benchmark")
list(APPEND packages libc6-dev libstdc++6)
if(PUPIL_DPKG_QUERY)
  set(licences ${CMAKE_INSTALL_DATADIR}/doc/pupil/licences)
  foreach(package ${packages})
    string(REGEX REPLACE "-dev$" "" name ${package})
    install(FILES /usr/share/doc/${package}/copyright DESTINATION ${licences} RENAME ${name})
  endforeach()
  foreach(licence Apache-2.0 GPL-2 GPL-3 LGPL-2.1 LGPL-3)
    install(FILES /usr/share/common-licenses/${licence} DESTINATION ${licences})
  endforeach()
endif()

if(PUPIL_STATIC)
  install(CODE "execute_process(COMMAND \"${CMAKE_COMMAND}\" --build \"${PROJECT_BINARY_DIR}\"
                                        --target pupil_shared COMMAND_ERROR_IS_FATAL ANY)"
          COMPONENT shared EXCLUDE_FROM_ALL)
  install(PROGRAMS $<TARGET_FILE:pupil_shared> TYPE BIN RENAME pupil
          COMPONENT shared EXCLUDE_FROM_ALL)
  include(relinking.cmake)
endif()

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_NAME pupil)
set(CPACK_PACKAGE_CONTACT "The Pupil developers")
set(CPACK_PACKAGE_FILE_NAME pupil-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Pupil runs programs in CSC104, Dan Scheme, Scheme and the HtDP student
languages, shows their substitution steps, and marks whole classes
against a suite of tests.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_BINARY_DIR}/components.cmake)
configure_file(components.cmake.in ${CPACK_PROJECT_CONFIG_FILE} @ONLY)
include(CPack)
