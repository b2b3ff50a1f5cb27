// From bytes to a Program. Each stage's benchmark includes the stages before it.

#include <benchmark/benchmark.h>

#include "bench/micro/samples.h"
#include "compiler/front_end.h"
#include "compiler/reader/read_file.h"
#include "vm/bytecode/bytecode_file.h"

namespace pupil::bench {
namespace {

template <typename Stage>
void over_bytes(benchmark::State& state, const std::string& bytes, Stage stage) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(stage(bytes));
  state.SetBytesProcessed(state.iterations() * static_cast<int64_t>(bytes.size()));
}

void reader(benchmark::State& state) {
  over_bytes(state, submission(), [](const std::string& text) {
    Compilation compilation({});
    return read_main_file(compilation, "a1.rkt", text).forms.size();
  });
}
BENCHMARK(reader);

void expander(benchmark::State& state) {
  std::string program = R"((define-syntax either
    (syntax-rules () ((_ a) a) ((_ a b ...) (let ((t a)) (if t t (either b ...)))))))";
  for (int use = 0; use < 50; ++use) program += "(lambda (t u) (either (car t) (cdr t) t u))";
  over_bytes(state, program, [](const std::string& text) {
    Compilation compilation({});
    const SourceForms forms = read_main_file(compilation, "macros.scm", text);
    make_front_end(compilation, Language::Scheme)->lower_program(forms);
    return compilation.arena.bytes();
  });
}
BENCHMARK(expander);

void compiler(benchmark::State& state) {
  over_bytes(state, submission(),
             [](const std::string& text) { return compile_sample("a1.rkt", text).code.size(); });
}
BENCHMARK(compiler);

void bytecode_loading(benchmark::State& state) {
  over_bytes(state, encode_bytecode(compile_sample("a1.rkt", submission()), nullptr),
             [](const std::string& bytes) { return decode_bytecode(bytes).code.size(); });
}
BENCHMARK(bytecode_loading);

}  // namespace
}  // namespace pupil::bench
