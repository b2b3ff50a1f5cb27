// The interpreter and what it calls, each through a small kernel.

#include <benchmark/benchmark.h>

#include "bench/micro/samples.h"
#include "vm/machine.h"
#include "vm/trace/tracer.h"

namespace pupil::bench {
namespace {

void run_forms(Machine& machine, const Unit& unit, std::span<const Form> forms) {
  for (const Form& form : forms) {
    const Outcome outcome = machine.run_form(unit, form);
    if (outcome.error) throw std::runtime_error(outcome.error->message);
  }
}

// Runs a program once, and then times its last form.
void kernel(benchmark::State& state, const char* text) {
  CompileOptions options;
  options.fallback = Language::Scheme;
  const Program program = compile_sample("kernel", text, options);
  Machine machine;
  const Unit& unit = machine.load(program);
  run_forms(machine, unit, program.forms);
  while (state.KeepRunning()) run_forms(machine, unit, std::span(program.forms).last(1));
}

BENCHMARK_CAPTURE(kernel, dispatch, R"(
  (do ((n 0 (+ n 1)) (sum 0 (if (< sum n) (+ sum 3) (- sum n)))) ((= n 10000) sum)))");

BENCHMARK_CAPTURE(kernel, known_calls, R"(
  (define (leaves depth) (if (= depth 0) 1 (+ (leaves (- depth 1)) (leaves (- depth 1)))))
  (leaves 12))");

BENCHMARK_CAPTURE(kernel, closure_calls, R"(
  (define adders (map (lambda (n) (lambda (x) (+ x n))) (iota 10000)))
  (do ((left adders (cdr left)) (sum 0 ((car left) sum))) ((null? left) sum)))");

BENCHMARK_CAPTURE(kernel, allocation, R"(
  (do ((n 0 (+ n 1)) (last '() (list n n n n))) ((= n 10000) last)))");

// Each new list replaces an old one, so everything survives the nursery and later dies.
BENCHMARK_CAPTURE(kernel, collection, R"(
  (define rows (make-vector 1000 '()))
  (do ((n 0 (+ n 1))) ((= n 1000)) (vector-set! rows n (iota 200))))");

BENCHMARK_CAPTURE(kernel, small_fractions, R"(
  (do ((n 0 (+ n 1)) (sum 0 (+ sum (/ n 12)))) ((= n 10000) sum)))");

BENCHMARK_CAPTURE(kernel, big_integers, R"(
  (do ((n 1 (+ n 1)) (product 1 (* product n))) ((> n 1000) product)))");

BENCHMARK_CAPTURE(kernel, floats, R"(
  (do ((n 0 (+ n 1)) (x 0.5 (* 3.7 x (- 1.0 x)))) ((= n 10000) x)))");

BENCHMARK_CAPTURE(kernel, drawing, R"(#lang csc104
  (define badge (overlaid (solid-star 150 color:gold) (solid-circle 200 color:navy)))
  (render (turn (beside badge (text->image "Pupil" 48)) 20)))");

void tracing(benchmark::State& state) {
  CompileOptions options;
  options.traceable = true;
  const Program program = compile_sample("a1.rkt", submission() + "(factorial0 20)", options);
  Machine machine;
  const Unit& unit = machine.load(program);
  run_forms(machine, unit, program.forms);
  trace::Tracer tracer(machine);
  int64_t steps = 0;
  while (state.KeepRunning()) {
    const trace::Ending ending =
        tracer.trace(unit, program.forms.back().first_function, {}, [&steps](const trace::Step&) {
          ++steps;
          return true;
        });
    if (ending.error) throw std::runtime_error(ending.error->message);
  }
  state.SetItemsProcessed(steps);
}
BENCHMARK(tracing);

// What a grading worker does between one submission and the next, once that has been compiled.
void reset_and_load(benchmark::State& state) {
  const Program program = compile_sample("a1.rkt", submission());
  Machine machine;
  while (state.KeepRunning()) {
    machine.reset();
    run_forms(machine, machine.load(program), program.forms);
    machine.checkpoint();
  }
}
BENCHMARK(reset_and_load);

}  // namespace
}  // namespace pupil::bench
