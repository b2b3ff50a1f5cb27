// Prompts and composable continuations (see runtime/control/extents.h).
#include "runtime/builtins/racket/control/control.h"
#include "runtime/control/jumps.h"
#include "runtime/print/printer.h"

namespace pupil {
namespace {

using OptionalTag = std::optional<PromptTag>;

// A prompt's handler is a procedure, or one of these for the default: to call a thunk within the
// prompt. `control0` and `shift0` remove only a prompt that allows it.
constexpr Value lasting_prompt = Value::boolean(false);
constexpr Value removable_prompt = Value::boolean(true);

Value default_tag_object(Context& context, const Builtin& key) {
  if (const std::optional<Value> tag = parameter_value(context, key.value())) return *tag;
  const Value tag = make_structure(context.heap, prompt_tag_type, {Value::boolean(true)});
  set_parameter(context, key.value(), tag);
  return tag;
}

Request enter_prompt(Activation& frame, Value function, Value tag, Value handler,
                     std::span<const Value> arguments) {
  enter_extent(frame.context, Extent::Role::Prompt, tag, handler);
  const Request request = frame.request(Request::Action::Delimit, function, {});
  for (const Value argument : arguments) frame.add_argument(argument);
  return request;
}

// Each call of the continuation enters a prompt with this handler, or else no prompt.
Request capture_composable(Activation& frame, Value receiver, Value tag,
                           std::optional<Value> handler) {
  Context& context = frame.context;
  const Extent prompt = require_prompt(context, "call-with-composable-continuation", tag);
  const Extent root =
      Extent::make(context.heap, handler ? Extent::Role::Prompt : Extent::Role::Composition, tag,
                   handler.value_or(Value()), Extent(Value::null()));
  return capture(frame, receiver, graft(context, current_extent(context), prompt, root),
                 reach::composable);
}

Request abort_to(Activation& frame, Value tag, std::span<const Value> values) {
  Context& context = frame.context;
  const Extent prompt = require_prompt(context, "abort-current-continuation", tag);
  if (prompt && is_function(prompt.second())) {
    return call_outside(frame, prompt, prompt.second(), make_list(context.heap, values));
  }
  if (values.size() != 1) {
    complain(context, {.kind = Complaint::Kind::ResultCount,
                       .who = "abort-current-continuation",
                       .range = {1, 1},
                       .count = values.size()});
  }
  if (!Thunk::accepts(values[0]))
    reject(context, "abort-current-continuation", Thunk::description, values[0]);
  if (!prompt) context.state.has_aborted = true;
  return call_inside(frame, prompt, values[0]);
}

void define_prompt_tags(LibraryBuilder& library) {
  library.define("make-continuation-prompt-tag new-prompt", "A tag that differs from every other.",
                 [](Context& context, std::optional<Symbol> name) {
                   return make_structure(context.heap, prompt_tag_type,
                                         {name ? name->value : Value::boolean(false)});
                 });
  library.define("default-continuation-prompt-tag",
                 "The tag of the prompt around each top-level form.",
                 [](const Call& call) { return default_tag_object(call.context, call.builtin); });
  library.define("continuation-prompt-tag?", "Whether a value is a prompt tag.",
                 [](Value value) { return PromptTag::accepts(value); });
  library.define("continuation?", "Whether a value is a continuation.",
                 [](Value value) { return has_kind(value, Kind::Continuation); });
  library.define("continuation-prompt-available?", "Whether there is a prompt with this tag.",
                 [](Context& context, PromptTag tag) {
                   return find_prompt(context, current_extent(context), PromptTag::or_default(tag))
                       .has_value();
                 });
}

void define_control_operators(LibraryBuilder& library) {
  library
      .define_higher_order(
          "%prompt", "Calls a thunk within a prompt, which may be removable.",
          [](Activation& frame, Procedure body, Boolean removable, OptionalTag tag) {
            return enter_prompt(frame, body, PromptTag::or_default(tag), removable, {});
          })
      .with_effects();
  library
      .define_higher_order(
          "%shift", "Captures a composable continuation that brings its own prompt.",
          [](Activation& frame, Procedure receiver, Boolean removable, OptionalTag tag) {
            return capture_composable(frame, receiver, PromptTag::or_default(tag), removable.value);
          })
      .with_effects();
  library
      .define_higher_order(
          "%unwind",
          "Calls a thunk in place of all that is within a prompt, and perhaps the prompt.",
          [](Activation& frame, Procedure body, Boolean removes, OptionalTag tag) {
            const Extent prompt = require_prompt(frame.context, "abort-current-continuation",
                                                 PromptTag::or_default(tag));
            const bool is_removed =
                !removes.value.is_false() && prompt && prompt.second() == removable_prompt;
            return is_removed ? call_outside(frame, prompt, body, Value::null())
                              : call_inside(frame, prompt, body);
          })
      .with_effects();
  library
      .define("%print-results",
              "Prints what a top-level expression gives, as part of its continuation.",
              [](Context& context, Value result) { print_results(context, result); })
      .with_effects();
  library
      .define_higher_order("abort", "Returns its arguments from the nearest prompt.",
                           [](Activation& frame, Rest<Value> values) {
                             std::vector<Value> call = {
                                 Library::instance().get(Vocabulary::Scheme, "values").value()};
                             call.insert(call.end(), values.begin(), values.end());
                             const Value thunk = make_object(frame.context.heap, Kind::Bound, call);
                             return abort_to(frame, default_tag, {&thunk, 1});
                           })
      .with_effects();
}

}  // namespace

void define_prompts(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Prompts");
  library
      .define_higher_order("call-with-continuation-prompt call/prompt",
                           "Calls a procedure within a prompt. A tag, a handler for aborts and "
                           "arguments may follow.",
                           [](Activation& frame, Procedure body, OptionalTag tag,
                              std::optional<Value> handler, Rest<Value> arguments) {
                             if (handler && !handler->is_false() && !is_function(*handler)) {
                               reject_argument(frame.context, frame.builtin.name, "a procedure", 2,
                                               *handler);
                             }
                             return enter_prompt(frame, body, PromptTag::or_default(tag),
                                                 handler.value_or(lasting_prompt), arguments);
                           })
      .with_effects();
  library
      .define_higher_order(
          "abort-current-continuation abort/cc",
          "Leaves the nearest prompt with a tag, and calls its handler with the values.",
          [](Activation& frame, PromptTag tag, Rest<Value> values) {
            return abort_to(frame, PromptTag::or_default(tag), values);
          })
      .with_effects();
  library
      .define_higher_order("call-with-composable-continuation call/comp",
                           "Like `call/cc`, but the continuation returns to its caller.",
                           [](Activation& frame, Procedure receiver, OptionalTag tag) {
                             return capture_composable(frame, receiver, PromptTag::or_default(tag),
                                                       std::nullopt);
                           })
      .with_effects();
  define_prompt_tags(library);
  define_control_operators(library);
}

}  // namespace pupil
