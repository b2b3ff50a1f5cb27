#include "runtime/io/ports.h"

#include <array>

#include "runtime/builtins/library.h"
#include "runtime/control/extents.h"
#include "runtime/language/complaints.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

// An input port's buffer is a text, of which `Offset` characters have been read. An output port's
// is Bytes, of which `Offset` have been written.
enum PortField : std::uint8_t { Which, IsClosed, Buffer, Offset };

Value& port_field(Value port, PortField field) { return structure_fields(port)[field]; }
std::size_t offset_in(Value port) {
  return static_cast<std::size_t>(port_field(port, Offset).as_fixnum());
}
void set_offset(Heap& heap, Value port, std::size_t offset) {
  heap.store(port_field(port, Offset), Value::fixnum(static_cast<std::int64_t>(offset)));
}

Value make_port(Context& context, const StructureType& type, PortKind kind, Value buffer) {
  context.state.has_ports = true;
  return make_structure(context.heap, type,
                        {Value::fixnum(static_cast<int>(kind)), Value::boolean(false), buffer, {}});
}

Notation port_notation(const Context& /*context*/, Value port) {
  constexpr std::array<std::string_view, 4> names = {"string", "stdout", "stderr", "nowhere"};
  const PortKind kind = kind_of_port(port);
  if (is_input_port(port)) {
    return {kind == PortKind::String ? "#<input-port:string>" : "#<input-port:stdin>"};
  }
  return {"#<output-port:" + std::string(names[static_cast<std::size_t>(kind)]) + ">"};
}

constexpr StructureHooks port_hooks = {nullptr, port_notation};

void append_output(Context& context, Value port, std::string_view text) {
  context.charge(text.size() / 8);
  const std::size_t size = offset_in(port) + text.size();
  if (size > bytes_of(port_field(port, Buffer)).size()) {
    context.charge(size / 32);
    const Value larger = allocate_object(context.heap, Kind::Bytes, 2 * size);
    std::ranges::copy(output_of(port), bytes_of(larger).begin());
    context.heap.store(port_field(port, Buffer), larger);
  }
  context.heap.note_change();
  std::ranges::copy(text, bytes_of(port_field(port, Buffer)).data() + offset_in(port));
  set_offset(context.heap, port, size);
}

}  // namespace

constinit const StructureType input_port_type = {"input-port", nullptr, {}, false, &port_hooks};
constinit const StructureType output_port_type = {"output-port", nullptr, {}, false, &port_hooks};

Value make_output_port(Context& context, PortKind kind) {
  return make_port(context, output_port_type, kind, make_bytes(context.heap, {}));
}

Value make_input_port(Context& context, std::u32string_view text) {
  context.charge(text.size() / 4);
  return make_port(context, input_port_type, PortKind::String, make_text(context.heap, text));
}

Value make_console_input(Context& context) {
  return make_port(context, input_port_type, PortKind::Console, make_text(context.heap, U""));
}

PortKind kind_of_port(Value port) {
  return static_cast<PortKind>(port_field(port, Which).as_fixnum());
}

bool is_port_closed(Value port) { return !port_field(port, IsClosed).is_false(); }

void close_port(Context& context, Value port) {
  context.heap.store(port_field(port, IsClosed), Value::boolean(true));
}

Value parameter_for(StandardPort which) {
  const auto named = [](std::string_view name) {
    return Library::instance().get(Vocabulary::Racket, name).value();
  };
  static const std::array parameters = {named("current-input-port"), named("current-output-port"),
                                        named("current-error-port")};
  return parameters[static_cast<std::size_t>(which)];
}

Value current_port(Context& context, StandardPort which) {
  const Value parameter = parameter_for(which);
  const bool is_input = which == StandardPort::Input;
  if (const std::optional<Value> port = parameter_value(context, parameter)) {
    if (is_input ? is_input_port(*port) : is_output_port(*port)) return *port;
    reject(context, builtin_of(parameter).name, is_input ? "an input port" : "an output port",
           *port);
  }
  const PortKind kind = which == StandardPort::Output ? PortKind::Console : PortKind::Errors;
  const Value port = is_input ? make_console_input(context) : make_output_port(context, kind);
  set_parameter(context, parameter, port);
  return port;
}

void write_to(Context& context, std::string_view who, std::optional<Value> port,
              const RichText& text, StandardPort otherwise) {
  if (!port && context.state.has_ports) port = current_port(context, otherwise);
  if (port && is_port_closed(*port)) complain(who, "output port is closed");
  const PortKind standard =
      otherwise == StandardPort::Output ? PortKind::Console : PortKind::Errors;
  switch (port ? kind_of_port(*port) : standard) {
    case PortKind::String: return append_output(context, *port, text.text);
    case PortKind::Console: return context.write(text);
    case PortKind::Errors: return context.write_notice(text.text);
    case PortKind::Nowhere: return;
  }
}

std::string_view output_of(Value port) {
  return {reinterpret_cast<const char*>(bytes_of(port_field(port, Buffer)).data()),
          offset_in(port)};
}

PortReader::PortReader(Context& context, std::string_view who, Value port)
    : context_(context), port_(port) {
  if (is_port_closed(port)) complain(who, "input port is closed");
}

std::optional<char32_t> PortReader::peek(std::size_t skipped) {
  if (++steps_ % 4 == 0) context_.charge(1);
  do {
    const std::u32string_view rest = text_of(port_field(port_, Buffer)).substr(offset_in(port_));
    if (skipped < rest.size()) return rest[skipped];
  } while (refill());
  return std::nullopt;
}

std::optional<char32_t> PortReader::take() {
  const std::optional<char32_t> next = peek();
  if (next) set_offset(context_.heap, port_, offset_in(port_) + 1);
  return next;
}

bool PortReader::refill() {
  if (kind_of_port(port_) != PortKind::Console || !context_.read_input) return false;
  const std::string line = context_.read_input();
  if (line.empty()) return false;
  const std::string text =
      to_utf8(text_of(port_field(port_, Buffer)).substr(offset_in(port_))) + line;
  context_.charge(text.size() / 4);
  context_.heap.store(port_field(port_, Buffer), make_text(context_.heap, text));
  set_offset(context_.heap, port_, 0);
  return true;
}

}  // namespace pupil
