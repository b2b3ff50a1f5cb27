pupil_layer(pupil_output)
