// What the forms of the student languages call behind the scenes, and Advanced Student's tables.

#include <ctime>

#include "runtime/builtins/htdp/htdp.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/language/htdp_wording.h"
#include "runtime/unicode.h"
#include "runtime/values/structure.h"

namespace pupil {
namespace {

// What `set!` gives. Unlike the void value, it is printed at the top level.
constexpr StructureHooks assigned_hooks = {
    .notation = [](const Context&, Value) { return Notation{"(void)"}; },
    .match = [](Resources&, Value, Value, std::vector<Value>&) { return true; },
    .hash = [](Context&, Value) { return 0U; }};
constexpr StructureType assigned_type = {"set!-result", nullptr, {}, false, &assigned_hooks};

std::int64_t processor_milliseconds() {
  timespec now = {};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return std::int64_t{now.tv_sec} * 1'000 + now.tv_nsec / 1'000'000;
}

void define_questions(LibraryBuilder& library) {
  // These are not synonyms, since each names its own form when it fails.
  for (const std::string_view name : {"%cond", "%if", "%and", "%or", "%when", "%unless"}) {
    library
        .define(name, "Gives back the result of a question, which must be a boolean.",
                [](const Call& call, Value result) {
                  if (result.is_boolean()) return result;
                  complain(call.builtin.name.substr(1), "question result is not true or false: " +
                                                            show_in_message(call.context, result));
                })
        .inlined_as(Primitive::RequireBoolean);
  }
}

void define_failures(LibraryBuilder& library) {
  library
      .define("%fail", "Fails with a message and a note.",
              [](String message, std::optional<String> note) -> Value {
                Error error(text_to_utf8(message));
                if (note) error.note = text_to_utf8(*note);
                throw Error(std::move(error));
              })
      .with_effects();
  library
      .define(
          "%wrong-count", "Fails as a function of this name and arity does for the arguments.",
          [](Context& context, String name, Natural least, Value most, Rest<Value> given) -> Value {
            const Arity arity = {
                static_cast<std::uint32_t>(least.count()),
                most.is_fixnum() ? static_cast<std::uint32_t>(most.as_fixnum()) : Arity::any};
            complain(context, {.kind = Complaint::Kind::ArgumentCount,
                               .who = text_to_utf8(name),
                               .range = arity,
                               .count = given.size()});
          })
      .with_effects();
}

void define_timing(LibraryBuilder& library) {
  library.define("%start-clock", "The processor's clock.", [] { return processor_milliseconds(); })
      .with_effects();
  library
      .define("%report-time", "Prints the time since a reading of the clock, and gives the value.",
              [](Context& context, Natural start, Value value) {
                const std::string time = std::to_string(processor_milliseconds() -
                                                        static_cast<std::int64_t>(start.count()));
                context.write("cpu time: " + time + " real time: " + time + " gc time: 0\n");
                return value;
              })
      .with_effects();
}

// Racket's function of the same name takes pairs, which a student cannot make.
Request make_table(Activation& frame, std::optional<Value> entries) {
  Context& context = frame.context;
  const Value list = entries.value_or(Value::null());
  if (!ProperList::accepts(context, list)) reject(context, "map", "a list", list);
  ListBuilder pairs(context.heap);
  for (const Value entry : ProperList(list)) {
    if (!entry.is_pair()) reject(context, "car", "a pair", entry);
    if (!entry.cdr().is_pair()) reject(context, "cadr", "a pair", entry);
    pairs.add(make_pair(context.heap, entry.car(), entry.cdr().car()));
  }
  const Builtin& maker = Library::instance().get(Vocabulary::Racket, frame.builtin.name);
  return frame.tail_call(maker.value(), {pairs.finish()});
}

}  // namespace

void define_htdp_forms(LibraryBuilder& library) {
  library.section(Vocabulary::Htdp, "Tables and output");
  for (const std::string_view name :
       {"make-hash", "make-hasheq", "make-hasheqv", "make-immutable-hash", "make-immutable-hasheq",
        "make-immutable-hasheqv"}) {
    library.define_higher_order(
        name, "Makes a table from a list of entries, each a list of a key and its value.",
        [](Activation& frame, std::optional<Value> entries) { return make_table(frame, entries); });
  }
  library
      .define_higher_order("pretty-print", "Writes a value, and ends the line.",
                           [](Activation& frame, Value value) {
                             const Builtin& writer =
                                 Library::instance().get(Vocabulary::Scheme, "writeln");
                             return frame.tail_call(writer.value(), {value});
                           })
      .with_effects();

  library.section(Vocabulary::Htdp, "Forms");
  define_questions(library);
  define_failures(library);
  define_timing(library);
  library.define("%range-bound", "Gives back the argument of `in-range` at this position.",
                 [](Context& context, Value bound, Natural position) {
                   if (is_natural(bound)) return bound;
                   complain("in-range", "expects an exact natural number as " +
                                            ordinal(position.count()) + " argument, given " +
                                            show_in_message(context, bound));
                 });
  library.define_constant("%assigned", "The result of `set!`.", [](Context& context) {
    return make_structure(context.heap, assigned_type, std::span<const Value>());
  });
}

}  // namespace pupil
