#include "runtime/builtins/teachpacks/worlds/events.h"

#include <string>
#include <vector>

#include "runtime/builtins/teachpacks/arguments.h"
#include "runtime/builtins/teachpacks/worlds/clauses.h"
#include "runtime/unicode.h"

namespace pupil::teachpack {
namespace {

constexpr auto named_keys = std::to_array<std::u32string_view>(
    {U"left",     U"right",   U"up",        U"down",       U"start",      U"cancel",
     U"clear",    U"shift",   U"rshift",    U"control",    U"rcontrol",   U"menu",
     U"pause",    U"capital", U"prior",     U"next",       U"end",        U"home",
     U"escape",   U"select",  U"print",     U"execute",    U"snapshot",   U"insert",
     U"help",     U"numpad0", U"numpad1",   U"numpad2",    U"numpad3",    U"numpad4",
     U"numpad5",  U"numpad6", U"numpad7",   U"numpad8",    U"numpad9",    U"numpad-enter",
     U"multiply", U"add",     U"separator", U"subtract",   U"decimal",    U"divide",
     U"f1",       U"f2",      U"f3",        U"f4",         U"f5",         U"f6",
     U"f7",       U"f8",      U"f9",        U"f10",        U"f11",        U"f12",
     U"f13",      U"f14",     U"f15",       U"f16",        U"f17",        U"f18",
     U"f19",      U"f20",     U"f21",       U"f22",        U"f23",        U"f24",
     U"numlock",  U"scroll",  U"wheel-up",  U"wheel-down", U"wheel-left", U"wheel-right"});

constexpr auto mouse_events = std::to_array<std::u32string_view>(
    {U"button-down", U"button-up", U"drag", U"move", U"enter", U"leave"});

bool is_among(Value value, std::span<const std::u32string_view> texts) {
  return is_text(value) && std::ranges::find(texts, text_of(value)) != texts.end();
}

struct EventPart {
  bool (*accepts)(Value);
  std::string_view description;
};

constexpr EventPart tick_count{
    [](Value value) { return value.is_fixnum() && value.as_fixnum() >= 0; }, "a natural number"};
constexpr EventPart key_part{is_key_event, R"(a key, such as "a", " " or "left",)"};
constexpr EventPart coordinate{[](Value value) { return value.is_fixnum(); }, "an integer"};
constexpr EventPart mouse_part{is_mouse_event,
                               R"("button-down", "button-up", "drag", "move", "enter" or "leave")"};

std::vector<EventPart> parts_of_event(Event event) {
  if (event == Event::Mouse) return {coordinate, coordinate, mouse_part};
  return {event == Event::Tick ? tick_count : key_part};
}

}  // namespace

Value make_event(Context& context, std::string_view name, std::span<const Value> parts) {
  const auto* const found = std::ranges::find(event_names, name);
  if (found == event_names.end())
    refuse(name, "is no event; those are tick, key, release and mouse");
  const auto event = static_cast<Event>(found - event_names.begin());
  std::vector<Value> fields{Value::fixnum(static_cast<std::int64_t>(event))};
  fields.insert(fields.end(), parts.begin(), parts.end());
  if (event == Event::Tick && parts.empty()) fields.push_back(Value::fixnum(1));
  const std::vector<EventPart> wanted = parts_of_event(event);
  if (fields.size() != wanted.size() + 1) {
    refuse(name, "expects " + count_of(wanted.size(), "argument") + ", but found " +
                     count_in_words(parts.size()));
  }
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    if (!wanted[i].accepts(fields[i + 1]))
      refuse_argument(context, name, wanted[i].description, ordinal(i), fields[i + 1]);
  }
  return make_structure(context.heap, event_type, fields);
}

bool is_key_event(Value value) {
  return is_text(value) && (text_of(value).size() == 1 || is_among(value, named_keys));
}

bool is_mouse_event(Value value) { return is_among(value, mouse_events); }

bool is_pad_event(Value value) {
  if (!is_key_event(value)) return false;
  const std::string key = text_to_utf8(value);
  return std::ranges::any_of(
      pad_clauses, [&](const auto& clause) { return key == clause[1] || key == clause[2]; });
}

}  // namespace pupil::teachpack
