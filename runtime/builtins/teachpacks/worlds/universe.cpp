// 2htdp/universe, apart from `big-bang`. A server's handlers can be written and tested, with the
// sample worlds, but no server can be started.
#include "runtime/builtins/teachpacks/arguments.h"
#include "runtime/builtins/teachpacks/teachpacks.h"
#include "runtime/builtins/teachpacks/worlds/big_bang.h"
#include "runtime/builtins/teachpacks/worlds/clauses.h"
#include "runtime/builtins/teachpacks/worlds/events.h"
#include "runtime/io/frames.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"

namespace pupil {
namespace teachpack {
namespace {

template <bool (*Test)(Value), Literal Description>
struct Satisfying : TeachpackArgument {
  using TeachpackArgument::TeachpackArgument;
  static constexpr std::string_view description = Description.text();
  static bool accepts(Context& /*context*/, Value value) { return Test(value); }
};

using KeyEvent = Satisfying<is_key_event, "a KEY-EVTS">;
using MouseEvent = Satisfying<is_mouse_event, "a MouseEvent">;

template <typename Type>
constexpr auto same_event =
    [](Type first, Type second) { return text_of(first) == text_of(second); };

// The functions come in the order of `pad_clauses`, with false for a clause that is absent.
Request handle_pad(Activation& frame, Value world, Value key, Rest<Value> functions) {
  const std::string name = word_of(frame.context, key).value_or("");
  for (std::size_t i = 0; i < std::min(functions.size(), pad_clauses.size()); ++i) {
    if (functions[i].is_false() || (name != pad_clauses[i][1] && name != pad_clauses[i][2]))
      continue;
    return frame.tail_call(functions[i], {world});
  }
  return Activation::finish(world);
}

void define_events(LibraryBuilder& library) {
  library.section(Vocabulary::Universe, "Events");
  library.define("key-event?", "Whether a value is a one-letter string or the name of a key.",
                 [](Value value) { return is_key_event(value); });
  library.define("mouse-event?", "Whether it is the name of something that a mouse does.",
                 [](Value value) { return is_mouse_event(value); });
  library.define("pad-event?", "Whether it is one of the keys of a game pad.",
                 [](Value value) { return is_pad_event(value); });
  library.define("key=?", "Whether two keys are the same.", same_event<KeyEvent>);
  library.define("mouse=?", "Whether two mouse events are the same.", same_event<MouseEvent>);
  library.define("pad=?", "Whether two keys of a game pad are the same.", same_event<KeyEvent>);
  library.define("%pad-function",
                 "Gives back the function of a clause of `pad-handler`, once it is checked.",
                 [](Context& context, Text clause, Value function) {
                   require_handler(word_of(context, clause).value_or(""), context, function, 1);
                   return function;
                 });
  library.define_higher_order("%handle-pad", "Gives the world to the function for a key.",
                              [](Activation& frame, Value world, Value key, Rest<Value> functions) {
                                return handle_pad(frame, world, key, functions);
                              });
}

Value run_movie(const Call& call, Value pictures) {
  if (!list_length(call.context, pictures)) refuse_argument(call, 1, "a list of images");
  for (const Value picture : ProperList(pictures)) {
    if (!is_picture(picture))
      refuse_argument(call.context, call.builtin.name, "a list of images", "first", picture);
  }
  std::size_t count = 0;
  for (const Value picture : ProperList(pictures)) {
    if (call.context.frames != nullptr)
      call.context.frames->add(picture_of(picture), "image " + std::to_string(++count));
  }
  return Value::null();
}

void define_movies(LibraryBuilder& library) {
  library
      .define("run-movie", "Makes a frame of each image in a list, and gives the empty list.",
              [](const Call& call, Expected<Positive, "a positive number"> /*rate*/,
                 Value pictures) { return run_movie(call, pictures); })
      .with_effects();
  library.define("stop-with", "What a handler gives to make a world the last.",
                 [](Context& context, Value world) {
                   return make_structure(context.heap, stop_type, {world});
                 });
}

// A sample world holds its name.
constexpr StructureHooks iworld_hooks = {
    .match =
        [](Resources& /*resources*/, Value left, Value right, std::vector<Value>& /*pairs*/) {
          return text_of(structure_fields(left)[0]) == text_of(structure_fields(right)[0]);
        },
    .hash = [](Context& /*context*/, Value /*instance*/) { return std::uint32_t{0}; }};
constexpr StructureType iworld_type = {"iworld", nullptr, {}, false, &iworld_hooks};
constexpr std::string_view mail_fields[] = {"to", "content"};
constexpr std::string_view bundle_fields[] = {"state", "mails", "bad"};
constexpr StructureType mail_type = {"mail", nullptr, mail_fields, true};
constexpr StructureType bundle_type = {"bundle", nullptr, bundle_fields, true};

using IWorld = Expected<Instance<iworld_type, "an iworld">, "an iworld">;

template <const StructureType& Type>
constexpr auto is_a = [](Value value) { return is_instance(value, Type); };

template <Literal Name>
constexpr auto sample_world = [](Context& context) {
  return make_structure(context.heap, iworld_type, {make_text(context.heap, Name.text())});
};

struct Message {
  static bool accepts(Context& context, Value value) {
    for (std::vector<Value> pending{value}; !pending.empty();) {
      const Value next = pending.back();
      pending.pop_back();
      if (is_text(next) || next.is_symbol() || is_number(next) || next.is_boolean() ||
          next.is_character())
        continue;
      if (!list_length(context, next)) return false;
      for (const Value part : ProperList(next)) pending.push_back(part);
      context.require_memory(pending.size() * sizeof(Value));
    }
    return true;
  }
};

void require_list_of(const Call& call, std::size_t index, const StructureType& type) {
  const std::string plural = std::string(type.name) + "s";
  if (!list_length(call.context, call.arguments[index]))
    refuse_argument(call, index, "a list [of " + plural + "]");
  for (const Value element : ProperList(call.arguments[index])) {
    if (is_instance(element, type)) continue;
    refuse(call.builtin.name,
           "expects a list of " + plural + " as " + ordinal(index) +
               " argument, given a list that contains: " + show(call.context, element));
  }
}

void define_messages(LibraryBuilder& library) {
  library.section(Vocabulary::Universe, "Messages");
  library.define("sexp?",
                 "Whether a value can be sent: a string, symbol, number, boolean or character, or "
                 "a list of those.",
                 is_accepted_by<Message>);
  library.define("make-package", "A world, and a message for the server.",
                 [](Context& context, Value world, Expected<Message, "a sexp"> message) {
                   return make_structure(context.heap, package_type, {world, message});
                 });
  library.define("make-mail", "A message for a world.",
                 [](Context& context, IWorld to, Expected<Message, "a S-expression"> message) {
                   return make_structure(context.heap, mail_type, {to, message});
                 });
  library.define("make-bundle", "A server's state, its mails, and the worlds that it drops.",
                 [](const Call& call, Value state, Value mails, Value dropped) {
                   require_list_of(call, 1, mail_type);
                   require_list_of(call, 2, iworld_type);
                   return make_structure(call.heap(), bundle_type, {state, mails, dropped});
                 });
  library.define("package?", "Whether a value is a package.", is_a<package_type>);
  library.define("mail?", "Whether a value is a mail.", is_a<mail_type>);
  library.define("bundle?", "Whether a value is a bundle.", is_a<bundle_type>);
}

void define_servers(LibraryBuilder& library) {
  library.define_constant("iworld1", "A sample world, for testing a server's handlers.",
                          sample_world<"iworld1">);
  library.define_constant("iworld2", "A second one.", sample_world<"iworld2">);
  library.define_constant("iworld3", "A third one.", sample_world<"iworld3">);
  library.define("iworld?", "Whether a value is such a world.", is_a<iworld_type>);
  library.define("iworld-name", "Its name.",
                 [](Instance<iworld_type, "iworld?"> world) { return world[0]; });
  library.define("iworld=?", "Whether two are the same.", [](IWorld first, IWorld second) {
    return text_of(structure_fields(first)[0]) == text_of(structure_fields(second)[0]);
  });
  library.define_constant("LOCALHOST", "The address of this computer.", [](Context& context) {
    return make_text(context.heap, std::string_view("127.0.0.1"));
  });
  library
      .define(
          "%universe", "What the form `universe` calls.",
          [](Rest<Value> /*parts*/) { refuse("universe", "needs the network, which Pupil lacks"); })
      .with_effects();
  library
      .define("launch-many-worlds/proc", "Fails, since worlds cannot run side by side.",
              [](Rest<Value> /*thunks*/) {
                refuse("launch-many-worlds", "needs several windows, which Pupil lacks");
              })
      .with_effects();
}

}  // namespace
}  // namespace teachpack

void define_universe_teachpack(LibraryBuilder& library) {
  teachpack::define_big_bang(library);
  teachpack::define_movies(library);
  teachpack::define_events(library);
  teachpack::define_messages(library);
  teachpack::define_servers(library);
}

}  // namespace pupil
