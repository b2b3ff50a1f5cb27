# What follows libarchive is what a static one needs.
pupil_layer(pupil_grade pupil_design pupil_output seccomp yaml csv
            archive nettle lzma zstd bz2 z)

foreach(file page.html page.css class.html class.css class.js student.html student.css)
  string(REPLACE . _ function grade_${file})
  pupil_embed(pupil_grade ${function} pages/${file})
endforeach()
set_source_files_properties(batch.cpp PROPERTIES
                            COMPILE_DEFINITIONS PUPIL_VERSION="${PROJECT_VERSION}")
