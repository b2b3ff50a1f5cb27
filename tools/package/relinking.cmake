# The tarball's lib/pupil: Pupil's object code, a script that links it, and the source versions of
# the `packages` that the static program holds.

set(kit DESTINATION lib/pupil COMPONENT relinking EXCLUDE_FROM_ALL)

set(pending pupil_cli)
while(pending)
  list(POP_FRONT pending library)
  if(NOT TARGET ${library})
    list(APPEND libraries -l${library})
  elseif(NOT library IN_LIST layers)
    list(APPEND layers ${library})
    install(FILES $<TARGET_FILE:${library}> ${kit})
    get_target_property(needed ${library} LINK_LIBRARIES)
    if(needed)
      list(APPEND pending ${needed})
    endif()
  endif()
endwhile()
install(FILES $<TARGET_OBJECTS:pupil_main> RENAME main.o ${kit})

list(REMOVE_DUPLICATES libraries)
list(JOIN libraries " " libraries)
list(JOIN PUPIL_STATIC_OPTIONS " " options)
configure_file(relink.in relink @ONLY)
install(PROGRAMS ${CMAKE_CURRENT_BINARY_DIR}/relink ${kit})

# The versions are asked for when the package is made, as an upgrade does not configure again.
list(JOIN packages " " names)
set(sources ${CMAKE_CURRENT_BINARY_DIR}/SOURCES)
install(CODE "execute_process(COMMAND dpkg-query --show
                                      [[--showformat=\${source:Package}=\${source:Version}\\n]]
                                      ${names}
                              COMMAND sort --unique
                              OUTPUT_FILE \"${sources}\" COMMAND_ERROR_IS_FATAL ANY)"
        COMPONENT relinking EXCLUDE_FROM_ALL)
install(FILES ${sources} ${kit})
