pupil_layer(pupil_image)
