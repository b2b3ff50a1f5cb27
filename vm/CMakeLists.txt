pupil_layer(pupil_vm pupil_runtime z)

# The handlers rely on inlining in every kind of build. GCC must also be told to keep a separate jump
# at the end of each, and not to move work from one into all the others.
set_property(SOURCE interpreter.cpp PROPERTY COMPILE_OPTIONS "$<$<NOT:$<CONFIG:Release>>:-O1>"
             "$<$<CXX_COMPILER_ID:GNU>:-fno-gcse;-fno-crossjumping;-fno-tree-vectorize>"
             "$<$<CXX_COMPILER_ID:GNU>:-fno-tree-loop-distribute-patterns>")
