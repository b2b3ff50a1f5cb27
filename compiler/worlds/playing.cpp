#include "compiler/worlds/playing.h"

#include <algorithm>

#include "runtime/builtins/library.h"
#include "runtime/builtins/teachpacks/worlds/events.h"

namespace pupil::worlds {

core::Expression* call_universe(Compilation& compilation, const Syntax& source,
                                std::string_view builtin,
                                const std::vector<core::Expression*>& arguments) {
  core::Builder& build = compilation.build;
  return build.call(source,
                    build.reference(source, Library::instance().get(Vocabulary::Universe, builtin)),
                    compilation.arena.copy(arguments));
}

void check_event(const Syntax& event) {
  if (std::ranges::any_of(teachpack::event_names,
                          [&](std::string_view name) { return event.is_headed_by(name); }) &&
      !event.dotted) {
    return;
  }
  throw Diagnostic{
      "needed an event here", event.position,
      R"(such as (tick), (tick 10), (key "left"), (release "left") or (mouse 10 20 "button-down"))"};
}

core::Expression* lower_playing(Compilation& compilation, const Syntax& form, Wanted wanted,
                                const std::function<core::Expression*(const Syntax&)>& lower) {
  if (form.size < 2) {
    throw Diagnostic{std::string(form[0].name->text) +
                         " : needed an expression that starts a world, and then its events",
                     form.position};
  }
  core::Expression* start = lower(form[1]);
  std::vector<core::Expression*> events;
  for (const Syntax* event : form.items().subspan(2)) {
    check_event(*event);
    std::vector<core::Expression*> parts = {compilation.build.text(*event, (*event)[0].name->text)};
    for (const Syntax* part : event->items().subspan(1)) parts.push_back(lower(*part));
    events.push_back(call_universe(compilation, *event, "%event", parts));
  }
  return call_universe(compilation, form, wanted == Wanted::World ? "%final-world" : "%final-frame",
                       {call_universe(compilation, form, "%queue-events", events), start});
}

}  // namespace pupil::worlds
