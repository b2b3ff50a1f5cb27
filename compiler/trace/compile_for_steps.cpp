#include "compiler/trace/compile_for_steps.h"

#include "compiler/front_end.h"
#include "compiler/reader/read_file.h"

namespace pupil {
namespace {

class RequestLowering {
 public:
  RequestLowering(Compilation& compilation, FrontEnd& front_end)
      : compilation_(compilation), front_end_(front_end) {}

  void add_hide_option(const std::string& option) {
    std::vector<Diagnostic>& diagnostics = compilation_.diagnostics;
    const std::size_t problems = diagnostics.size();
    const std::size_t functions = functions_.size();
    add_expressions("--hide", option);
    if (diagnostics.size() > problems) {
      throw InputError("--hide " + option + ": " + diagnostics[problems].message);
    }
    if (functions_.size() != functions + 1) {
      throw InputError("--hide needs one function's name, one call, if-conditions or " +
                       std::string("if-introduction, but received \"") + option + "\"");
    }
  }

  void add_expressions(std::string name, const std::string& text) {
    for (const Syntax* form : read_snippet(compilation_, std::move(name), text).forms) {
      try {
        functions_.push_back(front_end_.lower_function({}, *form));
      } catch (Diagnostic& problem) {
        report(compilation_.diagnostics, std::move(problem));
      }
    }
  }

  void end_form() {
    compilation_.module.forms.push_back({FormKind::Callable, compilation_.arena.make<Syntax>(),
                                         compilation_.arena.copy(functions_)});
    functions_.clear();
  }

 private:
  Compilation& compilation_;
  FrontEnd& front_end_;
  std::vector<core::Lambda*> functions_;
};

}  // namespace

Compiled compile_for_steps(std::string name, std::string bytes, CompileOptions options,
                           const StepRequest& request) {
  options.traceable = true;
  Compilation compilation(std::move(options));
  const SourceForms file = read_main_file(compilation, std::move(name), std::move(bytes));
  const std::unique_ptr<FrontEnd> front_end = make_front_end(compilation, file.language);
  front_end->lower_program(file);

  RequestLowering lowering(compilation, *front_end);
  for (const std::string& option : request.hidden) lowering.add_hide_option(option);
  lowering.end_form();
  if (request.expressions) lowering.add_expressions("expression", *request.expressions);
  lowering.end_form();

  Program program = generate_program(compilation);
  return {std::move(program), std::move(compilation.diagnostics), std::move(compilation.sources)};
}

}  // namespace pupil
