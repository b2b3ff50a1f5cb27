// Lowers the top level of one module, in two passes, so that a form may use what is defined below
// it. The first pass expands each form just enough to find definitions, macros and imports. The
// second lowers what is left. An error costs only the form that it is in.
//
// Scheme lets a name change between macro and variable on the way down a file. The first pass notes
// each such change, takes them all back at its end, and the second makes them again in their
// places.
#pragma once

#include <functional>

#include "compiler/scheme/interfaces.h"

namespace pupil::scheme {

class TopLevel {
 public:
  TopLevel(Compilation& compilation, Lowering& lowering, Interfaces& interfaces, Module& module);

  // Leaves the module as the current one.
  void lower(const SourceForms& source);

  // For the first pass over a dialect's own forms (see Keyword::declare).
  Lowering& lowering() const { return lowering_; }
  Interfaces& interfaces() const { return interfaces_; }
  Binding& declare_variable(const Syntax& name, const Structure* structure = nullptr);
  Binding& declare_syntax(const Syntax& name, Meaning meaning);
  // Leaves work for the second pass. If it fails, the variable that it defines is broken.
  void postpone(const Syntax& form, Binding* defined, std::function<void()> work);

 private:
  // What the first pass leaves for the second.
  struct Item {
    enum class Kind : std::uint8_t { Expression, Command, Definition, Values, Change, Own };

    Kind kind = Kind::Expression;
    Expanded expanded = {};
    const Keyword* keyword = nullptr;
    Binding* binding = nullptr;
    const Syntax* written = nullptr;  // the top-level form that it came from
    Budget::Suspect suspect = {};
    Meaning* other = nullptr;  // the meaning that a Change swaps with the binding's
    std::function<void()> work = {};
  };

  template <typename Work>
  bool attempt(Work work);
  void lower_forms(SyntaxSpan forms);

  void scan_all(SyntaxSpan forms, bool prints);
  void scan(const Syntax& written, bool prints);
  void scan_module_form(const Syntax& form, const Keyword& keyword, bool prints);
  void scan_load(const Syntax& form);
  void scan_macro(const Syntax& form, const Keyword& keyword);
  void add(Item item);
  void add_to_submodule(std::string_view name, SyntaxSpan forms);
  void declare_unreadable();
  void declare_imports();
  Binding& claim(const Syntax& name);
  void define(Binding& binding, Meaning meaning);
  void abandon(std::size_t first_item);

  void lower_item(const Item& item);
  void lower_expression(const Item& item);
  void lower_values(const Syntax& form);
  void mark_broken(const Item& item);
  void finish_interface();
  void lower_submodules();

  Compilation& compilation_;
  Lowering& lowering_;
  Scopes& scopes_;
  Interfaces& interfaces_;
  Module& module_;
  const Syntax* written_ = nullptr;
  std::vector<Item> items_;
  std::vector<const Syntax*> provides_;
  std::vector<Name*> unreadable_;
  std::vector<const Syntax*> main_forms_;
  std::vector<const Syntax*> test_forms_;
};

}  // namespace pupil::scheme
