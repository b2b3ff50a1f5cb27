// A world without a window. With no events waiting, `big-bang` gives its starting world at once.
// Otherwise it plays `Context::State::events` until they run out or the world stops, and each new
// world goes through the same stages: it is checked, asked whether it is the last, and drawn.
#include "runtime/builtins/teachpacks/worlds/big_bang.h"

#include "image/teachpack/arrange.h"
#include "runtime/builtins/teachpacks/arguments.h"
#include "runtime/builtins/teachpacks/worlds/clauses.h"
#include "runtime/builtins/teachpacks/worlds/events.h"
#include "runtime/io/frames.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"

namespace pupil::teachpack {
namespace {

constexpr Value none = Value::boolean(false);
constexpr std::size_t shown_world = 200;

class Player {
 public:
  explicit Player(Activation& frame) : frame_(frame), context_(frame.context) {}

  Request start(Value world, std::span<const Value> clauses) {
    if (context_.state.events.is_false()) {
      explain_missing_window(context_);
      return Activation::finish(world);
    }
    std::array<Value, clause_count> table{};
    table.fill(none);
    for (const Value clause : clauses) table[index_in(clause)] = clause;
    frame_[Slot::Clauses] = make_object(context_.heap, Kind::Vector, table);
    for (const Slot slot : {Slot::Event, Slot::Handler, Slot::Frame, Slot::IsLast})
      frame_[slot] = none;
    return check(world);
  }

  Request resume(Value result) {
    switch (static_cast<Stage>(frame_[Slot::Stage].as_fixnum())) {
      case Stage::Handling: return handled(result);
      case Stage::Checking: return checked(result);
      case Stage::Stopping: return asked_to_stop(result);
      case Stage::Drawing: break;
    }
    return drawn(result);
  }

 private:
  // `Event` is the one being played, and `Handler` is the function that it went to.
  enum class Slot : std::uint8_t { Stage, World, Clauses, Event, Handler, Frame, Ticks, IsLast };
  enum class Stage : std::uint8_t { Handling, Checking, Stopping, Drawing };

  static std::size_t index_in(Value structure) {
    return static_cast<std::size_t>(structure_fields(structure)[0].as_fixnum());
  }

  // False if the clause or that part of it is absent.
  Value part(Clause kind, std::size_t index = 0) {
    const Value clause = fields_of(frame_[Slot::Clauses])[static_cast<std::size_t>(kind)];
    return clause.is_false() || index + 1 >= structure_fields(clause).size()
               ? none
               : structure_fields(clause)[index + 1];
  }

  bool is_last() { return !frame_[Slot::IsLast].is_false(); }

  static std::string name_of_handler(Value function) {
    return function_name(function).empty() ? "the handler" : std::string(function_name(function));
  }

  Request ask(Stage stage, Value function) {
    frame_[Slot::Stage] = Value::fixnum(static_cast<std::int64_t>(stage));
    return frame_.call(function, {frame_[Slot::World]});
  }

  Request handled(Value result) {
    if (is_instance(result, package_type)) result = structure_fields(result)[0];
    if (is_instance(result, stop_type)) {
      frame_[Slot::IsLast] = Value::boolean(true);
      result = structure_fields(result)[0];
    }
    return check(result);
  }

  Request check(Value world) {
    frame_[Slot::World] = world;
    return part(Clause::CheckWith).is_false() ? test_for_stop()
                                              : ask(Stage::Checking, part(Clause::CheckWith));
  }

  Request checked(Value verdict) {
    require_boolean(part(Clause::CheckWith), verdict);
    if (!verdict.is_false()) return test_for_stop();
    const Value handler = frame_[Slot::Handler];
    refuse("check-with", (handler.is_false() ? "the initial expression evaluated to "
                                             : name_of_handler(handler) + " returned ") +
                             show(context_, frame_[Slot::World]) +
                             ", which fails to pass check-with's " +
                             name_of_handler(part(Clause::CheckWith)) + " test");
  }

  Request test_for_stop() {
    return is_last() || part(Clause::StopWhen).is_false()
               ? draw()
               : ask(Stage::Stopping, part(Clause::StopWhen));
  }

  Request asked_to_stop(Value verdict) {
    require_boolean(part(Clause::StopWhen), verdict);
    frame_[Slot::IsLast] = verdict;
    return draw();
  }

  void require_boolean(Value function, Value result) {
    if (result.is_boolean()) return;
    refuse(name_of_handler(function),
           "is expected to return a boolean, but it returned " + show(context_, result));
  }

  Value renderer() {
    const Value last_picture = part(Clause::StopWhen, 1);
    return is_last() && !last_picture.is_false() ? last_picture : part(Clause::Draw);
  }

  Request draw() { return renderer().is_false() ? play_next() : ask(Stage::Drawing, renderer()); }

  Request drawn(Value scene) {
    if (!is_picture(scene)) {
      refuse(name_of_handler(renderer()),
             "is expected to return a scene, but it returned " + show(context_, scene));
    }
    const Value width = part(Clause::Draw, 1);
    const Value height = part(Clause::Draw, 2);
    if (is_natural(width) && is_natural(height)) {
      scene = make_picture(
          context_.heap,
          image::through_window(picture_of(scene), {}, to_double(width), to_double(height)));
    }
    frame_[Slot::Frame] = scene;
    if (context_.frames != nullptr) {
      context_.frames->add(picture_of(scene), describe_event() + ": " +
                                                  show(context_, frame_[Slot::World], shown_world));
    }
    return play_next();
  }

  std::string describe_event() {
    const Value event = frame_[Slot::Event];
    if (event.is_false()) return "start";
    std::string text(event_names[index_in(event)]);
    if (static_cast<Event>(index_in(event)) == Event::Tick)
      return text + " " + show(context_, frame_[Slot::Ticks]);
    for (const Value each : structure_fields(event).subspan(1)) text += " " + show(context_, each);
    return text;
  }

  Value handler_for(Value event) {
    switch (static_cast<Event>(index_in(event))) {
      case Event::Tick:
        return structure_fields(event)[1] == Value::fixnum(0) ? none : part(Clause::Tick);
      case Event::Release: return part(Clause::Release);
      case Event::Mouse: return part(Clause::Mouse);
      case Event::Key: break;
    }
    const bool goes_to_pad =
        !part(Clause::Pad).is_false() && is_pad_event(structure_fields(event)[1]);
    return part(goes_to_pad ? Clause::Pad : Clause::Key);
  }

  // As in a window, an event that has no handler does nothing.
  Request play_next() {
    Value& events = context_.state.events;
    while (!is_last() && events.is_pair()) {
      context_.charge(1);
      const Value event = events.car();
      events = events.cdr();
      const Value handler = handler_for(event);
      if (handler.is_false()) continue;
      frame_[Slot::Event] = event;
      frame_[Slot::Handler] = handler;
      const Request request = ask(Stage::Handling, handler);
      if (static_cast<Event>(index_in(event)) == Event::Tick) {
        count_tick(event);
      } else {
        for (const Value each : structure_fields(event).subspan(1)) frame_.add_argument(each);
      }
      return request;
    }
    context_.state.last_played = make_pair(context_.heap, frame_[Slot::World], frame_[Slot::Frame]);
    return Activation::finish(frame_[Slot::World]);
  }

  // Puts back the ticks that are left of the event.
  void count_tick(Value event) {
    const std::span<const Value> fields = structure_fields(event);
    const Value rest = make_structure(context_.heap, event_type,
                                      {fields[0], Value::fixnum(fields[1].as_fixnum() - 1)});
    context_.state.events = make_pair(context_.heap, rest, context_.state.events);
    frame_[Slot::Ticks] = Value::fixnum(frame_[Slot::Ticks].as_fixnum() + 1);
    const Value limit = part(Clause::Tick, 2);
    if (is_number(limit) && to_double(frame_[Slot::Ticks]) >= to_double(limit))
      frame_[Slot::IsLast] = Value::boolean(true);
  }

  Activation& frame_;
  Context& context_;
};

Request resume_playing(Activation& frame, Value result) { return Player(frame).resume(result); }

Value make_clause(Context& context, Clause kind, std::span<const Value> parts) {
  std::vector<Value> fields{Value::fixnum(static_cast<std::int64_t>(kind))};
  fields.insert(fields.end(), parts.begin(), parts.end());
  return make_structure(context.heap, clause_type, fields);
}

// A bytecode file may hold any call of the built-ins that forms call.
const ClauseRow& row_named(const Call& call, Text name, std::size_t part_count) {
  const ClauseRow* row = find_clause(word_of(call.context, name).value_or(""));
  if (row == nullptr || part_count == 0) call.reject(0, "the name of a clause, and then its parts");
  return *row;
}

void check_parts(Context& context, const ClauseRow& row, std::span<const Value> parts) {
  const auto require = [&](std::size_t index, auto test, std::string_view needed,
                           std::string_view which = "first") {
    if (index < parts.size() && !test(parts[index]))
      refuse_argument(context, row.name, needed, which, parts[index]);
  };
  const auto is_count = [](Value value) { return is_integer_between(value, 0, 1e18); };
  constexpr std::array<std::string_view, 2> display_modes{"normal", "fullscreen"};
  if (row.handler_arguments > 0)
    require_handler(row.name, context, parts[0], row.handler_arguments);
  switch (row.clause) {
    case Clause::Tick:
      require(
          1, [&](Value rate) { return Positive::accepts(context, rate); }, "a positive number",
          "rate");
      return require(
          2, [&](Value limit) { return is_count(limit) && sign_of(limit) > 0; },
          "a positive integer", "limit");
    case Clause::Draw:
      require(
          1, [](Value width) { return is_number(width) && sign_of(width) >= 0; },
          "a natural number", "width");
      return require(
          2, [](Value height) { return is_number(height) && sign_of(height) >= 0; },
          "a natural number", "height");
    case Clause::StopWhen:
      if (parts.size() > 1) require_handler(row.name, context, parts[1], 1, "second");
      return;
    case Clause::Name:
      return require(
          0, [](Value name) { return is_text(name) || name.is_symbol(); }, "a symbol or string");
    case Clause::CloseOnStop:
      return require(
          0, [&](Value delay) { return delay.is_boolean() || is_count(delay); },
          "a boolean or natural number");
    case Clause::DisplayMode:
      return require(
          0,
          [&](Value mode) { return mode.is_symbol() && find_word(context, mode, display_modes); },
          "a display mode ['normal, 'fullscreen]");
    case Clause::Record:
      if (!parts[0].is_false())
        refuse(row.name, "Pupil lacks recordings; `pupil run --events --html` shows the frames");
      return;
    case Clause::Register: refuse(row.name, "needs a universe server, which Pupil lacks");
    default: return;
  }
}

using AnyClause = Instance<clause_type, "a clause">;

void define_form_helpers(LibraryBuilder& library) {
  library.define("%clause", "A clause of `big-bang`, from its name and parts.",
                 [](const Call& call, Text name, Rest<Value> parts) {
                   return make_clause(call.context, row_named(call, name, parts.size()).clause,
                                      parts);
                 });
  library.define("%checked-clause", "The same, with its parts held to 2htdp/universe's rules.",
                 [](const Call& call, Text name, Rest<Value> parts) {
                   const ClauseRow& row = row_named(call, name, parts.size());
                   check_parts(call.context, row, parts);
                   return make_clause(call.context, row.clause, parts);
                 });
  library
      .define_higher_order(
          "%big-bang", "Plays the events that are waiting, and gives the final world.",
          [](Activation& frame, Value world, Rest<AnyClause> clauses) {
            return Player(frame).start(world, clauses);
          },
          resume_playing)
      .with_effects();
}

// `(final-world START EVENT ...)` is `(%final-world (%queue-events (%event ...) ...) START)`. The
// events that were waiting go from the first of these built-ins to the last, in a structure.
constexpr StructureType waiting_type = {"waiting-events"};
using Waiting = Instance<waiting_type, "the events that were waiting">;

// The pair of the world and its frame.
Value end_of_play(const Call& call, Waiting earlier) {
  Context::State& state = call.context.state;
  state.events = earlier[0];
  if (!state.last_played.is_pair())
    refuse(call.builtin.name.substr(1), "the expression started no world with big-bang");
  return state.last_played;
}

void define_playing(LibraryBuilder& library) {
  library.define("%event", "An event, from its name and parts.",
                 [](Context& context, Text name, Rest<Value> parts) {
                   return make_event(context, word_of(context, name).value_or(""), parts);
                 });
  library
      .define("%queue-events", "Makes these the events that wait for a world.",
              [](Context& context, Rest<Instance<event_type, "an event">> events) {
                context.state.last_played = none;
                return make_structure(
                    context.heap, waiting_type,
                    {std::exchange(context.state.events, make_list(context.heap, events))});
              })
      .with_effects();
  library
      .define("%final-world", "The world that the events led to.",
              [](const Call& call, Waiting earlier, Value /*result*/) {
                return end_of_play(call, earlier).car();
              })
      .with_effects();
  library
      .define("%final-frame", "The picture of that world.",
              [](const Call& call, Waiting earlier, Value /*result*/) {
                const Value frame = end_of_play(call, earlier).cdr();
                if (frame.is_false()) refuse("final-frame", "the world has no to-draw clause");
                return frame;
              })
      .with_effects();
}

}  // namespace

void explain_missing_window(Context& context) {
  if (std::exchange(context.state.explained_big_bang, true)) return;
  context.write_notice("big-bang : Pupil opens no window, so this gives the starting state\n");
}

void define_big_bang(LibraryBuilder& library) {
  library.section(Vocabulary::Universe, "Worlds");
  library
      .define_higher_order(
          "animate run-simulation",
          "Draws a function of 0, 1, 2 and so on, one for each tick, and gives the last number.",
          [](Activation& frame, Value draw) {
            require_handler("run-simulation", frame.context, draw, 1);
            const Value add1 = find_builtin(standard_language, "add1")->value();
            const std::array clauses{make_clause(frame.context, Clause::Tick, {&add1, 1}),
                                     make_clause(frame.context, Clause::Draw, {&draw, 1})};
            return Player(frame).start(Value::fixnum(0), clauses);
          },
          resume_playing)
      .with_effects();
  define_form_helpers(library);
  define_playing(library);
}

}  // namespace pupil::teachpack
