// Runs of instructions that get one handler, which saves the dispatches between them. They exist
// only in memory: the linker gives the run's first instruction the fused handler and leaves the
// others as they are, so jumps into a run, slow paths and bytecode files know nothing of them.
//
// Any list is correct. This one comes from the pairs that `pupil profile` counts.

FUSE(SubtractInt, CallKnown)
FUSE(Add, Return)
FUSE(JumpUnlessLessInt, Return)
