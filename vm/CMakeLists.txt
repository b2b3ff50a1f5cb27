pupil_layer(pupil_vm pupil_runtime)
