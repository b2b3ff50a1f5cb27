#include "runtime/builtins/teachpacks/files.h"

#include "runtime/builtins/teachpacks/arguments.h"
#include "runtime/io/data_files.h"
#include "runtime/unicode.h"

namespace pupil::teachpack {
namespace {

// Asking the system for a file takes about as long as this many calls.
constexpr std::uint64_t opening_cost = 1000;
constexpr std::uint64_t bytes_per_unit = 16;

std::string name_of_file(Context& context, std::string_view who, Value path) {
  context.charge(opening_cost + text_of(path).size());
  const std::string given = text_to_utf8(path);
  if (given.empty() || given.find('\0') != std::string::npos) {
    refuse_argument(context, who, "a path-string", "first", path);
  }
  return normalise_path(given);
}

std::string_view content_of(Value bytes) {
  return {reinterpret_cast<const char*>(bytes_of(bytes).data()), bytes_of(bytes).size()};
}

// The pair of that name and its bytes, or false.
Value written_entry(Context& context, std::string_view name) {
  for (ListWalk walk(context, context.state.written_files); walk.more(); walk.advance()) {
    if (content_of(walk.element().car()) == name) return walk.element();
  }
  return Value::boolean(false);
}

std::optional<std::string> contents(Context& context, std::string_view who,
                                    const std::string& name) {
  if (const Value entry = written_entry(context, name); entry.is_pair())
    return std::string(content_of(entry.cdr()));
  if (!is_within_folder(name)) {
    refuse(who, "cannot read " + name +
                    ": Pupil lacks a way to reach files outside the program's folder");
  }
  return name.empty() ? std::nullopt : context.read_data(name);
}

}  // namespace

std::optional<std::string> read_file(Context& context, std::string_view who, Value path) {
  std::optional<std::string> bytes = contents(context, who, name_of_file(context, who, path));
  if (bytes) {
    context.charge(bytes->size() / bytes_per_unit);
    context.require_memory(bytes->size());
  }
  return bytes;
}

void write_file(Context& context, std::string_view who, Value path, std::string_view bytes) {
  const std::string name = name_of_file(context, who, path);
  context.charge(bytes.size() / bytes_per_unit);
  context.require_memory(bytes.size());
  ListBuilder files(context.heap);
  files.add(
      make_pair(context.heap, make_bytes(context.heap, name), make_bytes(context.heap, bytes)));
  for (ListWalk walk(context, context.state.written_files); walk.more(); walk.advance()) {
    if (content_of(walk.element().car()) != name) files.add(walk.element());
  }
  context.state.written_files = files.finish();
}

void refuse_network(std::string_view who) { refuse(who, "needs the network, which Pupil lacks"); }

}  // namespace pupil::teachpack
