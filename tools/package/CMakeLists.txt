# What `cmake --install` and `cpack` deliver.

include(GNUInstallDirs)

install(TARGETS pupil)
install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME pupil)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/pupil
        USE_SOURCE_PERMISSIONS)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/pupil
        OPTIONAL)

# The man page is made from the program's own help, so the two cannot disagree.
set(man_page ${CMAKE_CURRENT_BINARY_DIR}/pupil.1)
install(CODE "execute_process(COMMAND \"${CMAKE_CURRENT_SOURCE_DIR}/make-man-page\"
                                      \"$<TARGET_FILE:pupil>\"
                              OUTPUT_FILE \"${man_page}\" COMMAND_ERROR_IS_FATAL ANY)")
install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

# The licences of what is linked or embedded, as Debian ships them with the libraries used.
set(licences ${CMAKE_INSTALL_DATADIR}/doc/pupil/licences)
foreach(package
        fonts-dejavu-core libagg-dev libbrotli-dev libbsd-dev libbz2-dev libc6-dev libcli11-dev
        libedit-dev libpcre2-dev
        libfreetype-dev libgmp-dev libjpeg-dev libmd-dev libminizip-dev libncurses-dev libpng-dev
        libseccomp-dev libstdc++6 libutf8proc-dev libxbyak-dev libyaml-dev nlohmann-json3-dev
        zlib1g-dev)
  string(REGEX REPLACE "-dev$" "" name ${package})
  install(FILES /usr/share/doc/${package}/copyright DESTINATION ${licences} RENAME ${name} OPTIONAL)
endforeach()
foreach(licence GPL-2 GPL-3 LGPL-2.1 LGPL-3)
  install(FILES /usr/share/common-licenses/${licence} DESTINATION ${licences} OPTIONAL)
endforeach()

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_NAME pupil)
set(CPACK_PACKAGE_CONTACT "The Pupil developers")
set(CPACK_PACKAGE_FILE_NAME pupil-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Pupil runs programs in CSC104, Dan Scheme and Scheme, shows their
substitution steps, and marks whole classes against a suite of tests.")
if(NOT PUPIL_STATIC)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
endif()
include(CPack)
