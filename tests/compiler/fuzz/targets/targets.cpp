#include "tests/compiler/fuzz/targets/targets.h"

#include "compiler/compile.h"
#include "compiler/reader/read_file.h"
#include "compiler/reader/write_syntax.h"
#include "compiler/source/render.h"
#include "image/files/files.h"
#include "tools/design/design.h"
#include "vm/bytecode/bytecode_file.h"
#include "vm/bytecode/disassembler.h"
#include "vm/runner.h"
#include "vm/trace/layout.h"
#include "vm/trace/tracer.h"

namespace pupil::testing {
namespace {

constexpr std::uint64_t fuel = 20'000;
constexpr std::size_t memory = 32 * limits::mebibyte;
constexpr std::uint64_t steps = 12;
constexpr std::size_t stepped_forms = 3;

// Making a machine costs more than most inputs do, and the grader reuses its machines too.
Machine& fresh_machine() {
  static Machine machine;
  machine.reset();
  machine.heap.set_limit(memory);
  machine.set_fuel(fuel);
  return machine;
}

void step_through(trace::Tracer& tracer, const Unit& unit, std::uint32_t function,
                  const trace::HideOptions& hidden) {
  trace::TraceOptions options;
  options.hidden = hidden;
  options.max_steps = steps;
  tracer.trace(unit, function, options, [](const trace::Step& step) {
    trace::lay_out(step);
    return true;
  });
}

class Listener final : public RunListener {
 public:
  explicit Listener(const std::deque<Source>& sources) : sources_(sources) {}

  void stopped(const Error& error) override { render(error, sources_); }
  void step(Machine& machine, const Unit& unit, const Form& form) override {
    trace::Tracer tracer(machine);
    const trace::StepForm& asked = tracer.step_form(unit, form);
    if (asked.expression_count > 0) step_through(tracer, unit, asked.first_function, asked.hidden);
  }

 private:
  const std::deque<Source>& sources_;
};

void run(const Program& program, const std::deque<Source>& sources, NativeTier::Policy policy) {
  Machine& machine = fresh_machine();
  machine.native.set_policy(policy);
  const Unit* unit = nullptr;
  try {
    unit = &machine.load(program);
  } catch (const Error&) {
    return;  // Its constants are too large.
  }
  Listener listener(sources);
  run_program(machine, *unit, listener);
  if (program.trace_tables.empty()) return;

  trace::Tracer tracer(machine);
  std::size_t stepped = 0;
  for (const Form& form : program.forms) {
    if (form.kind != FormKind::Expression || ++stepped > stepped_forms) continue;
    machine.set_fuel(fuel);
    step_through(tracer, *unit, form.first_function, {});
  }
}

void run(const Program& program, const std::deque<Source>& sources) {
  run(program, sources, NativeTier::Policy::Never);
  run(program, sources, NativeTier::Policy::AtOnce);
}

// Counts the work of drawing, as a machine does.
void draw(const image::Picture& picture) {
  try {
    Machine& machine = fresh_machine();
    machine.set_fuel(10 * fuel);
    image::to_png(picture, machine);
  } catch (const image::Error&) {
  } catch (const Error&) {
  }
}

}  // namespace

void fuzz_source(std::string bytes) {
  CompileOptions options;
  // The length chooses, so that a finding is a plain program.
  options.traceable = bytes.size() % 4 == 0;
  try {
    analyse_designs(fresh_machine(), "a.rkt", bytes, {}, {"", fuel});
    const Compiled compiled = compile("a.rkt", std::move(bytes), options);
    for (const Diagnostic& diagnostic : compiled.diagnostics) render(diagnostic, compiled.sources);
    run(decode_bytecode(encode_bytecode(compiled.program, nullptr)), compiled.sources);
  } catch (const InputError&) {
  }
}

void fuzz_wxme(std::string bytes) {
  Compilation compilation({});
  try {
    const SourceForms file = read_main_file(compilation, "a.rkt", std::move(bytes));
    for (const Syntax* form : file.forms) syntax_excerpt(compilation, *form);
  } catch (const InputError&) {
    return;
  }
  // Drawing all of a sample's pictures would leave little time for parsing.
  const std::vector<image::Picture>& pictures = compilation.module.pictures;
  if (!pictures.empty()) draw(pictures[compilation.sources[0].text.size() % pictures.size()]);
}

void fuzz_bytecode(std::string bytes) {
  seal_bytecode(bytes);
  try {
    const Program program = decode_bytecode(bytes);
    disassemble(program);
    run(program, {});
    if (const auto sections = decode_trace_sections(bytes)) run(sections->traceable, {});
  } catch (const BytecodeError&) {
  }
}

}  // namespace pupil::testing
