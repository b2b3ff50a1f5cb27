#include "vm/checks/trial.h"

namespace pupil {

std::size_t Trial::start(const AssertionForm& form, std::size_t operand_count) {
  form_ = &form;
  failed_.reset();
  values_.resize(0);
  for (std::size_t i = 0; i < operand_count; ++i) values_.add(Value::undefined());
  return form.is_chain() ? operand_count - 1 : 1;
}

Finding Trial::judge(std::size_t test, bool reversed) {
  pair_ = {reversed ? test + 1 : test, reversed ? test : test + 1};
  culprit_.reset();
  Finding finding;
  try {
    if (reversed) value_of(test);  // They are evaluated from left to right all the same.
    finding.mismatch = form_->judge(*this);
  } catch (Error& error) {
    finding.error = std::move(error);
    finding.is_misuse = culprit_ != pair_[0];
  }
  finding.operand = culprit_.value_or(pair_[0]);
  return finding;
}

Value Trial::operand(std::size_t index) { return value_of(index < 2 ? pair_[index] : index); }

std::optional<Error> Trial::error_of(std::size_t index) {
  try {
    operand(index);
    return std::nullopt;
  } catch (const Error& error) {
    if (!may_be_expected(error) || admits_gap(error.message)) throw;
    culprit_.reset();
    return error;
  }
}

Value Trial::apply(Value function, Value argument) {
  Outcome outcome = machine_.call(function, {&argument, 1});
  if (!outcome.error) return outcome.value;
  culprit_ = pair_[0];
  throw std::move(*outcome.error);
}

Value Trial::value_of(std::size_t operand) {
  if (values_[operand] != Value::undefined()) return values_[operand];
  if (!failed_ || failed_->first != operand) {
    Outcome outcome = evaluate(operand);
    if (!outcome.error) return values_[operand] = outcome.value;
    failed_.emplace(operand, std::move(*outcome.error));
  }
  culprit_ = operand;
  throw failed_->second;
}

}  // namespace pupil
