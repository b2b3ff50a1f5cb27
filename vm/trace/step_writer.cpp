#include "vm/trace/step_writer.h"

#include <algorithm>
#include <utility>

#include "runtime/limits.h"

namespace pupil::trace {

void StepWriter::start_step() { findings_.clear(); }

void StepWriter::start_draft() {
  step_.term.text.clear();
  step_.term.pictures.clear();
  step_.next.clear();
  step_.changed.clear();
  step_.joints.clear();
  after_part_ = needs_another_draft_ = false;
  depth_ = 0;
  leave_scope(0);
  bindings_.clear();
  for (Finding& finding : findings_) {
    if (std::exchange(finding.clashed, false)) ++finding.suffix;
  }
}

std::uint32_t StepWriter::start_part() {
  if (after_part_) {
    step_.joints.push_back({offset(), Joint::Kind::Gap});
    step_.term.text += ' ';
    after_part_ = false;
  }
  return offset();
}

void StepWriter::prefix(std::string_view text) {
  start_part();
  if (text.size() > room()) throw TooLarge();
  step_.term.text += text;
}

void StepWriter::word(std::string_view text) {
  prefix(text);
  after_part_ = true;
}

RichText& StepWriter::start_word() {
  word({});
  return step_.term;
}

std::size_t StepWriter::room() const {
  return limits::step_size - std::min<std::size_t>(offset(), limits::step_size);
}

void StepWriter::open(Style style, std::string_view bracket) {
  // A step is a program, so it is no deeper than a program may be.
  if (++depth_ > limits::nesting) throw TooLarge();
  prefix(bracket);
  step_.joints.push_back({offset(), Joint::Kind::Open, style});
}

void StepWriter::open_form(Style style, std::string_view keyword) {
  open(style);
  write_global(keyword);
}

void StepWriter::close(std::string_view bracket) {
  --depth_;
  after_part_ = false;
  word(bracket);
  step_.joints.push_back({offset(), Joint::Kind::Close});
}

Binder StepWriter::declare(std::string_view name, bool fresh) {
  if (findings_.size() == bindings_.size()) findings_.emplace_back();
  std::uint32_t suffix = findings_[bindings_.size()].suffix;
  std::string chosen(name);
  if (suffix == 0 && fresh && innermost(name) != unbound) suffix = 1;
  if (suffix > 0) {
    do {
      chosen = std::string(name) + '_' + std::to_string(suffix++);
    } while (innermost(chosen) != unbound);
  }
  bindings_.push_back({std::move(chosen)});
  return static_cast<Binder>(bindings_.size() - 1);
}

void StepWriter::bring_into_scope(Binder binder) {
  Binding& entering = binding(binder);
  const auto entry = innermost_.try_emplace(entering.name, unbound).first;
  entering.hidden = std::exchange(entry->second, index_of(binder));
  scope_.push_back(binder);
}

void StepWriter::keep_distinct(const std::vector<Binder>& binders) {
  for (const Binder binder : binders) {
    const std::uint32_t hidden = binding(binder).hidden;
    if (hidden == unbound || hidden < index_of(binders.front())) continue;
    findings_[index_of(binder)].clashed = needs_another_draft_ = true;
  }
}

void StepWriter::leave_scope(std::size_t size) {
  for (; scope_.size() > size; scope_.pop_back()) {
    const Binding& leaving = binding(scope_.back());
    innermost_[leaving.name] = leaving.hidden;
  }
}

void StepWriter::write_reference(Binder binder) {
  rename_those_hiding(binding(binder).name, index_of(binder));
  write_binder(binder);
}

void StepWriter::write_global(std::string_view name) {
  rename_those_hiding(name, unbound);
  word(name);
}

void StepWriter::mention(Binder binder) {
  if (is_mentioned(binder)) return;
  findings_[index_of(binder)].mentioned = needs_another_draft_ = true;
}

std::uint32_t StepWriter::innermost(std::string_view name) const {
  if (scope_.empty()) return unbound;
  const auto found = innermost_.find(std::string(name));
  return found == innermost_.end() ? unbound : found->second;
}

void StepWriter::rename_those_hiding(std::string_view name, std::uint32_t target) {
  for (std::uint32_t index = innermost(name); index != target && index != unbound;
       index = bindings_[index].hidden) {
    findings_[index].clashed = needs_another_draft_ = true;
  }
}

}  // namespace pupil::trace
