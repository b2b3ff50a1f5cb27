#include "tools/design/coverage.h"

#include <algorithm>
#include <set>
#include <tuple>

#include "compiler/compile.h"
#include "compiler/coverage/probes.h"
#include "runtime/language/gaps.h"
#include "vm/runner.h"

namespace pupil {
namespace {

// After this many forms have run out of fuel, the rest are left out.
constexpr std::size_t most_exhausted = 4;

class CoverageRun final : FormRunner {
 public:
  CoverageRun(Machine& machine, const Unit& unit, std::span<const Region> regions,
              std::uint64_t fuel, Coverage& coverage)
      : FormRunner(machine, unit),
        machine_(machine),
        regions_(regions),
        fuel_(fuel),
        coverage_(coverage),
        by_definition_(program_.globals.size()) {}

  // Whether each region counts as reached.
  std::vector<bool> run() {
    machine_.language = program_.language;
    run_forms();
    run_assertions();
    take_probes(tested_);
    coverage_.has_assertions = coverage_.has_assertions || !assertions_.empty();

    std::vector<bool> reached(regions_.size());
    while (!tested_.empty()) {
      const std::size_t region = tested_.back();
      tested_.pop_back();
      if (reached[region]) continue;
      reached[region] = true;
      for (const std::uint32_t global : regions_[region].globals) {
        const std::vector<std::size_t> more = std::exchange(by_definition_[global], {});
        tested_.insert(tested_.end(), more.begin(), more.end());
      }
    }
    return reached;
  }

 private:
  void run_immediate(const Form& form) override {
    const auto checks = [&] { return machine_.state.checks_passed + machine_.state.checks_failed; };
    const std::uint64_t before = checks();
    machine_.set_fuel(fuel_);
    account(machine_.run_form(unit_, form));
    if (form.kind == FormKind::Function) return;

    const bool is_test = form.kind == FormKind::Check || checks() != before;
    coverage_.has_assertions = coverage_.has_assertions || is_test;
    std::vector<std::size_t> printed;
    take_probes(is_test ? tested_ : form.global ? by_definition_[*form.global] : printed);
  }

  Outcome call(Value function) override {
    machine_.set_fuel(fuel_);
    Outcome outcome = account(machine_.call(function));
    machine_.set_fuel(fuel_);
    return outcome;
  }

  void record_failure(FailedAssertion /*failure*/) override {}

  Outcome account(Outcome outcome) {
    if (!outcome.error) return outcome;
    const Error& error = *outcome.error;
    if (coverage_.gap.empty() && admits_gap(error.message + error.note))
      coverage_.gap = error.message + " " + error.note;
    if (error.kind == ErrorKind::Interrupted ||
        (error.is_limit() && ++exhausted_ == most_exhausted)) {
      has_seen_enough_ = true;
    }
    return outcome;
  }

  void take_probes(std::vector<std::size_t>& reached) {
    for (std::size_t region = 0; region < regions_.size(); ++region) {
      Value& probe = machine_.global(unit_, regions_[region].probe);
      if (probe != Value::boolean(true)) continue;
      reached.push_back(region);
      probe = Value::boolean(false);
    }
  }

  Machine& machine_;
  std::span<const Region> regions_;
  std::uint64_t fuel_;
  Coverage& coverage_;
  std::size_t exhausted_ = 0;
  std::vector<std::size_t> tested_;
  std::vector<std::vector<std::size_t>>
      by_definition_;  // the regions that made each global's value
};

auto extent_of(const Syntax& place) {
  return std::tuple(place.position.file, place.begin, place.end);
}

std::vector<Coverage::Unreached> find_unreached(std::span<const core::Form> forms,
                                                std::span<const Region> regions,
                                                const std::vector<bool>& reached) {
  std::set<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>> covered;
  for (std::size_t i = 0; i < regions.size(); ++i) {
    for (const Syntax* place : regions[i].places) {
      if (reached[i]) covered.insert(extent_of(*place));
    }
  }
  std::vector<Coverage::Unreached> all;
  for (std::size_t i = 0; i < regions.size(); ++i) {
    const core::Form& form = forms[regions[i].form];
    // Working out a constant is no function's code.
    const bool is_outermost = i == 0 || regions[i - 1].form != regions[i].form;
    if (form.global == nullptr || form.in_submodule ||
        (is_outermost && form.kind != FormKind::Function))
      continue;
    for (const Syntax* place : regions[i].places) {
      if (covered.contains(extent_of(*place)) || extent_of(*place) == extent_of(*form.source))
        continue;
      all.push_back({std::string(form.global->name), place->position, place->begin, place->end});
    }
  }

  std::sort(all.begin(), all.end(), [](const auto& left, const auto& right) {
    return std::tuple(left.position.file, left.begin, right.end) <
           std::tuple(right.position.file, right.begin, left.end);
  });
  const auto holds = [](const auto& outer, const auto& inner) {
    return outer.position.file == inner.position.file && inner.begin < outer.end;
  };
  all.erase(std::unique(all.begin(), all.end(), holds), all.end());
  return all;
}

}  // namespace

std::string Coverage::excerpt(const Unreached& expression) const {
  constexpr std::size_t longest = 60;
  const std::string_view text = std::string_view(sources[expression.position.file].text)
                                    .substr(expression.begin, expression.end - expression.begin);
  std::size_t size = std::min({text.find('\n'), text.size(), longest});
  while (size < text.size() && (text[size] & 0xC0) == 0x80) --size;
  return std::string(text.substr(0, size)) + (size < text.size() ? " …" : "");
}

Coverage measure_coverage(Machine& machine, std::string name, std::string bytes,
                          CompileOptions options, std::uint64_t fuel) {
  Compilation compilation(std::move(options));
  lower_file(compilation, std::move(name), std::move(bytes));
  const std::vector<Region> regions = add_probes(compilation);
  const std::vector<core::Form> forms = compilation.module.forms;
  const Program program = generate_program(compilation);

  Coverage coverage;
  for (const Diagnostic& problem : compilation.diagnostics) {
    if (coverage.gap.empty() && admits_gap(problem.message)) coverage.gap = problem.message;
  }
  machine.set_fuel(fuel);
  const std::vector<bool> reached =
      CoverageRun(machine, machine.load(program), regions, fuel, coverage).run();
  machine.reset();
  coverage.unreached = find_unreached(forms, regions, reached);
  coverage.sources = std::move(compilation.sources);
  return coverage;
}

}  // namespace pupil
