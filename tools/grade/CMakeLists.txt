pupil_layer(pupil_grade pupil_compiler pupil_output minizip yaml z)
