// Ports. They lead to strings and to the console, and never to files. All count in characters.
#pragma once

#include <optional>
#include <string_view>

#include "runtime/context.h"
#include "runtime/values/structure.h"

namespace pupil {

extern const StructureType input_port_type;
extern const StructureType output_port_type;

inline bool is_input_port(Value value) { return is_instance(value, input_port_type); }
inline bool is_output_port(Value value) { return is_instance(value, output_port_type); }

enum class PortKind : std::uint8_t { String, Console, Errors, Nowhere };

Value make_output_port(Context& context, PortKind kind);
// Reads a copy of the text.
Value make_input_port(Context& context, std::u32string_view text);
Value make_console_input(Context& context);

PortKind kind_of_port(Value port);
bool is_port_closed(Value port);
void close_port(Context& context, Value port);

// The value of `current-output-port`, and so on. A built-in of that name holds each.
enum class StandardPort : std::uint8_t { Input, Output, Errors };
Value parameter_for(StandardPort which);
Value current_port(Context& context, StandardPort which);

// Without a port, these write to the current one. `who` complains if it is closed.
void write_to(Context& context, std::string_view who, std::optional<Value> port,
              const RichText& text, StandardPort otherwise = StandardPort::Output);
// What a string port has been given, in UTF-8.
std::string_view output_of(Value port);

// Reads a port within one call of a built-in. It waits for the console only when it must.
class PortReader {
 public:
  PortReader(Context& context, std::string_view who, Value port);

  // The character so many beyond the next, unless the input ends first.
  std::optional<char32_t> peek(std::size_t skipped = 0);
  std::optional<char32_t> take();
  // Takes the next character if it is this one.
  bool take(char32_t wanted) { return peek() == wanted && take(); }

 private:
  bool refill();

  Context& context_;
  Value port_;
  std::size_t steps_ = 0;
};

}  // namespace pupil
