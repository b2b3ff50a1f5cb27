pupil_layer(pupil_vm pupil_runtime z)

# GCC must be told to keep a separate jump at the end of each handler, not to move work from one into
# all the others, to leave their short loops alone, and to start each on a cache line.
set_property(SOURCE interpreter/interpreter.cpp PROPERTY COMPILE_OPTIONS
             "$<$<CXX_COMPILER_ID:GNU>:-fno-gcse;-fno-crossjumping;-fno-tree-vectorize>"
             "$<$<CXX_COMPILER_ID:GNU>:-fno-tree-loop-distribute-patterns;-falign-jumps=64>")
set_property(SOURCE interpreter/interpreter.cpp PROPERTY SKIP_PRECOMPILE_HEADERS ON)
