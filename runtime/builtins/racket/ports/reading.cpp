#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/racket/ports/data_reader.h"
#include "runtime/builtins/scheme/port_parameters.h"
#include "runtime/builtins/scheme/traversals.h"

namespace pupil {
namespace {

using Source = std::optional<InputPort>;

// Which characters end a line.
struct LineMode : Symbol {
  using Symbol::Symbol;
  static constexpr std::string_view description =
      "'linefeed, 'return, 'return-linefeed, 'any or 'any-one";
  static bool accepts(Context& context, Value value) {
    constexpr std::array names = {"linefeed", "return", "return-linefeed", "any", "any-one"};
    return value.is_symbol() && std::ranges::count(names, context.symbols.name(value)) > 0;
  }
};

Value port_or_current(Context& context, Source port) {
  return port ? port->value : current_port(context, StandardPort::Input);
}

PortReader reader_for(const Call& call, Source port) {
  return {call.context, call.builtin.name, port_or_current(call.context, port)};
}

Value character_or_eof(std::optional<char32_t> character) {
  return character ? Value::character(*character) : Value::eof();
}

Value next_line(Context& context, PortReader& input, std::string_view mode) {
  if (!input.peek()) return Value::eof();
  const bool ends_at_feed = mode == "linefeed" || mode.starts_with("any");
  const bool ends_at_return = mode == "return" || mode.starts_with("any");
  const bool ends_at_both = mode == "return-linefeed" || mode == "any";
  std::u32string line;
  while (const std::optional<char32_t> character = input.take()) {
    if (character == '\n' && ends_at_feed) break;
    if (character == '\r' && ((ends_at_both && input.take('\n')) || ends_at_return)) break;
    line += *character;
  }
  return copy_text(context, line);
}

std::u32string take_characters(PortReader& input, std::size_t most) {
  std::u32string text;
  while (text.size() < most && input.peek()) text += *input.take();
  return text;
}

Value string_or_eof(Context& context, std::u32string_view text, Natural wanted) {
  return text.empty() && wanted.count() > 0 ? Value::eof() : copy_text(context, text);
}

void define_character_reading(LibraryBuilder& library) {
  library
      .define("read-char", "Takes the next character, or gives `eof`.",
              [](const Call& call, Source port) {
                return character_or_eof(reader_for(call, port).take());
              })
      .with_effects();
  library
      .define(
          "peek-char", "The next character, or the one so many after it, without taking it.",
          [](const Call& call, Source port, std::optional<Natural> skipped) {
            return character_or_eof(reader_for(call, port).peek(skipped ? skipped->count() : 0));
          })
      .with_effects();
  library
      .define("read-string", "Takes at most so many characters, or gives `eof`.",
              [](const Call& call, Natural most, Source port) {
                PortReader input = reader_for(call, port);
                return string_or_eof(call.context, take_characters(input, most.count()), most);
              })
      .with_effects();
  library
      .define("peek-string", "At most so many characters, after so many, without taking them.",
              [](const Call& call, Natural most, Natural skipped, Source port) {
                PortReader input = reader_for(call, port);
                std::u32string text;
                while (text.size() < most.count()) {
                  const std::optional<char32_t> next = input.peek(skipped.count() + text.size());
                  if (!next) break;
                  text += *next;
                }
                return string_or_eof(call.context, text, most);
              })
      .with_effects();
  library
      .define("read-line", "Takes a line, and gives it without its ending; or gives `eof`.",
              [](const Call& call, Source port, std::optional<LineMode> mode) {
                PortReader input = reader_for(call, port);
                return next_line(call.context, input,
                                 mode ? call.context.symbols.name(*mode) : "linefeed");
              })
      .with_effects();
}

using Closes = KeywordArgument<"close?", Value>;

enum class Gathering : std::uint8_t { Reader, Port, Items };

Request resume_gathering(Activation& frame, Value item) {
  if (item == Value::eof())
    return Activation::finish(reverse_list(frame.context, frame[Gathering::Items]));
  frame[Gathering::Items] = make_pair(frame.context.heap, item, frame[Gathering::Items]);
  return frame.call(frame[Gathering::Reader], {frame[Gathering::Port]});
}

void define_whole_reading(LibraryBuilder& library) {
  library
      .define("port->string", "Takes all the characters that are left.",
              [](const Call& call, Source port, Closes closes) {
                PortReader input = reader_for(call, port);
                const Value text = copy_text(call.context, take_characters(input, SIZE_MAX));
                if (is_asked(closes)) close_port(call.context, port_or_current(call.context, port));
                return text;
              })
      .with_effects();
  library
      .define("port->lines", "Lists the lines that are left.",
              [](const Call& call, Source port, KeywordArgument<"line-mode", LineMode> mode,
                 Closes closes) {
                Context& context = call.context;
                PortReader input = reader_for(call, port);
                ListBuilder lines(context.heap);
                while (input.peek()) {
                  lines.add(next_line(context, input, mode ? context.symbols.name(*mode) : "any"));
                }
                if (is_asked(closes)) close_port(context, port_or_current(context, port));
                return lines.finish();
              })
      .with_effects();
  library
      .define_higher_order(
          "port->list", "Lists what `read`, or a given procedure, takes from a port before `eof`.",
          [](Activation& frame, std::optional<UnaryFunction> reader, Source port) {
            frame[Gathering::Reader] = reader ? reader->value : racket_procedure("read");
            frame[Gathering::Port] = port_or_current(frame.context, port);
            frame[Gathering::Items] = Value::null();
            return frame.call(frame[Gathering::Reader], {frame[Gathering::Port]});
          },
          resume_gathering)
      .with_effects();
}

}  // namespace

void define_reading(LibraryBuilder& library) {
  library.define_constant("eof", "What reading gives at the end of the input.",
                          [] { return Value::eof(); });
  library.define("eof-object?", "Whether a value is `eof`.",
                 [](Value value) { return value == Value::eof(); });
  define_character_reading(library);
  library
      .define("read", "Takes the next datum, or gives `eof`.",
              [](const Call& call, Source port) {
                PortReader input = reader_for(call, port);
                return read_datum(call.context, input);
              })
      .with_effects();
  define_whole_reading(library);
}

}  // namespace pupil
