pupil_layer(pupil_runtime pupil_image gmp unistring utf8proc pcre2-32)

pupil_embed(pupil_runtime real_names language/real_names.txt)
