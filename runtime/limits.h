// Every limit of the product. docs/limits.md lists the same ones for users.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

// The picture library stands below this layer, so its limits have a file of their own.
#include "image/limits.h"

namespace pupil::limits {

inline constexpr std::size_t kibibyte = std::size_t{1} << 10;
inline constexpr std::size_t mebibyte = std::size_t{1} << 20;
inline constexpr std::uint64_t unlimited = std::numeric_limits<std::int64_t>::max();

// Memory for `run`, `step` and the REPL, unless --memory says otherwise.
inline constexpr std::size_t run_memory = 2048 * mebibyte;
// Fuel for each test, and for each top-level form while a submission loads.
inline constexpr std::uint64_t test_fuel = 10'000'000;
// Memory for each test, and for loading a submission.
inline constexpr std::size_t test_memory = 256 * mebibyte;
// Wall time for each test with the usual fuel, unless --timeout says otherwise. Only a backstop.
inline constexpr double test_seconds = 30;
// All the top-level forms of a submission together get the fuel of this many.
inline constexpr std::uint64_t loading_forms = 10;
// Fuel for each top-level form after that.
inline constexpr std::uint64_t late_form_fuel = 10'000;
// Points for one test.
inline constexpr std::int64_t test_points = 1'000'000;
// Inputs that one `for-all` may ask for.
inline constexpr std::int64_t for_all_trials = 1'000'000;
// Numbers and characters in one generated input.
inline constexpr std::int64_t generated_size = 100'000;
// Simpler inputs that are tried after a `for-all` fails.
inline constexpr std::size_t shrinking_attempts = 5'000;
// Together they get the fuel of this many tests.
inline constexpr std::uint64_t shrinking_tests = 5;
// Bytes in the message of a failed test or a problem, and in one step of feedback.
inline constexpr std::size_t test_message = 2'500;
// Problems, and failures of its own assertions, that are listed for one submission.
inline constexpr std::size_t reported_problems = 20;
// Failed tests of one submission whose steps are shown.
inline constexpr std::size_t traced_tests = 10;
// Steps that are shown for one failed test.
inline constexpr std::uint32_t feedback_steps = 40;
// Bytes of pictures after which the values or the steps of one failed test show no more.
inline constexpr std::size_t feedback_pictures = 256 * kibibyte;
// Frames in the page of a run. Of more, every second is left out, as often as it takes.
inline constexpr std::size_t page_frames = 1'000;
// Bytes of results that may wait for a slower submission before the other workers pause.
inline constexpr std::size_t waiting_results = 32 * mebibyte;
// Bytes that one test may print.
inline constexpr std::size_t test_output = mebibyte;
// Bytes in one source, picture or bytecode file.
inline constexpr std::size_t file_size = 128 * mebibyte;
// Depth of brackets in a source file.
inline constexpr std::uint32_t nesting = 2'500;
// Depth of expressions once macros and derived forms are expanded.
inline constexpr std::uint32_t expression_depth = 10'000;
// Registers in one function: its parameters, variables and arguments in waiting.
inline constexpr std::uint32_t registers = 1'000'000;
// Instructions in one program.
inline constexpr std::size_t instructions = 50'000'000;
// Instructions in a program that gets native code, which does not count as the program's memory.
inline constexpr std::size_t native_instructions = 200'000;
// Depth of tables and sets within the keys of others, for `equal?`.
inline constexpr std::size_t key_nesting = 500;
// Bytes of a value that an error message or a failed test shows.
inline constexpr std::size_t shown_value = 1'000;
// Steps in a trace, unless --max-steps says otherwise.
inline constexpr std::uint32_t trace_steps = 1'000;
// Bytes in the text of one step.
inline constexpr std::size_t step_size = 64 * kibibyte;
// Fuel for one trace, and for each form that `step` or `design` runs first, unless --fuel is given.
inline constexpr std::uint64_t trace_fuel = 100'000'000;
// Nodes that a program's trace tables may spend on the source of macro uses.
inline constexpr std::size_t traced_macro_source = 1'000'000;
// Fuel for trying one design on one input.
inline constexpr std::uint64_t design_fuel = 1'000'000;
// Ways to read one design as a body, where a constant may happen to equal an argument.
inline constexpr std::size_t design_readings = 32;
// Other examples that one design is tried on.
inline constexpr std::size_t design_examples = 50;
// Problems reported for one program.
inline constexpr std::size_t diagnostics = 100;
// Bytes of its code that an anonymous CSC104 function prints.
inline constexpr std::size_t printed_function = 10'000;
// Unbound names in one program for which a near-miss name is looked for.
inline constexpr std::size_t suggestions = 20;
// Depth of files that require or load one another.
inline constexpr std::size_t require_depth = 100;
// Characters in the notation of one number.
inline constexpr std::size_t number_length = 1'000'000;
// The exponent in the notation of an exact number, as in 1e400.
inline constexpr std::int64_t exact_exponent = 10'000;
// Bytes in one exact integer, which is about 640 million digits.
inline constexpr std::size_t number_size = 256 * mebibyte;
// Files and folders in one submission.
inline constexpr std::size_t submission_files = 20'000;
// Entries in a zip.
inline constexpr std::size_t zip_entries = 2'000'000;
// Bytes that a zip may inflate to, however small it is.
inline constexpr std::size_t zip_bytes = 1024 * mebibyte;
// A zip that inflates past that may still grow to this many times its size.
inline constexpr std::size_t zip_ratio = 20;
// Shards of one class.
inline constexpr std::size_t shards = 1'000'000;
// Depth of brackets in a result file or in a platform's metadata.
inline constexpr std::size_t result_nesting = 100;
// Files that one program reads with `require` and `load`; each `load` counts.
inline constexpr std::size_t program_files = 10'000;
// Work for the macros in one top-level form, where a unit is about one word of code that they make.
inline constexpr std::int64_t expansion_work = 16'000'000;
// Work for the macros in a whole program.
inline constexpr std::int64_t program_expansion_work = 4 * expansion_work;
// Work that each byte of source adds to both of those allowances.
inline constexpr std::int64_t expansion_work_per_byte = 256;
// Bytes of code beyond which a program may expand no more macros.
inline constexpr std::size_t expanded_size = 1024 * mebibyte;
// Memory for the pictures of one DrRacket file, once they are unpacked.
inline constexpr std::size_t saved_picture_memory = 1024 * mebibyte;
// The work of reading the pictures of one DrRacket file, in units of fuel.
inline constexpr std::uint64_t saved_picture_work = 500'000'000;
// Depth of boxes and collapsed code in a DrRacket file.
inline constexpr std::size_t snip_nesting = 1'000;
// Classes of snip that a DrRacket file declares.
inline constexpr std::size_t snip_classes = 1'000;

}  // namespace pupil::limits
