// The dynamic context of a running program: a chain of Extent objects, innermost first, that starts
// at Context::State::extents and ends in null. Extents never change, so continuations share them.
//
// Some extents are delimiters. Entering one moves the stack into it, and the program goes on with
// an empty stack; returning from the bottom of that leaves the delimiter. So the frames between two
// delimiters know nothing of what lies outside, and a part of the chain can be copied onto another
// chain. That is all that a composable continuation is.
#pragma once

#include <optional>

#include "runtime/context.h"
#include "runtime/values/objects.h"

namespace pupil {

// A view of one link of the chain, or of its end.
class Extent {
 public:
  // What each holds as first() and second().
  enum class Role : std::uint8_t {
    Wind,      // a `dynamic-wind`: the thunks for the way in and the way out
    Binding,   // a `parameterize`: what stands for the parameter, and a Box of its value
    Handler,   // a procedure to call where a value is raised, and whether its result is raised too
    Handling,  // such a call: how many extents a search for the next handler must skip
    // The delimiters.
    Catch,        // a procedure to call, outside the extent, with a value that is raised
    Prompt,       // its tag, and its handler
    Composition,  // a call of a composable continuation, or of `call/ec`: its mark
  };

  explicit Extent(Value chain) : chain_(chain) {}
  static Extent make(Heap& heap, Role role, Value first, Value second, Extent outer);

  Value value() const { return chain_; }
  // False at the end of the chain, which stands for the prompt around each top-level form.
  explicit operator bool() const { return !chain_.is_null(); }
  friend bool operator==(Extent, Extent) = default;

  Role role() const { return static_cast<Role>(field(Field::Role).as_fixnum()); }
  bool is_delimiter() const { return *this && role() >= Role::Catch; }
  Value first() const { return field(Field::First); }
  Value second() const { return field(Field::Second); }
  Extent outer() const { return Extent(field(Field::Outer)); }
  std::int64_t depth() const { return *this ? field(Field::Depth).as_fixnum() : 0; }
  // The innermost Prompt, starting with this extent.
  Extent prompt() const {
    return !*this || role() == Role::Prompt ? *this : Extent(field(Field::Prompt));
  }
  // What a delimiter returns to.
  Value continuation() const { return field(Field::Continuation); }
  // Only for an extent that has just been made.
  void set_continuation(Value continuation) const { field(Field::Continuation) = continuation; }

 private:
  enum class Field : std::uint8_t { Role, First, Second, Outer, Depth, Prompt, Continuation };

  Value& field(Field field) const { return payload_of(chain_)[static_cast<std::size_t>(field)]; }

  Value chain_;
};

inline Extent current_extent(const Context& context) { return Extent(context.state.extents); }
// A built-in that enters any extent but a delimiter leaves it when it is resumed. One that enters a
// delimiter returns Request::Action::Delimit.
Extent enter_extent(Context& context, Extent::Role role, Value first, Value second = {});
void leave_extent(Context& context);

// The tag of a prompt is an object that the program made, or this.
inline constexpr Value default_tag = Value::boolean(false);
std::optional<Extent> find_prompt(Context& context, Extent chain, Value tag);
// Copies the extents of `chain` that lie inside `from` onto another chain.
Extent graft(Context& context, Extent chain, Extent from, Extent onto);

// The value of a built-in parameter, such as `current-output-port`, unless it has never been set.
// `key` is the Value of its built-in, which is declared as_parameter() and calls these two.
std::optional<Value> parameter_value(Context& context, Value key);
void set_parameter(Context& context, Value key, Value value);
// Gives a parameter a value until leave_extent().
void bind_parameter(Context& context, Value key, Value value);

}  // namespace pupil
