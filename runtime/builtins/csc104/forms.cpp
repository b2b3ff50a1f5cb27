// What CSC104's forms call behind the scenes. No program can name these, but a bytecode file can,
// so each checks its arguments like any other built-in.

#include <ctime>

#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/builtins/teachpacks/worlds/big_bang.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

// The form that a built-in serves: "list-of" for `list-of-condition`.
std::string_view form_of(const Call& call) {
  return call.builtin.name.substr(0, call.builtin.name.rfind('-'));
}

Value require_condition(const Call& call, Value value) {
  if (value.is_boolean()) return value;
  reject(call.context, form_of(call), "a boolean value from the condition", value);
}

Value sequence_as_list(const Call& call, Value sequence) {
  if (List::accepts(sequence)) return sequence;
  if (!is_text(sequence)) {
    reject(call.context, form_of(call), "a list or a text to go through", sequence);
  }
  const std::u32string_view characters = text_of(sequence);
  call.context.charge(characters.size());
  call.heap().require(characters.size() * 4 * sizeof(Value));
  ListBuilder list(call.heap());
  for (std::size_t i = 0; i < characters.size(); ++i) {
    list.add(make_text(call.heap(), characters.substr(i, 1)));
  }
  return list.finish();
}

void define_conditions(LibraryBuilder& library) {
  // These are not synonyms, since each names its own form when it fails.
  for (const std::string_view name :
       {"if-condition", "and-condition", "or-condition", "need!-condition", "list-of-condition"}) {
    library
        .define(name, "Gives back a condition's value, which must be a boolean.",
                [](const Call& call, Value value) { return require_condition(call, value); })
        .inlined_as(Primitive::RequireBoolean);
  }
  library
      .define("need!-failed", "Fails, showing a condition and the names and values of its locals.",
              [](Context& context, Text condition, Rest<Value> locals) -> Value {
                std::string message =
                    "need! : needed " + text_to_utf8(condition) + " to be #true, but it was #false";
                for (std::size_t i = 0; i + 1 < locals.size() && is_text(locals[i]); i += 2) {
                  message += (i == 0 ? ", where " : " and ") + text_to_utf8(locals[i]) + " is " +
                             show(context, locals[i + 1]);
                }
                throw Error(message);
              })
      .with_effects();
  library
      .define("fail-with", "Fails with the message and the note of a mistake found earlier.",
              [](Text message, Text note) -> Value {
                Error error(text_to_utf8(message));
                error.note = text_to_utf8(note);
                throw Error(std::move(error));
              })
      .with_effects();
}

void define_loops(LibraryBuilder& library) {
  for (const std::string_view name : {"list-of-sequence", "accumulate-sequence"}) {
    library.define(name, "A list, or the characters of a text.",
                   [](const Call& call, Value value) { return sequence_as_list(call, value); });
  }
  library
      .define("sequence-over?", "Whether no element is left.",
              [](Value rest) { return rest.is_null(); })
      .inlined_as(Primitive::IsNull);
  library.define("sequence-first", "The next element.", [](Pair rest) { return rest.value.car(); })
      .inlined_as(Primitive::Car);
  library
      .define("sequence-rest", "The elements after the next.",
              [](Pair rest) { return rest.value.cdr(); })
      .inlined_as(Primitive::Cdr);

  library
      .define("list-of-add", "Puts a result in front of the earlier ones.",
              [](Context& context, Value result, Value earlier) {
                return make_pair(context.heap, result, earlier);
              })
      .inlined_as(Primitive::Cons);
  library.define("list-of-finish", "Puts the results in their order.",
                 [](Context& context, List reversed) {
                   Value list = Value::null();
                   for (ListWalk walk(context, reversed); walk.more(); walk.advance()) {
                     list = make_pair(context.heap, walk.element(), list);
                   }
                   return list;
                 });

  library.define("accumulate-parts", "Gives back a total, which must be a list of so many parts.",
                 [](Context& context, Value total, Natural count) {
                   if (list_length(context, total) == count.count()) return total;
                   reject(context, "accumulate",
                          "a list with one element for each name in the with clause", total);
                 });
  library.define("accumulate-part", "One part of a total.",
                 [](const Call& call, List total, Natural index) {
                   for (ListWalk walk(call.context, total); walk.more(); walk.advance()) {
                     if (walk.index() == index.count()) return walk.element();
                   }
                   call.reject(0, "a longer list");
                 });
}

std::int64_t cpu_microseconds() {
  timespec now = {};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return std::int64_t{now.tv_sec} * 1'000'000 + now.tv_nsec / 1'000;
}

void define_time_and_worlds(LibraryBuilder& library) {
  library.define("time-start", "The processor's clock.", [] { return cpu_microseconds(); })
      .with_effects();
  library
      .define("time-report", "Prints the time since a reading of the clock, and gives the value.",
              [](Context& context, Natural start, Value value) {
                const auto elapsed = cpu_microseconds() - static_cast<std::int64_t>(start.count());
                context.write("cpu time: " + std::to_string(elapsed / 1'000) + " ms\n");
                return value;
              })
      .with_effects();

  library.define("big-bang-handler", "Gives back a clause's function, once it is checked.",
                 [](Context& context, Text clause, Value handler, Boolean is_unary) {
                   const bool unary = !is_unary.value.is_false();
                   if (unary ? UnaryFunction::accepts(handler) : is_function(handler)) {
                     return handler;
                   }
                   reject(context, text_to_utf8(clause),
                          unary ? UnaryFunction::description : AnyFunction::description, handler);
                 });
  // Only the bytecode files of the first release call this. They do not say which clause is which.
  library
      .define("big-bang", "Gives the starting state of an animation that has no window.",
              [](Context& context, Value start, Rest<Value> /*clauses*/) {
                if (!context.state.events.is_false())
                  complain("big-bang", "cannot play events until this program is compiled again");
                teachpack::explain_missing_window(context);
                return start;
              })
      .with_effects();
}

}  // namespace

void define_csc104_forms(LibraryBuilder& library) {
  library.section(Vocabulary::Internal, "CSC104's forms");
  define_conditions(library);
  define_loops(library);
  define_time_and_worlds(library);
}

}  // namespace pupil
