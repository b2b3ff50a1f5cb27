// Turns a term into the text of a step, which is itself a program with the same value.
//
// This is where substitution happens: a variable whose binding is not part of the text is written
// as the value in its register. renderer.cpp writes terms and variables, render_forms.cpp writes
// the special forms, and render_values.cpp writes values.
#pragma once

#include <vector>

#include "vm/trace/function_names.h"
#include "vm/trace/step_writer.h"
#include "vm/trace/term.h"

namespace pupil::trace {

class Renderer {
 public:
  Renderer(Executor& executor, const FunctionNames& names, Language language, Step& step)
      : executor_(executor),
        names_(names),
        language_(record_of(language)),
        step_(step),
        out_(step) {}

  // Fills in the step, which is the one with this number. Throws TooLarge.
  void render(const Term& term, std::uint32_t number);

 private:
  // Where the variables of one function's code come from: a frame, or else a closure.
  struct Environment {
    Code code;
    const Frame* frame = nullptr;
    Value closure;
    std::size_t first_bound = 0;  // its part of bound_
  };

  // A node to write, and its term if it has started.
  struct Site {
    const Node& node;
    const Environment& environment;
    const Term* term = nullptr;

    std::size_t position() const { return term != nullptr ? term->position : 0; }
    const Term* part_for(std::size_t child) const {
      return term != nullptr ? term->part_for(child) : nullptr;
    }
  };

  // A binding in the text. Code that has not started refers to it by its variable, code that is
  // running by its box, and a value by the function that it names.
  struct Bound {
    Binder binder;
    std::uint32_t variable = none;
    Value box = Value::undefined();
    Value function = Value::undefined();
  };

  // Ends the bindings that were made during its life.
  class Scope {
   public:
    explicit Scope(Renderer& renderer)
        : renderer_(renderer), bound_(renderer.bound_.size()), names_(renderer.out_.scope_size()) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() {
      renderer_.bound_.resize(bound_);
      renderer_.out_.leave_scope(names_);
    }

   private:
    Renderer& renderer_;
    std::size_t bound_;
    std::size_t names_;
  };

  // renderer.cpp
  void write_term(const Term& term);
  void write_unmarked(const Term& term);
  void write_node(const Site& site);
  void write_child(const Site& site, std::size_t child);
  void write_children(const Site& site, std::size_t first);
  void write_local(const Site& site);
  void write_call(const Site& site);
  void write_application(const Term& term);
  void write_source(const Site& site, bool is_whole_form, const Term* subject = nullptr);
  template <typename WriteElement>
  void write_conses(std::size_t count, WriteElement write_element, Value tail = Value::null());
  bool lacks_list(Value function) const;
  std::vector<Binder> declare(const Site& site, bool fresh = false);
  void bind(const Site& site, std::size_t index, Binder binder);
  void bind_all(const Site& site, const std::vector<Binder>& binders);

  // render_forms.cpp
  void write_conditional(const Site& site);
  void write_bracketed_if(const Site& site);
  void write_cond(const Site& site);
  void write_series(const Site& site);
  void write_body(const Site& site, std::size_t child);
  void write_lambda(const Site& site);
  void write_function_body(const Site& lambda);
  void write_parameters(const Site& lambda, const std::vector<Binder>& binders);
  void write_let(const Site& site);
  void write_named_let(const Site& site);
  void write_recursive_let(const Site& site);
  void write_definitions(const Site& site);
  void write_definition(Binder binder, const Site& lambda);
  void write_list_of(const Site& site);
  void write_accumulate(const Site& site);
  void write_in_lambda(const Site& site, std::size_t child, const std::vector<Binder>& binders);
  void open_local_block();
  void open_clause(const Node& form);
  void close_clause(const Node& form);

  // render_values.cpp
  void write_value(Value value);
  void write_construction(Value object);
  void write_list(Value list);
  void write_datum(Value value);
  void write_function(Value function);
  void write_closure(Value closure);
  void print(Value value);

  Executor& executor_;
  const FunctionNames& names_;
  const LanguageRecord& language_;
  Step& step_;
  StepWriter out_;
  std::uint32_t number_ = 0;
  std::uint32_t depth_ = 0;
  bool within_change_ = false;
  const Term* spliced_ = nullptr;  // a Body that has started, and still needs no `begin`
  std::vector<Bound> bound_;
  std::size_t constructions_ = 0;  // the calls of write_construction() in progress
};

// A list as `(cons a (cons b '()))`, for a program that has no `list`.
template <typename WriteElement>
void Renderer::write_conses(std::size_t count, WriteElement write_element, Value tail) {
  for (std::size_t index = 0; index < count; ++index) {
    out_.open_form(Style::Call, "cons");
    write_element(index);
  }
  write_value(tail);
  for (std::size_t index = 0; index < count; ++index) out_.close();
}

}  // namespace pupil::trace
