#include "tools/grade/doubts/call_chain.h"

#include <algorithm>
#include <cmath>

#include "compiler/analysis/walk.h"
#include "runtime/builtins/library.h"
#include "runtime/numbers/number.h"
#include "runtime/values/objects.h"
#include "runtime/values/parts.h"

namespace pupil {
namespace {

// A test may reach its input through a wrapper or two.
constexpr std::size_t outermost_calls = 3;
constexpr std::size_t sampled_calls = 16;
constexpr std::size_t longest_cycle = 256;
// Data may be circular. Beyond this size it is simply large.
constexpr double largest_measure = 200'000;

class CallRecorder {
 public:
  explicit CallRecorder(Compilation& compilation)
      : compilation_(compilation),
        build_(compilation.build),
        chain_(build_.global("(chain)")),
        returns_(build_.global("(returns)")) {}

  ChainGlobals rewrite_program() {
    std::vector<core::Form>& forms = compilation_.module.forms;
    for (const core::Form& form : forms) {
      for (core::Lambda* function : form.functions) {
        rewrite_within(form.kind == FormKind::Function ? *function : *function->body);
      }
    }
    const Syntax& nowhere = *compilation_.arena.make<Syntax>();
    build_.add_definition(nowhere, chain_, build_.null(nowhere));
    build_.add_definition(nowhere, returns_, build_.integer(nowhere, 0));
    std::rotate(forms.begin(), forms.end() - 2, forms.end());
    return {chain_->index, returns_->index};
  }

 private:
  // Recursion here is bounded by limits::expression_depth.
  void rewrite_within(core::Expression& expression) {
    core::for_each_child(expression, [&](core::Expression* child) { rewrite_within(*child); });
    if (auto* function = expression.as<core::Lambda>()) function->body = recorded(*function);
  }

  // (let ([outer chain])
  //   (set! chain (cons (list NUMBER parameter ...) outer))
  //   (let ([result BODY]) (set! chain outer) (set! returns (+ returns 1)) result))
  core::Expression* recorded(const core::Lambda& function) {
    const Syntax& at = *function.source;
    const auto call = [&](std::string_view name, core::Expression* left, core::Expression* right) {
      return build_.call(at, Library::instance().get(Vocabulary::Scheme, name), {left, right});
    };
    const auto assign = [&](core::Global* global, core::Expression* value) {
      auto* node = build_.make<core::SetGlobal>(at);
      node->global = global;
      node->value = value;
      return node;
    };
    core::Expression* record = build_.null(at);
    for (core::Variable* parameter : function.parameters) {
      record = call("cons", build_.reference(at, parameter), record);
    }
    record = call("cons", build_.integer(at, ++function_count_), record);
    core::Variable* outer = build_.variable("outer");
    core::Variable* result = build_.variable("result");
    core::Expression* leave = build_.sequence(
        at, {assign(chain_, build_.reference(at, outer)),
             assign(returns_, call("+", build_.reference(at, returns_), build_.integer(at, 1))),
             build_.reference(at, result)});
    return build_.let(
        at, {{outer, build_.reference(at, chain_)}},
        build_.sequence(at, {assign(chain_, call("cons", record, build_.reference(at, outer))),
                             build_.let(at, {{result, function.body}}, leave)}));
  }

  Compilation& compilation_;
  core::Builder& build_;
  core::Global* chain_;
  core::Global* returns_;
  std::int64_t function_count_ = 0;
};

// A number's value, or else how many parts the value has.
double measure(Parts& finder, Value whole) {
  if (is_number(whole)) return to_double(whole);
  double size = 0;
  for (std::vector<Value> waiting = {whole}; !waiting.empty() && size < largest_measure;) {
    const Value value = waiting.back();
    waiting.pop_back();
    const std::span<const Value> parts = finder.of(value);
    size += is_text(value) ? static_cast<double>(text_of(value).size()) : parts.empty() ? 0 : 1;
    if (!value.is_pair()) size += static_cast<double>(parts.size());
    waiting.insert(waiting.end(), parts.begin(), parts.end());
  }
  return size;
}

double largest_argument(Parts& finder, std::span<const Value> calls) {
  double largest = 0;
  for (const Value call : calls) {
    for (Value rest = call.cdr(); rest.is_pair(); rest = rest.cdr()) {
      largest = std::max(largest, std::abs(measure(finder, rest.car())));
    }
  }
  return largest;
}

bool is_same_call(Value left, Value right) {
  for (; left.is_pair() && right.is_pair(); left = left.cdr(), right = right.cdr()) {
    if (left.car() != right.car()) return false;
  }
  return true;
}

// Of calls of one function. Without arguments, its state lies elsewhere.
bool has_repeat(std::span<const Value> calls) {
  const auto is_first = [&](Value call) { return is_same_call(call, calls[0]); };
  const std::span<const Value> near = calls.subspan(1, std::min(calls.size() - 1, longest_cycle));
  return calls[0].cdr().is_pair() && std::any_of(near.begin(), near.end(), is_first);
}

// Looks at a few neighbouring calls, which show an argument that wavers, and at a few distant ones,
// which show one that starts again.
bool is_steady(Parts& finder, std::span<const Value> calls) {
  std::vector<Value> arguments;
  const std::size_t stride = std::max<std::size_t>(1, calls.size() / sampled_calls);
  for (std::size_t index = 0; index < calls.size(); index += index < 4 ? 1 : stride) {
    arguments.push_back(calls[index].cdr());
  }
  std::vector<double> sizes;
  while (arguments[0].is_pair()) {
    sizes.clear();
    for (Value& rest : arguments) {
      sizes.push_back(measure(finder, rest.car()));
      rest = rest.cdr();
    }
    if (!std::is_sorted(sizes.begin(), sizes.end()) &&
        !std::is_sorted(sizes.rbegin(), sizes.rend())) {
      return false;
    }
  }
  return true;
}

}  // namespace

ChainGlobals record_calls(Compilation& compilation) {
  return CallRecorder(compilation).rewrite_program();
}

void forget_calls(Machine& machine, const Unit& unit, ChainGlobals globals) {
  machine.global(unit, globals.chain) = Value::null();
  machine.global(unit, globals.returns) = Value::fixnum(0);
}

CallChain read_chain(Machine& machine, const Unit& unit, ChainGlobals globals) {
  std::vector<Value> calls;
  for (Value rest = machine.global(unit, globals.chain); rest.is_pair(); rest = rest.cdr()) {
    calls.push_back(rest.car());
  }
  CallChain chain;
  chain.length = calls.size();
  chain.has_returns = machine.global(unit, globals.returns) != Value::fixnum(0);
  if (calls.empty()) return chain;
  machine.set_fuel(limits::unlimited);
  Parts finder(machine, machine);
  const std::size_t few = std::min(calls.size(), outermost_calls);
  chain.input_size = largest_argument(finder, std::span(calls).last(few));
  chain.latest_size = largest_argument(finder, std::span(calls).first(1));
  const Value function = calls[calls.size() / 2].car();
  std::erase_if(calls, [&](Value call) { return call.car() != function; });
  chain.repeats = has_repeat(calls);
  chain.is_steady = is_steady(finder, calls);
  return chain;
}

}  // namespace pupil
