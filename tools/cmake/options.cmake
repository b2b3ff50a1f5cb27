# The ways in which the project can be built.

option(PUPIL_STATIC "Link pupil statically, so that it starts fast and needs no package" ON)
