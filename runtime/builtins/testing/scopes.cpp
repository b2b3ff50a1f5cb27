#include "runtime/builtins/testing/scopes.h"

#include <algorithm>

#include "runtime/print/printer.h"
#include "runtime/unicode.h"

namespace pupil::testing {
namespace {

Value key_of(Scope scope) { return Value::fixnum(static_cast<std::int64_t>(scope)); }

// Innermost first.
std::vector<Value> all_scopes(Context& context, Scope scope) {
  std::vector<Value> values;
  for (Extent extent = current_extent(context); extent; extent = extent.outer()) {
    context.charge(1);
    if (extent.role() == Extent::Role::Binding && extent.first() == key_of(scope)) {
      values.push_back(*payload_of(extent.second()));
    }
  }
  return values;
}

// As in Racket, the innermost suite comes first.
std::string title_of_test(Context& context) {
  std::string title;
  for (const Value suite : all_scopes(context, Scope::Suite)) {
    if (!suite.is_false()) title += displayed(context, suite) + " > ";
  }
  const Value test = innermost(context, Scope::Test).value_or(Value::boolean(false));
  if (!test.is_false() && !test.is_symbol()) return title + displayed(context, test) + '\n';
  return title.empty() ? "" : title + "Unnamed test\n";
}

std::vector<Detail> details_of_scopes(Context& context) {
  std::vector<Detail> details;
  const std::vector<Value> lists = all_scopes(context, Scope::Info);
  for (auto list = lists.rbegin(); list != lists.rend(); ++list) {
    for (Value rest = *list; rest.is_pair(); rest = rest.cdr()) {
      if (!is_instance(rest.car(), info_type)) continue;
      const Value value = structure_fields(rest.car())[1];
      std::string label = displayed(context, structure_fields(rest.car())[0]);
      std::string text = is_instance(value, string_info_type)
                             ? displayed(context, structure_fields(value)[0])
                             : show(context, value);
      context.charge(1 + label.size() + text.size());
      details.push_back({std::move(label), std::move(text)});
    }
  }
  return details;
}

}  // namespace

void enter_scope(Context& context, Scope scope, Value value) {
  bind_parameter(context, key_of(scope), value);
}

std::optional<Value> innermost(Context& context, Scope scope) {
  return parameter_value(context, key_of(scope));
}

std::string displayed(const Context& context, Value value) {
  RichText text;
  print_bounded(context, value, {PrintMode::Display}, text);
  return text.text;
}

std::string current_location(const Context& context) {
  Error place("");
  context.locate(place);
  return place.file + ':' + std::to_string(place.position.line) + ':' +
         std::to_string(place.position.column);
}

std::string write_report(Context& context, std::string_view heading, std::vector<Detail> details,
                         std::string_view remark) {
  std::vector<Detail> shown = details_of_scopes(context);
  const auto has = [&](std::string_view label) {
    return std::any_of(shown.begin(), shown.end(),
                       [&](const Detail& detail) { return detail.label == label; });
  };
  for (Detail& detail : details) {
    if (!has(detail.label)) shown.push_back(std::move(detail));
  }
  if (has("actual"))
    std::erase_if(shown, [](const Detail& each) { return each.label == "params"; });

  std::size_t width = std::string_view("exception").size();
  for (const Detail& detail : shown) width = std::max(width, detail.label.size());
  context.charge(shown.size() * width);
  constexpr std::string_view rule = "--------------------\n";
  std::string report = std::string(rule) + title_of_test(context) + std::string(heading) + '\n';
  for (const Detail& detail : shown) {
    report += detail.label + ':' + std::string(width + 2 - detail.label.size(), ' ');
    report += detail.text + '\n';
  }
  if (!remark.empty()) report.append("\n").append(remark) += '\n';
  context.charge(report.size());
  return report.append(rule);
}

// A test within another has no part in the tally of `run-tests`.
void conclude_test(Context& context, RunField result, const std::string& report) {
  if (result != Successes) ++context.state.checks_failed;
  const std::optional<Value> run = innermost(context, Scope::Run);
  if (run && !innermost(context, Scope::Test)) {
    Value& count = payload_of(*run)[result];
    context.heap.store(count, Value::fixnum(count.as_fixnum() + 1));
  }
  if (report.empty() || (run && !payload_of(*run)[IsQuiet].is_false())) return;
  context.write_notice(report);
}

void pass_check(Context& context) {
  ++context.state.checks_passed;
  conclude_test(context, Successes);
}

void fail_check(Context& context, std::vector<Detail> details, std::string_view remark) {
  std::string report = write_report(context, "FAILURE", std::move(details), remark);
  if (innermost(context, Scope::Test) || innermost(context, Scope::Marking)) {
    throw_exception(check_failure, std::move(report));
  }
  conclude_test(context, Failures, report);
}

}  // namespace pupil::testing
