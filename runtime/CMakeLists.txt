pupil_layer(pupil_runtime pupil_image gmp utf8proc)
