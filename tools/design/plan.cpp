#include "tools/design/plan.h"

#include <algorithm>
#include <unordered_map>

#include "compiler/compile.h"
#include "compiler/front_end.h"
#include "compiler/reader/read_file.h"
#include "compiler/reader/write_syntax.h"
#include "compiler/suite/forms.h"
#include "runtime/builtins/library.h"
#include "tools/design/generaliser.h"
#include "vm/checks/assertion_forms.h"

namespace pupil::design {
namespace {

struct Assertion {
  const Syntax* form;
  const Syntax* call;
  std::vector<const Syntax*> answers;
  std::size_t index;  // in the report
};

class Planner {
 public:
  Planner(std::string name, std::string bytes, CompileOptions options)
      : compilation_(std::move(options)),
        file_(read_main_file(compilation_, std::move(name), std::move(bytes))),
        front_end_(make_front_end(compilation_, file_.language)),
        rewriter_(compilation_) {}

  Plan plan(std::string_view only_function) {
    front_end_->lower_program(file_);
    plan_.report.diagnostics = compilation_.diagnostics;
    for (const core::Form& form : compilation_.module.forms) {
      if (form.global != nullptr) defined_[form.global->name] = form.kind;
    }
    for (const Syntax* form : file_.forms) collect(*form, only_function);
    for (const std::vector<Assertion>& assertions : groups_) stand_in_if_undefined(assertions);
    for (const std::vector<Assertion>& assertions : groups_) add_subject(assertions);

    compilation_.module.forms.push_back({FormKind::Callable, compilation_.arena.make<Syntax>(),
                                         compilation_.arena.copy(functions_)});
    plan_.program = generate_program(compilation_);
    plan_.report.sources = std::move(compilation_.sources);
    return std::move(plan_);
  }

 private:
  const Builtin* builtin_of(const Syntax& name) const {
    if (defined_.contains(name.name->text)) return nullptr;
    return find_builtin(file_.language, name.name->text);
  }

  bool is_literal(const Syntax& syntax) const {
    if (syntax.is_name()) {
      const auto found = defined_.find(syntax.name->text);
      if (found != defined_.end()) return found->second == FormKind::Function;
      return builtin_of(syntax) != nullptr && !builtin_of(syntax)->is_constant;
    }
    if (!syntax.is_list() || syntax.size == 0 || syntax[0].is_headed_by("fun")) {
      return syntax.size <= 2 || !syntax.is_list();
    }
    if (syntax.is_headed_by("quote") || syntax.is_headed_by("insert-image")) return true;
    return syntax.is_headed_by("list") &&
           std::all_of(syntax.items().begin() + 1, syntax.items().end(),
                       [&](const Syntax* item) { return is_literal(*item); });
  }

  bool is_call(const Syntax& syntax) const {
    constexpr std::array<std::string_view, 12> forms = {
        "if",   "and", "or",   "with",   "list-of",    "accumulate",
        "cond", "let", "let*", "lambda", "quasiquote", "list"};
    return syntax.is_list() && syntax.size > 1 && syntax[0].is_name() && !is_literal(syntax) &&
           std::find(forms.begin(), forms.end(), syntax[0].name->text) == forms.end();
  }

  // The first call of one of the program's own functions, or else the first call.
  const Syntax* call_among(SyntaxSpan expressions) const {
    const Syntax* built_in = nullptr;
    for (const Syntax* expression : expressions) {
      if (!is_call(*expression)) continue;
      if (builtin_of((*expression)[0]) == nullptr) return expression;
      if (built_in == nullptr) built_in = expression;
    }
    return built_in;
  }

  void collect(const Syntax& form, std::string_view only_function) {
    if (!form.is_list() || form.size < 2 || !form[0].is_name()) return;
    const AssertionForm* row = find_assertion(file_.language, form[0].name->text);
    const bool is_rackunit = row == nullptr && record_of(file_.language).has_effects;
    if (is_rackunit && form.size > 2) row = find_assertion_like(form[0].name->text);
    if (row == nullptr || row->claim == AssertionForm::Claim::Other) return;
    const SyntaxSpan expressions = form.items().subspan(1, is_rackunit ? 2 : form.size - 1);
    const Syntax* call = call_among(expressions);
    const std::string_view function = call != nullptr ? (*call)[0].name->text : "";
    if (!only_function.empty() && function != only_function) return;

    std::vector<DesignedCall>& calls = plan_.report.calls;
    calls.push_back(
        {form.position, std::string(function), text_of(call != nullptr ? *call : form), {}});
    if (call == nullptr) return;
    Assertion assertion{&form, call, {}, calls.size() - 1};
    std::remove_copy(expressions.begin(), expressions.end(), std::back_inserter(assertion.answers),
                     call);
    const auto [group, is_new] = group_of_.try_emplace(function, groups_.size());
    if (is_new) groups_.emplace_back();
    groups_[group->second].push_back(std::move(assertion));
  }

  // A recursive design of a function that is not defined yet can still be tried, wherever its
  // recursive calls are among the examples.
  void stand_in_if_undefined(const std::vector<Assertion>& assertions) {
    const Syntax& function = (*assertions[0].call)[0];
    if (defined_.contains(function.name->text) || builtin_of(function) != nullptr) return;
    const std::vector<Name*>& unread = file_.broken_definitions;
    if (std::find(unread.begin(), unread.end(), function.name) != unread.end()) return;
    if (const Syntax* table = table_of(assertions)) {
      front_end_->lower_program({file_.file, file_.language, {table}});
    }
  }

  const Syntax* table_of(const std::vector<Assertion>& assertions) {
    std::vector<Rewriter::Row> rows;
    for (const Assertion& assertion : assertions) {
      const std::vector<const Syntax*>& answers = assertion.answers;
      const auto literal = std::find_if(answers.begin(), answers.end(),
                                        [&](const Syntax* answer) { return is_literal(*answer); });
      if (answers.empty()) continue;
      rows.push_back(
          {assertion.call->items().subspan(1), literal != answers.end() ? *literal : answers[0]});
    }
    return rows.empty() ? nullptr : rewriter_.define_by_table((*assertions[0].call)[0], rows);
  }

  // The last `(define (function parameter ...) body)` of the main file.
  const Syntax* definition_of(const Name* function) const {
    const auto found =
        std::find_if(file_.forms.rbegin(), file_.forms.rend(), [&](const Syntax* form) {
          return form->is_headed_by("define") && form->size == 3 && (*form)[1].is_list() &&
                 (*form)[1].is_headed_by(function->text);
        });
    return found != file_.forms.rend() ? *found : nullptr;
  }

  void add_subject(const std::vector<Assertion>& assertions) {
    const Syntax& function = (*assertions[0].call)[0];
    Subject& subject = plan_.subjects.emplace_back();
    subject.name = function.name->text;
    subject.is_built_in = builtin_of(function) != nullptr;
    if (defined_.contains(function.name->text)) subject.definition = compile({}, function);
    if (const Syntax* table = subject.definition ? table_of(assertions) : nullptr) {
      subject.table = compile_function(*table);
    }

    SyntaxSpan parameters;
    if (const Syntax* definition = definition_of(function.name)) {
      parameters = (*definition)[1].items().subspan(1);
      subject.is_recursive = mentions((*definition)[2], function.name);
      const Syntax* cases =
          subject.is_recursive ? rewriter_.number_cases((*definition)[2]) : nullptr;
      if (cases != nullptr && subject.definition) subject.case_of = compile(parameters, *cases);
    }
    for (const Assertion& assertion : assertions) {
      Example& example = subject.examples.emplace_back();
      example.call = assertion.index;
      example.line = assertion.form->position.line;
      for (const Syntax* argument : assertion.call->items().subspan(1)) {
        example.arguments.push_back(compile({}, *argument));
      }
      for (const Syntax* answer : assertion.answers) {
        example.answers.push_back(study(*assertion.call, *answer, parameters));
        example.has_recursive_answer |= example.answers.back().is_recursive;
      }
      if (example.has_recursive_answer) {
        example.guard =
            compile_function(*rewriter_.define_except(function, arguments_of(*assertion.call)));
      }
      subject.is_recursive |= example.has_recursive_answer;
    }
  }

  bool holds(const Syntax& whole, const Syntax& part) const {
    if (!whole.is_list() || whole.is_headed_by("quote")) return false;
    return same_syntax(compilation_, whole, part) ||
           std::any_of(whole.items().begin(), whole.items().end(),
                       [&](const Syntax* item) { return holds(*item, part); });
  }

  Answer study(const Syntax& call, const Syntax& expression, SyntaxSpan preferred) {
    Answer answer;
    answer.text = text_of(expression);
    answer.is_literal = is_literal(expression);
    answer.thunk = compile({}, expression, &answer.problem);
    if (answer.is_literal) return answer;

    Generaliser generaliser(compilation_, rewriter_, call, expression, preferred);
    std::vector<const Syntax*> header = generaliser.parameters();
    header.insert(header.begin(), &call[0]);
    const std::string start = "(define " + text_of(*rewriter_.list(header)) + " ";
    const std::vector<const Syntax*> bodies = generaliser.bodies();
    answer.is_recursive = mentions(expression, call[0].name);
    answer.is_unfinished = !answer.thunk && find_name(expression, is_placeholder) != nullptr;
    answer.is_circular = holds(expression, call);
    if (answer.is_recursive) answer.with_function = compile(call.items().first(1), expression);
    answer.uses_arguments = generaliser.uses_arguments();
    answer.doubt = generaliser.doubt(*bodies[0]);
    for (const Syntax* body : bodies) {
      answer.readings.push_back({syntax_excerpt(compilation_, *body), start + text_of(*body) + ")",
                                 compile(generaliser.parameters(), *body)});
    }
    return answer;
  }

  FunctionIndex compile_function(const Syntax& definition) {
    return compile(arguments_of(definition[1]), definition[2]);
  }

  FunctionIndex compile(SyntaxSpan parameters, const Syntax& body, std::string* problem = nullptr) {
    try {
      functions_.push_back(front_end_->lower_function(parameters, body));
      return static_cast<std::uint32_t>(functions_.size() - 1);
    } catch (const Diagnostic& diagnostic) {
      if (problem != nullptr) *problem = diagnostic.message;
      return std::nullopt;
    }
  }

  std::string text_of(const Syntax& syntax) const {
    return syntax_to_text(compilation_, syntax, limits::step_size);
  }

  Compilation compilation_;
  SourceForms file_;
  std::unique_ptr<FrontEnd> front_end_;
  Rewriter rewriter_;
  std::unordered_map<std::string_view, FormKind> defined_;
  std::unordered_map<std::string_view, std::size_t> group_of_;
  std::vector<std::vector<Assertion>> groups_;  // one for each function
  std::vector<core::Lambda*> functions_;
  Plan plan_;
};

}  // namespace

Plan make_plan(std::string name, std::string bytes, CompileOptions options,
               std::string_view only_function) {
  options.definitions_only = true;
  options.optimise = false;
  return Planner(std::move(name), std::move(bytes), std::move(options)).plan(only_function);
}

}  // namespace pupil::design
