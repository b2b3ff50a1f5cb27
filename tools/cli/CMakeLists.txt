# Everything but main is a library, so that tests run the very code that users do.
pupil_layer(pupil_cli pupil_grade pupil_steps pupil_output edit tinfo bsd md)
set_property(SOURCE dispatch.cpp PROPERTY COMPILE_DEFINITIONS PUPIL_VERSION="${PROJECT_VERSION}")

add_executable(pupil main.cpp)
target_link_libraries(pupil PRIVATE pupil_cli)
set_target_properties(pupil PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(PUPIL_STATIC)
  # A static program would sort its unwinding tables at its first exception, which takes ten times
  # as long as starting does. This has it use the linker's sorted table instead.
  target_link_options(pupil PRIVATE -static LINKER:--eh-frame-hdr
                      LINKER:--wrap=__register_frame_info,--defsym=__wrap___register_frame_info=0
                      LINKER:--wrap=__deregister_frame_info,--defsym=__wrap___deregister_frame_info=0)
endif()

pupil_embed(pupil_cli run_page_style views/run_page.css)
pupil_embed(pupil_cli film_controls views/film.html)
pupil_embed(pupil_cli film_script views/film.js)
