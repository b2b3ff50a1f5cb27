// The special forms, each in the notation of the program's language.
#include "vm/trace/builtin_rules.h"
#include "vm/trace/renderer.h"

namespace pupil::trace {

void Renderer::write_conditional(const Site& site) {
  const Node& node = site.node;
  if (node.shape == Shape::When || node.shape == Shape::Unless) {
    out_.open_form(Style::Block, node.shape == Shape::When ? "when" : "unless");
    write_child(site, 0);
    write_body(site, node.children.size() - 1);
    return out_.close();
  }
  const bool is_flat = node.shape == Shape::FlatIf;
  if (is_flat && language_.has_bracketed_if) return write_bracketed_if(site);
  out_.open_form(is_flat ? Style::Clauses : Style::Call, "if");
  for (std::size_t child = site.position(); child < node.children.size(); ++child) {
    if (is_flat && child + 1 == node.children.size()) out_.write_global("else");
    write_child(site, child);
  }
  out_.close();
}

void Renderer::write_bracketed_if(const Site& site) {
  const std::size_t count = site.node.children.size();
  out_.open_form(Style::Call, "if");
  for (std::size_t child = site.position(); child < count; ++child) {
    out_.open(Style::Column, "[");
    child + 1 == count ? out_.write_global("else") : write_child(site, child++);
    write_child(site, child);
    out_.close("]");
  }
  out_.close();
}

void Renderer::write_cond(const Site& site) {
  const std::size_t count = site.node.children.size();
  out_.open_form(Style::Call, "cond");
  for (std::size_t test = site.position(); test < count; test += 2) {
    // The compiler may have added an `else` that reports an error.
    if (site.node[test].is_hidden() && site.node[test].shape == Shape::Call) break;
    open_clause(site.node);
    if (test + 1 == count) {
      out_.write_global("else");
      write_body(site, test);
    } else {
      write_child(site, test);
      write_body(site, test + 1);
    }
    close_clause(site.node);
  }
  out_.close();
}

void Renderer::write_series(const Site& site) {
  const Shape shape = site.node.shape;
  if (site.term != nullptr && site.term == spliced_) return write_children(site, site.position());
  if (shape == Shape::And || shape == Shape::Or) {
    out_.open_form(Style::Call, shape == Shape::And ? "and" : "or");
  } else if (!language_.steps.has_sequences) {
    open_local_block();
  } else {
    out_.open_form(Style::Call, "begin");
  }
  write_children(site, site.position());
  out_.close();
}

// A child that stands where several forms may.
void Renderer::write_body(const Site& site, std::size_t child) {
  const Site body{site.node[child], site.environment};
  const Term* part = site.part_for(child);
  if (part == nullptr && body.node.shape == Shape::Body) return write_children(body, 0);
  if (part == nullptr && body.node.shape == Shape::Definitions) return write_definitions(body);
  if (part != nullptr && part->is(Shape::Body) && part->node == &body.node) spliced_ = part;
  write_child(site, child);
}

void Renderer::write_lambda(const Site& site) {
  const Scope scope(*this);
  const bool is_fun = language_.has_fun;
  const std::vector<Binder> binders = declare(site, is_fun);
  const Tables& tables = site.environment.code.tables();
  const Code code{site.environment.code.unit, &tables.twins[site.node.operand]};
  if (is_fun) {
    out_.open(Style::Column);
    out_.open_form(Style::Fill, "fun");
    write_parameters(site, binders);
    out_.close();
  } else {
    out_.open_form(Style::Block, site.node.has(Notation::GreekLambda) ? "λ" : "lambda");
    if (code.function().has_rest && binders.size() == 1) {
      out_.write_binder(binders[0]);
    } else {
      out_.open(Style::Fill);
      write_parameters(site, binders);
      out_.close();
    }
  }
  bind_all(site, binders);
  write_function_body(site);
  out_.close();
}

// A function that a named `let` made may have several forms, where the language allows it.
void Renderer::write_function_body(const Site& lambda) {
  language_.steps.has_sequences ? write_body(lambda, 0) : write_child(lambda, 0);
}

void Renderer::write_parameters(const Site& lambda, const std::vector<Binder>& binders) {
  const Code& owner = lambda.environment.code;
  const Code code{owner.unit, &owner.tables().twins[lambda.node.operand]};
  for (const Binder& binder : binders) {
    if (code.function().has_rest && &binder == &binders.back()) out_.word(".");
    out_.write_binder(binder);
  }
}

// The bindings of a `let*` that are before the term's position have been substituted.
void Renderer::write_let(const Site& site) {
  const Scope scope(*this);
  const bool is_serial = site.node.shape == Shape::LetStar;
  const std::vector<Binder> binders = declare(site);
  out_.open_form(Style::Block, is_serial ? "let*" : "let");
  out_.open(Style::Column);
  for (std::size_t index = site.position(); index < binders.size(); ++index) {
    open_clause(site.node);
    out_.write_binder(binders[index]);
    write_child(site, index);
    close_clause(site.node);
    if (is_serial) bind(site, index, binders[index]);
  }
  out_.close();
  if (!is_serial) bind_all(site, binders);
  write_body(site, binders.size());
  out_.close();
}

void Renderer::write_named_let(const Site& site) {
  const Scope scope(*this);
  const Site lambda{site.node[0], site.environment};
  const Site call{site.node[1], site.environment, site.part_for(1)};
  const std::vector<Binder> name = declare(site);
  const std::vector<Binder> parameters = declare(lambda);
  out_.open_form(Style::Loop, follows_racket_stepper(language_) ? "recur" : "let");
  out_.write_binder(name[0]);
  out_.open(Style::Column);
  for (std::size_t index = 0; index < parameters.size(); ++index) {
    open_clause(site.node);
    out_.write_binder(parameters[index]);
    write_child(call, index + 1);
    close_clause(site.node);
  }
  out_.close();
  bind_all(site, name);
  bind_all(lambda, parameters);
  write_body(lambda, 0);
  out_.close();
}

void Renderer::write_recursive_let(const Site& site) {
  const Shape shape = site.node.shape;
  if (shape == Shape::NamedLet && (site.part_for(1) == nullptr || site.term->is_unentered_loop())) {
    return write_named_let(site);
  }
  if (shape == Shape::Definitions || !language_.steps.has_letrec) {
    open_local_block();
    write_definitions(site);
    return out_.close();
  }
  const Scope scope(*this);
  const std::vector<Binder> binders = declare(site);
  out_.open_form(Style::Block, shape == Shape::LetrecStar ? "letrec*" : "letrec");
  bind_all(site, binders);
  out_.open(Style::Column);
  for (std::size_t index = 0; index < binders.size(); ++index) {
    open_clause(site.node);
    out_.write_binder(binders[index]);
    write_child(site, index);
    close_clause(site.node);
  }
  out_.close();
  write_body(site, binders.size());
  out_.close();
}

void Renderer::write_definitions(const Site& site) {
  const Scope scope(*this);
  const std::vector<Binder> binders = declare(site);
  bind_all(site, binders);
  const bool is_bracketed = language_.steps.local_form == "local";
  if (is_bracketed) out_.open(Style::Column, "[");
  for (std::size_t index = 0; index < binders.size(); ++index) {
    if (site.node.variables[index] == none) {
      write_child(site, index);
    } else if (is_lambda(site.node[index].shape) && site.node[index].has(Notation::Header)) {
      write_definition(binders[index], {site.node[index], site.environment});
    } else {
      out_.open_form(Style::Block, "define");
      out_.write_binder(binders[index]);
      write_child(site, index);
      out_.close();
    }
  }
  if (is_bracketed) out_.close("]");
  if (site.node.last().shape == Shape::Body) return write_body(site, binders.size());
  write_child(site, binders.size());
}

void Renderer::write_definition(Binder binder, const Site& lambda) {
  const Scope scope(*this);
  const std::vector<Binder> parameters = declare(lambda);
  out_.open_form(Style::Block, "define");
  out_.open(Style::Fill);
  bind_all(lambda, parameters);
  // As a reference, the name moves aside any parameter that is spelled like it.
  out_.write_reference(binder);
  write_parameters(lambda, parameters);
  out_.close();
  write_function_body(lambda);
  out_.close();
}

void Renderer::write_list_of(const Site& site) {
  const Node& node = site.node;
  const std::vector<Binder> element = declare({node[2], site.environment});
  const bool has_condition =
      node.children.size() == 4 && (site.term == nullptr || !site.term->is_sifted);
  if (node.has(Notation::EachFirst)) {
    out_.open_form(Style::Call, "list-of");
    out_.open(Style::Call, "[");
    out_.word("each");
    out_.write_binder(element[0]);
    write_child(site, 1);
    out_.close("]");
    if (has_condition) {
      out_.open(Style::Call, "[");
      out_.word("if");
      write_in_lambda(site, 3, element);
      out_.close("]");
    }
    write_in_lambda(site, 2, element);
    return out_.close();
  }
  out_.open_form(Style::Fill, "list-of");
  write_in_lambda(site, 2, element);
  out_.word(node.has(Notation::ForWord) ? "for" : ":");
  out_.write_binder(element[0]);
  out_.word(node.has(Notation::InWord) ? "in" : "∈");
  write_child(site, 1);
  if (has_condition) {
    out_.word("if");
    write_in_lambda(site, 3, element);
  }
  out_.close();
}

void Renderer::write_accumulate(const Site& site) {
  const std::vector<Binder> binders = declare({site.node[3], site.environment});
  const auto write_each = [&] {
    out_.open(Style::Block, "[");
    out_.word("each");
    out_.write_binder(binders.back());
    write_child(site, 2);
    out_.close("]");
  };
  const bool is_several = site.node.shape == Shape::AccumulateSeveral;
  out_.open_form(Style::Call, "accumulate");
  if (site.node.has(Notation::EachFirst)) write_each();
  out_.open(Style::Block, "[");
  out_.word("with");
  if (is_several) out_.open_form(Style::Fill, "list");
  for (std::size_t index = 0; index + 1 < binders.size(); ++index) {
    out_.write_binder(binders[index]);
  }
  if (is_several) out_.close();
  write_child(site, 1);
  out_.close("]");
  if (!site.node.has(Notation::EachFirst)) write_each();
  write_in_lambda(site, 3, binders);
  out_.close();
}

// The body of a child that is a function only in the core tree. `binders` are its parameters.
void Renderer::write_in_lambda(const Site& site, std::size_t child,
                               const std::vector<Binder>& binders) {
  const Scope scope(*this);
  const Site lambda{site.node[child], site.environment};
  if (binders.size() != lambda.node.variables.size()) reject_twin();
  bind_all(lambda, binders);
  write_child(lambda, 0);
}

// The form in which a language keeps local definitions.
void Renderer::open_local_block() {
  const std::string_view keyword = language_.steps.local_form;
  if (keyword != "let") return out_.open_form(Style::Call, keyword);
  out_.open_form(Style::Block, "let");
  out_.word("()");
}

void Renderer::open_clause(const Node& form) {
  out_.open(Style::Column, form.has(Notation::SquareClauses) ? "[" : "(");
}

void Renderer::close_clause(const Node& form) {
  out_.close(form.has(Notation::SquareClauses) ? "]" : ")");
}

}  // namespace pupil::trace
