// racket/function and racket/bool, and what racket/base says about procedures and other values.
#include <bitset>

#include "runtime/builtins/racket/catalogue.h"
#include "runtime/builtins/scheme/traversals.h"
#include "runtime/builtins/shared/composition.h"
#include "runtime/builtins/shared/control.h"
#include "runtime/regexps/regexp.h"
#include "runtime/tables/table.h"

namespace pupil {
namespace {

constexpr std::string_view arity_fields[] = {"value"};
constexpr StructureType arity_at_least_type = {"arity-at-least", nullptr, arity_fields, true};

// Procedures are asked about counts up to this one, which stands for any greater.
constexpr std::size_t many_arguments = 256;

struct OpenArity : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "arity-at-least?";
  static bool accepts(Value value) { return is_instance(value, arity_at_least_type); }
};

// A natural number, an OpenArity, or a list of those.
struct AnyArity : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "procedure-arity?";
  static bool is_simple(Value value) { return is_natural(value) || OpenArity::accepts(value); }
  static bool accepts(Context& context, Value value) {
    if (is_simple(value)) return true;
    return ProperList::accepts(context, value) &&
           std::ranges::all_of(elements_of(ProperList(value)), is_simple);
  }
};

// Whether each number of arguments is allowed.
using Counts = std::bitset<many_arguments + 1>;

// Of a procedure or of an arity.
Counts counts_of(Context& context, Value source) {
  Counts counts;
  if (is_function(source)) {
    context.charge(many_arguments / 8);
    for (std::size_t n = 0; n < counts.size(); ++n) counts[n] = accepts_arguments(source, n);
    return counts;
  }
  for (const Value part :
       List::accepts(source) ? elements_of(ProperList(source)) : std::vector{source}) {
    const bool is_open = OpenArity::accepts(part);
    const std::size_t least = Natural(is_open ? structure_fields(part)[0] : part).count();
    if (least >= many_arguments) throw Error("Pupil lacks arities of 256 arguments or more");
    counts |= (is_open ? ~Counts() : Counts(1)) << least;
  }
  return counts;
}

Value arity_of(Context& context, Value source) {
  const Counts counts = counts_of(context, source);
  std::size_t open_from = counts.size();
  while (open_from > 0 && counts[open_from - 1]) --open_from;
  std::vector<Value> choices;
  for (std::size_t count = 0; count < open_from; ++count) {
    if (counts[count]) {
      choices.push_back(Value::fixnum(static_cast<std::int64_t>(count)));
    }
  }
  if (open_from <= many_arguments) {
    choices.push_back(make_structure(context.heap, arity_at_least_type,
                                     {Value::fixnum(static_cast<std::int64_t>(open_from))}));
  }
  return choices.size() == 1 ? choices[0] : make_list(context.heap, choices);
}

Value bound_to(Heap& heap, std::string_view name, Value state) {
  return make_object(heap, Kind::Bound, {racket_procedure(name), state, Value::null()});
}

// `parts` is the procedure, and then its last arguments.
Request curry_right(Activation& frame, ProperList parts, std::span<const Value> more,
                    bool is_first) {
  if (!parts.value.is_pair() || !is_function(parts.value.car())) {
    complain(frame.builtin.name, "needed a procedure");
  }
  Heap& heap = frame.context.heap;
  const Value procedure = parts.value.car();
  const Value arguments = make_list(heap, more, parts.value.cdr());
  const std::size_t count = parts.size() - 1 + more.size();
  std::size_t taken = is_first ? count + 1 : count;
  while (taken <= count + 16 && !accepts_arguments(procedure, taken)) ++taken;
  const bool waits = (taken > count && taken <= count + 16) || (is_first && more.empty());
  if (!waits) return spread(frame, procedure, arguments);
  return Activation::finish(
      bound_to(heap, "%curried-right", make_pair(heap, procedure, arguments)));
}

template <typename Kind, std::uint64_t Start, Literal Helper>
void define_junction(LibraryBuilder& library, std::string_view name, std::string_view help) {
  library.define(name, help, [](Context& context, Rest<Procedure> tests) {
    return bound_to(context.heap, Helper.text(), make_list(context.heap, tests));
  });
  library.define_higher_order(
      Helper.text(), "Applies each test to the arguments.",
      [](Activation& frame, ProperList tests, Value /*shown_as*/, Rest<Value> arguments) {
        frame[Extra::First] = make_list(frame.context.heap, arguments);
        return traverse<ValueLast<Kind>>(frame, scheme_procedure("apply"), Value::from_bits(Start),
                                         tests);
      },
      resume_traversal<ValueLast<Kind>>);
}

Value name_of_object(Context& context, Value value) {
  if (is_regexp(value)) return source_of_regexp(value);
  const std::string_view name = is_function(value)                        ? function_name(value)
                                : is_structure(value) && !is_table(value) ? type_of(value).name
                                                                          : "";
  return name.empty() ? Value::boolean(false) : context.symbols.intern(name);
}

void define_arities(LibraryBuilder& library) {
  library.define(
      "procedure-arity", "How many arguments a procedure takes, or a list of the choices.",
      [](Context& context, Procedure procedure) { return arity_of(context, procedure); });
  library.define("procedure-arity-includes?", "Whether a procedure takes so many arguments.",
                 [](Procedure procedure, Natural count) {
                   return accepts_arguments(procedure, count.count());
                 });
  library.define("arity-at-least make-arity-at-least", "Stands for so many arguments or more.",
                 [](Context& context, Natural least) {
                   return make_structure(context.heap, arity_at_least_type, {least});
                 });
  library.define("arity-at-least?", "Whether a value is such an arity.",
                 [](Value value) { return OpenArity::accepts(value); });
  library.define("arity-at-least-value", "Its least number of arguments.",
                 [](OpenArity arity) { return structure_fields(arity)[0]; });
}

void define_arity_relations(LibraryBuilder& library) {
  library.define("procedure-arity?", "Whether a value is an arity.",
                 [](Context& context, Value value) { return AnyArity::accepts(context, value); });
  library.define("normalize-arity", "An arity as `procedure-arity` would give it.",
                 [](Context& context, AnyArity arity) { return arity_of(context, arity); });
  library.define("normalized-arity?", "Whether a value is an arity in that form.",
                 [](Context& context, Value value) {
                   return AnyArity::accepts(context, value) &&
                          equal(context, value, arity_of(context, value));
                 });
  library.define("arity=?", "Whether two arities allow the same numbers of arguments.",
                 [](Context& context, AnyArity left, AnyArity right) {
                   return counts_of(context, left) == counts_of(context, right);
                 });
  library.define("arity-includes?", "Whether the first arity allows all that the second does.",
                 [](Context& context, AnyArity whole, AnyArity part) {
                   return (counts_of(context, part) & ~counts_of(context, whole)).none();
                 });
}

void define_value_tests(LibraryBuilder& library) {
  library.define("xor", "The one argument that is not `#f`, if just one is not; or `#f`.",
                 [](Value left, Value right) {
                   return left.is_false() ? right : right.is_false() ? left : Value::boolean(false);
                 });
  library.define("promise?", "Whether a value is a promise.",
                 [](Value value) { return has_kind(value, Kind::Promise); });
  library.define("promise-forced?", "Whether a promise has its value.",
                 [](const Call& call, Value promise) {
                   if (!has_kind(promise, Kind::Promise)) call.reject(0, "promise?");
                   return is_forced(call.context, promise);
                 });
  library.define("immutable?", "Whether a value is an immutable table.",
                 [](const Call& call, Value value) {
                   if (is_text(value) || is_bytes(value) || Vector::accepts(value) ||
                       has_kind(value, Kind::Box)) {
                     call.fail("Pupil lacks immutable strings, vectors and boxes");
                   }
                   return is_table(value) && !Table(value).kind().is_mutable;
                 });
  library.define("object-name",
                 "The name of a procedure or a structure, a pattern's source, or `#f`.",
                 [](Context& context, Value value) { return name_of_object(context, value); });
  library.define("sleep", "Returns at once, since a program's work is counted in fuel.",
                 [](std::optional<NonNegative>) {});
  library.define("collect-garbage", "Does nothing: memory is reclaimed when it is needed.",
                 [](std::optional<Symbol>) {});
}

}  // namespace

void define_racket_procedures(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Procedures and other values");
  library.define_higher_order(
      "curryr", "Like `curry`, but later arguments go before earlier ones.",
      [](Activation& frame, Procedure procedure, Rest<Value> given) {
        return curry_right(frame,
                           ProperList(make_pair(frame.context.heap, procedure, Value::null())),
                           given, true);
      });
  library.define_higher_order(
      "%curried-right", "Adds arguments in front, and calls the procedure if it has enough.",
      [](Activation& frame, ProperList parts, Value /*shown_as*/, Rest<Value> more) {
        return curry_right(frame, parts, more, false);
      });
  define_junction<visitor::Every, total::yes, "%conjoined">(
      library, "conjoin", "Makes a procedure that joins the results of these with `and`.");
  define_junction<visitor::Any, total::no, "%disjoined">(
      library, "disjoin", "Makes a procedure that joins the results of these with `or`.");
  define_arities(library);
  define_arity_relations(library);
  define_value_tests(library);
}

}  // namespace pupil
