# Everything but main is a library, so that tests run the very code that users do.
pupil_layer(pupil_cli pupil_grade pupil_steps pupil_output edit tinfo bsd md)
set_property(SOURCE dispatch.cpp PROPERTY COMPILE_DEFINITIONS PUPIL_VERSION="${PROJECT_VERSION}")

add_library(pupil_main OBJECT main.cpp)
target_link_libraries(pupil_main PUBLIC pupil_cli)

add_executable(pupil)
target_link_libraries(pupil PRIVATE pupil_main)
set_target_properties(pupil PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(PUPIL_STATIC)
  target_link_options(pupil PRIVATE ${PUPIL_STATIC_OPTIONS})
  # The same objects linked as with PUPIL_STATIC=OFF, for the Debian package.
  add_executable(pupil_shared)
  target_link_libraries(pupil_shared PRIVATE pupil_main)
endif()

pupil_embed(pupil_cli run_page_style views/run_page.css)
pupil_embed(pupil_cli film_controls views/film.html)
pupil_embed(pupil_cli film_script views/film.js)
