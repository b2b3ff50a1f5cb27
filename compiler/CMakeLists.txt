pupil_layer(pupil_compiler pupil_vm)
