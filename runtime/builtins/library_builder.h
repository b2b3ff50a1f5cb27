#pragma once

#include "runtime/builtins/library.h"
#include "runtime/builtins/signature.h"

namespace pupil {

// Declares built-ins. `names` is a name, or synonyms separated by spaces. A body is a lambda
// without captures, whose signature says what it takes (see signature.h):
//
//   library.define("text-length", "Counts a text's characters.",
//                  [](Text text) { return std::ssize(text.characters()); });
class LibraryBuilder {
 public:
  // Adds facts to all the names of the built-in just declared.
  class Declared {
   public:
    explicit Declared(std::span<Builtin> names) : names_(names) {}
    Declared& inlined_as(Primitive primitive);
    Declared& with_effects();
    Declared& reading_files();
    Declared& as_check();
    Declared& as_parameter();
    // For a built-in that calls functions only if it has keywords or more than `plain` arguments,
    // as `member` does. Those calls go to `start`, whose signature is the built-in's own.
    template <typename Start>
    Declared& calling_after(std::uint32_t plain, Start /*start*/,
                            Request (*resume)(Activation&, Value) = nullptr) {
      using Signature = signature::Of<Start>;
      for (Builtin& builtin : names_) {
        builtin.arity = Signature::arity;
        builtin.parameters = Signature::parameters;
        builtin.keywords = Signature::keywords;
        builtin.start = Signature::start;
        builtin.resume = resume;
        builtin.plain_arguments = plain;
      }
      return *this;
    }

   private:
    std::span<Builtin> names_;
  };

  explicit LibraryBuilder(std::vector<Builtin>& builtins) : builtins_(builtins) {}

  // Says where the declarations that follow belong.
  void section(Vocabulary vocabulary, std::string_view heading);

  template <typename Body>
  Declared define(std::string_view names, std::string_view help, Body /*body*/) {
    Builtin builtin = describe<signature::Of<Body>>();
    builtin.call = signature::Of<Body>::call;
    return add(names, help, builtin);
  }

  // A name for the value that the body, which takes no arguments, returns.
  template <typename Body>
  Declared define_constant(std::string_view names, std::string_view help, Body /*body*/) {
    Builtin builtin = describe<signature::Of<Body>>();
    builtin.call = signature::Of<Body>::call;
    builtin.is_constant = true;
    return add(names, help, builtin);
  }

  // A built-in that calls functions (see activation.h).
  template <typename Start>
  Declared define_higher_order(std::string_view names, std::string_view help, Start /*start*/,
                               Request (*resume)(Activation&, Value) = nullptr) {
    Builtin builtin = describe<signature::Of<Start>>();
    builtin.start = signature::Of<Start>::start;
    builtin.resume = resume;
    return add(names, help, builtin);
  }

  // A built-in described at run time, such as a row of a table.
  Declared add(std::string_view names, std::string_view help, const Builtin& builtin);

 private:
  template <typename Signature>
  static Builtin describe() {
    Builtin builtin;
    builtin.arity = Signature::arity;
    builtin.parameters = Signature::parameters;
    builtin.keywords = Signature::keywords;
    builtin.returns_boolean = Signature::returns_boolean;
    return builtin;
  }

  std::vector<Builtin>& builtins_;  // which never outgrows its capacity
  Vocabulary vocabulary_ = Vocabulary::Internal;
  std::string_view heading_;
};

// Declares one vocabulary; runtime/builtins/catalogue.cpp lists the parts of each.
void define_vocabulary(LibraryBuilder& library, Vocabulary vocabulary);

}  // namespace pupil
