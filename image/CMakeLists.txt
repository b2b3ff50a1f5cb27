find_path(AGG_INCLUDE_DIR agg_basics.h PATH_SUFFIXES agg2 REQUIRED)
find_path(FREETYPE_INCLUDE_DIR ft2build.h PATH_SUFFIXES freetype2 REQUIRED)
find_file(PUPIL_FONT DejaVuSans.ttf PATHS /usr/share/fonts
          PATH_SUFFIXES truetype/dejavu dejavu-sans-fonts dejavu TTF REQUIRED)

# Brotli and bzip2 are here because a static FreeType needs them.
pupil_layer(pupil_image agg freetype png jpeg gif brotlidec brotlicommon bz2 z)
target_include_directories(pupil_image SYSTEM PRIVATE ${AGG_INCLUDE_DIR} ${FREETYPE_INCLUDE_DIR})
pupil_embed(pupil_image dejavu_sans ${PUPIL_FONT})
get_filename_component(fonts ${PUPIL_FONT} DIRECTORY)
pupil_embed(pupil_image dejavu_sans_bold ${fonts}/DejaVuSans-Bold.ttf)
pupil_embed(pupil_image dejavu_serif ${fonts}/DejaVuSerif.ttf)
pupil_embed(pupil_image dejavu_serif_bold ${fonts}/DejaVuSerif-Bold.ttf)
pupil_embed(pupil_image dejavu_mono ${fonts}/DejaVuSansMono.ttf)
pupil_embed(pupil_image dejavu_mono_bold ${fonts}/DejaVuSansMono-Bold.ttf)

# Fused multiply-adds round differently, and pixels must not depend on the processor.
target_compile_options(pupil_image PRIVATE -ffp-contract=off)
