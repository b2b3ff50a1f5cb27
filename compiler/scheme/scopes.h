// What each name means at the current point of the program.
//
// A Name points straight at its bindings: the local ones, innermost first, and then one for each
// module in which it has been defined or looked up. So finding a meaning takes no search.
//
// Hygiene is by renaming. Each expansion replaces the names that its template introduces with fresh
// Aliases. A binding of an alias is seen by that alias alone, so the macro captures nothing. An
// alias that nothing binds means what its original means in the Scope where the macro was defined,
// so nothing captures the macro's names either. A macro is only used within that scope, which is
// therefore just a module and a number of the blocks that are still open.
#pragma once

#include <string>
#include <vector>

#include "compiler/core.h"
#include "compiler/modules/export.h"
#include "compiler/scheme/keywords.h"

namespace pupil::scheme {

struct Binding;
struct Dialect;
struct Macro;
struct Structure;

// At most one of these is set, except that a global remembers the built-in that it began as.
struct Meaning {
  core::Variable* variable = nullptr;
  core::Global* global = nullptr;
  const Builtin* builtin = nullptr;
  const Keyword* keyword = nullptr;
  const Macro* macro = nullptr;
  const Structure* structure = nullptr;  // beside the variable or global of its constructor

  bool is_unbound() const { return *this == Meaning(); }
  bool is(Special special) const { return keyword != nullptr && keyword->special == special; }
  friend bool operator==(const Meaning&, const Meaning&) = default;
};

using Export = modules::Export<Meaning>;

// The top level of one file, or of a `module+` within it.
struct Module {
  Language language = Language::Scheme;
  bool is_main = false;         // it is the main file's
  std::uint32_t input = 0;      // counts the times that forms were added, as in the REPL
  Module* parent = nullptr;     // whose names a submodule also sees
  Binding* bindings = nullptr;  // linked by Binding::sibling
  std::vector<Export> exports;
  bool has_standard_calls = false;  // it has required a whole language, whatever its own is
  std::size_t suggestions = 0;      // how many unbound names have had a search for a near miss

  const Dialect& dialect() const;
};

struct Scope {
  Module* module = nullptr;
  std::uint32_t depth = 0;  // the number of open blocks
};

struct Alias : Name {
  const Macro* macro = nullptr;    // whose template introduced it
  const Macro* written = nullptr;  // the macro in the user's text whose expansion led to that one
  std::uint32_t generation = 0;    // the number of expansions from that use to this name
};

inline const Alias* alias_of(const Name* name) {
  return name->original != nullptr ? static_cast<const Alias*>(name) : nullptr;
}

struct Binding {
  enum class Origin : std::uint8_t { Language, Library, Imported, Defined };

  // A reference to a built-in, kept in case the program assigns the name later on.
  struct Use {
    core::Expression* reference;
    Use* next;
  };

  Name* name = nullptr;
  Meaning meaning;
  Binding* shadowed = nullptr;  // the name's next binding
  Binding* sibling = nullptr;   // the one made before it, among the locals or in its module
  std::uint32_t depth = 0;      // of its block; 0 at the top level

  // Only at the top level.
  Origin origin = Origin::Language;
  bool has_value = false;        // some definition of it has compiled
  std::uint32_t defined_in = 0;  // the Module::input that last defined it
  Module* module = nullptr;
  core::Global* global = nullptr;  // its own, which outlasts any spell as a macro
  Use* uses = nullptr;

  // For the dialects that restrict how a name is used.
  const Syntax* definition = nullptr;  // the form that bound it, unless it is a parameter
  const Syntax* signature = nullptr;
  std::int32_t parameter_count = -1;  // if that form defines a function
};

class Scopes {
 public:
  // A region with local bindings of its own, which end when it does.
  class Block {
   public:
    explicit Block(Scopes& scopes)
        : scopes_(scopes), outer_(scopes.innermost_), depth_(scopes.current_.depth) {
      scopes_.deepen();
    }
    ~Block();
    Block(const Block&) = delete;
    Block& operator=(const Block&) = delete;

   private:
    Scopes& scopes_;
    Binding* outer_;
    std::uint32_t depth_;
  };

  explicit Scopes(Arena& arena) : arena_(arena) { standard_.language = Language::Racket; }

  Scope current() const { return current_; }
  // Where every name has its built-in meaning, for the names that derived forms introduce.
  Scope standard() { return {&standard_, 0}; }
  Module& module() const { return *current_.module; }
  // No block may be open.
  void enter(Module& module) { current_.module = &module; }

  // An unbound name has a binding too, with no meaning.
  Binding& resolve(Name* name) { return resolve(name, current_); }
  Binding& resolve(Name* name, Scope scope);
  // Whether a form is a name that means this keyword here.
  bool is_keyword(const Syntax& form, Special special) {
    return form.is_name() && resolve(form.name).meaning.is(special);
  }
  // Whether `name` means here what `other` means in `scope`.
  bool mean_the_same(Name* name, Name* other, Scope scope);

  // Opens a block that ends with the innermost Block.
  void deepen() { ++current_.depth; }
  Binding& bind_local(Name* name, Meaning meaning);
  // The name's binding in the innermost block, if it has one.
  Binding* in_this_block(const Name* name) const;
  // The current module's own binding of exactly this name, which a definition would change.
  Binding& top_level(Name* name);

  const Binding* locals() const { return innermost_; }

 private:
  Binding& add_top_level(Name* name, Module& module, bool is_being_defined);

  Arena& arena_;
  Module standard_;
  Scope current_;
  Binding* innermost_ = nullptr;
};

}  // namespace pupil::scheme
