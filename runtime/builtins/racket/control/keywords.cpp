// Keywords, and calls that have them. Such a call leaves its keyword arguments in Context::keywords
// and calls the function in the usual way, once it has checked that the function will take them.
#include <algorithm>

#include "runtime/builtins/racket/control/control.h"
#include "runtime/builtins/shared/parameters.h"
#include "runtime/builtins/shared/text_operations.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

struct KeywordValue : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a keyword";
  static bool accepts(Value value) { return value.is_keyword(); }
};

std::string_view name_of_keyword(Context& context, Value keyword) {
  const std::string_view name = context.symbols.name(keyword);
  context.charge(name.size() / 4);
  return name;
}

bool takes_keyword(Context& context, Value function, std::string_view name) {
  if (function.is_builtin()) return std::ranges::count(builtin_of(function).keywords, name) > 0;
  if (!function.is_closure()) return false;
  context.charge(routine_of(function).keywords.size() / 16);
  KeywordParameters parameters(routine_of(function).keywords);
  while (const auto parameter = parameters.next()) {
    if (parameter->name == name) return true;
  }
  return false;
}

std::size_t keyword_count(Value function) {
  if (function.is_builtin()) return builtin_of(function).keywords.size();
  return function.is_closure() ? KeywordParameters(routine_of(function).keywords).size() : 0;
}

// `apply` passes its keywords on to the function that it calls.
Request call_with_keywords(Activation& frame, Value function, Value keywords,
                           std::span<const Value> arguments) {
  Context& context = frame.context;
  const bool is_apply =
      function.is_builtin() && builtin_of(function).name == "apply" && !arguments.empty();
  const Value taker = is_apply ? arguments[0] : function;
  for (Value rest = keywords; is_function(taker) && rest.is_pair(); rest = rest.cdr().cdr()) {
    const std::string_view name = name_of_keyword(context, rest.car());
    if (takes_keyword(context, taker, name)) continue;
    const std::string_view who = function_name(taker);
    complain(context, {.kind = Complaint::Kind::UnknownKeyword,
                       .who = std::string(who.empty() ? "#<procedure>" : who),
                       .needed = std::string(name),
                       .count = keyword_count(taker),
                       .is_builtin = taker.is_builtin()});
  }
  context.keywords = keywords;
  const Request request = frame.tail_call(function, {});
  for (const Value argument : arguments) frame.add_argument(argument);
  return request;
}

Request start_keyword_call(Activation& frame, Value shape, Value function,
                           std::span<const Value> values) {
  ListBuilder keywords(frame.context.heap);
  std::vector<Value> positional;
  for (const Value value : values) {
    if (shape.is_pair() && shape.car().is_keyword()) {
      keywords.add(shape.car());
      keywords.add(value);
    } else {
      positional.push_back(value);
    }
    if (shape.is_pair()) shape = shape.cdr();
  }
  return call_with_keywords(frame, function, keywords.finish(), positional);
}

Request start_keyword_apply(Activation& frame, Value function, ProperList names, ProperList values,
                            std::vector<Value> arguments) {
  Context& context = frame.context;
  const std::string_view who = frame.builtin.name;
  if (names.size() != values.size())
    complain(who, "keyword list length does not match value list length");
  ListBuilder keywords(context.heap);
  Value rest = values;
  for (const Value name : names) {
    if (!name.is_keyword()) reject_argument(context, who, "a list of keywords", 1, names.value);
    keywords.add(name);
    keywords.add(std::exchange(rest, rest.cdr()).car());
  }
  const Value list = arguments.back();
  if (!ProperList::accepts(context, list))
    reject_argument(context, who, "a list", 2 + arguments.size(), list);
  arguments.pop_back();
  for (const Value argument : ProperList(list)) arguments.push_back(argument);
  return call_with_keywords(frame, function, keywords.finish(), arguments);
}

}  // namespace

void define_keywords(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Keywords");
  library.define("keyword?", "Whether a value is a keyword, such as `'#:key`.",
                 [](Value value) { return value.is_keyword(); });
  library.define("keyword->string", "A keyword's name.",
                 [](Context& context, KeywordValue keyword) {
                   return make_text(context.heap, name_of_keyword(context, keyword));
                 });
  library.define("string->keyword", "The keyword with a name.", [](Context& context, String name) {
    return Value::keyword(context.symbols.intern(encode_text(context, name)));
  });
  library.define("keyword<?", "Whether the first keyword's name comes before the second's.",
                 [](Context& context, KeywordValue left, KeywordValue right) {
                   return name_of_keyword(context, left) < name_of_keyword(context, right);
                 });
  library.define_higher_order(
      "keyword-apply", "Like `apply`, with a list of keywords and a list of their values first.",
      [](Activation& frame, Procedure function, ProperList names, ProperList values, Value first,
         Rest<Value> others) {
        std::vector<Value> arguments = {first};
        arguments.insert(arguments.end(), others.begin(), others.end());
        return start_keyword_apply(frame, function, names, values, std::move(arguments));
      });
  library.define_higher_order(
      "%keyword-call", "Calls a function. The list has a keyword or #f for each argument.",
      [](Activation& frame, Value shape, Value function, Rest<Value> values) {
        return start_keyword_call(frame, shape, function, values);
      });
}

}  // namespace pupil
