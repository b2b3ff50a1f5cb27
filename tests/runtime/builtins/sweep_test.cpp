// Calls every built-in with awkward arguments. Bytecode files can make any such call.
#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "runtime/builtins/library.h"
#include "runtime/builtins/shared/list_operations.h"
#include "runtime/numbers/arithmetic.h"
#include "runtime/numbers/integers.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"
#include "vm/machine.h"

namespace pupil {
namespace {

constexpr std::int64_t large = 3'000;

Value named(std::string_view name) {
  return Library::instance().get(Vocabulary::Scheme, name).value();
}

std::vector<Value> awkward_numbers(Context& context) {
  const Value big = shift(context, Value::fixnum(3), 70);
  const Value huge = shift(context, Value::fixnum(7), 8 * large);
  std::vector<Value> values = {big, huge, negate(context, big), Value::small_fraction(-1, 2),
                               divide(context, huge, Value::fixnum(3))};
  for (const std::int64_t n : std::array<std::int64_t, 9>{0, 1, 2, -1, 100, large, 1'000'000'000,
                                                          Value::max_fixnum, Value::min_fixnum}) {
    values.push_back(Value::fixnum(n));
  }
  for (const double x : std::array<double, 6>{-0.0, 2.0, 0.5, 1e300, -HUGE_VAL, std::nan("")}) {
    values.push_back(make_float(context.heap, x));
  }
  return values;
}

std::vector<Value> awkward_lists(Context& context, Value text) {
  Heap& heap = context.heap;
  const Value one = Value::fixnum(1);
  const Value ring = make_pair(heap, one, one);
  ring.cdr() = ring;
  const Value knot = make_pair(heap, one, Value::null());
  knot.car() = knot;
  Value shared = one;
  for (int i = 0; i < 60; ++i) shared = make_list(heap, std::array{shared, shared});
  const auto copies = [&](Value element, std::size_t count) {
    return make_list(heap, std::vector(count, element));
  };
  return {Value::null(),
          copies(one, 3),
          copies(copies(one, 3), 4),
          copies(text, 100),
          copies(Value::character('a'), large),
          make_range(context, one, Value::fixnum(large), one),
          make_pair(heap, one, one),
          make_pair(heap, one, make_object(heap, Kind::Promise, {Value::boolean(true), ring})),
          ring,
          knot,
          shared};
}

std::vector<Value> awkward_values(Machine& machine) {
  Heap& heap = machine.heap;
  const Value text = make_text(heap, std::string(large, '1'));
  std::vector<Value> values = {make_text(heap, std::string_view()),
                               make_text(heap, std::string_view("1")),
                               make_text(heap, std::string_view("~a λ ~")),
                               text,
                               Value::character(U'λ'),
                               machine.symbols.intern("name"),
                               Value::boolean(true),
                               Value::boolean(false),
                               Value::void_value(),
                               Value::undefined(),
                               make_object(heap, Kind::Vector, {}),
                               make_object(heap, Kind::Vector, std::vector(large, text)),
                               make_object(heap, Kind::Box, {text}),
                               make_object(heap, Kind::Values, {text, text}),
                               make_picture(heap, image::Picture()),
                               named("list"),
                               named("eq?"),
                               named("identity"),
                               named("map")};
  for (const auto& more : {awkward_numbers(machine), awkward_lists(machine, text)}) {
    values.insert(values.end(), more.begin(), more.end());
  }
  return values;
}

// The argument that a message complains of.
std::optional<std::size_t> rejected_argument(const Error& error, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) {
    if (error.message.find("for the " + ordinal(i) + " argument") != std::string::npos) return i;
  }
  return std::nullopt;
}

// An argument that is rejected is drawn again and the others are kept, so calls get past the
// checks.
void sweep(Machine& machine, const Builtin& builtin) {
  constexpr std::uint64_t fuel = 20'000;
  // The loop that calls `%reverse` has paid for each element already.
  const std::size_t bytes_per_unit = builtin.name == "%reverse" ? 1024 : 128;
  constexpr std::size_t free_bytes = 2'048;
  std::mt19937 random(hash_name(builtin.name));
  Roots values(machine.heap);
  for (const Value value : awkward_values(machine)) values.add(value);

  std::vector<std::size_t> chosen;
  std::optional<std::size_t> rejected;
  for (int trial = 0; trial < (builtin.arity.most == 0 ? 1 : 120); ++trial) {
    if (rejected) {
      chosen[*rejected] = random() % values.size();
    } else {
      chosen.resize(std::min<std::size_t>(builtin.arity.most, builtin.arity.least + random() % 3));
      for (std::size_t& index : chosen) index = random() % values.size();
    }
    std::vector<Value> arguments;
    for (const std::size_t index : chosen) arguments.push_back(values[index]);

    machine.set_fuel(fuel);
    const std::size_t before = machine.heap.bytes_allocated();
    const Outcome outcome = machine.call(builtin.value(), arguments);
    ASSERT_LE(machine.heap.bytes_allocated() - before,
              free_bytes + bytes_per_unit * machine.fuel_used())
        << builtin.name << " on values " << ::testing::PrintToString(chosen);
    const std::string shown = outcome.error ? outcome.error->message : show(machine, outcome.value);
    ASSERT_LE(shown.size(), 4 * limits::shown_value) << builtin.name;
    rejected = outcome.error ? rejected_argument(*outcome.error, chosen.size()) : std::nullopt;
  }
}

TEST(EveryBuiltin, EndsAndPaysForWhatItMakes) {
  Machine machine;
  machine.heap.set_limit(limits::test_memory);
  for (const Builtin& builtin : Library::instance().all()) {
    if (builtin.index != builtin.primary) continue;
    machine.reset();
    machine.set_fuel(limits::unlimited);
    machine.language =
        builtin.vocabulary == Vocabulary::Csc104 ? Language::Csc104 : Language::Scheme;
    sweep(machine, builtin);
  }
}

TEST(FoldingBigNumbers, LeavesOnlyTheResultInTheHeap) {
  Machine machine;
  std::vector<Value> factors;
  for (std::int64_t n = 1; n <= 5'000; ++n) factors.push_back(Value::fixnum(n));
  for (const char* name : {"*", "/", "lcm"}) {
    const std::size_t before = machine.heap.bytes_allocated();
    const Outcome outcome = machine.call(named(name), factors);
    ASSERT_FALSE(outcome.error);
    EXPECT_LT(machine.heap.bytes_allocated() - before,
              4 * sizeof(Value) * limb_count(outcome.value));
  }
}

}  // namespace
}  // namespace pupil
