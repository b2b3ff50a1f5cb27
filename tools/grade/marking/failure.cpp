#include "tools/grade/marking/failure.h"

#include "runtime/language/gaps.h"
#include "runtime/limits.h"

namespace pupil {

std::string Failure::message() const {
  std::string text;
  if (expression != nullptr) text = expression->text;
  if (!inputs.text.empty()) text += (text.empty() ? "with " : " with ") + inputs.text;
  if (!text.empty()) text += ": ";
  if (blames_reference) text += "the reference solution failed: ";
  text += reason;
  if (error && admits_gap(error->note)) text += " (" + error->note + ")";
  return bounded(std::move(text));
}

Verdict fail(Status status, std::string reason, const SuiteExpression* expression) {
  auto failure = std::make_unique<Failure>();
  failure->status = status;
  failure->reason = std::move(reason);
  failure->expression = expression;
  return failure;
}

Verdict fail(Mismatch mismatch, const SuiteExpression& expression) {
  Verdict failure = fail(Status::Fail, mismatch.message.text, &expression);
  failure->mismatch = std::move(mismatch);
  return failure;
}

Verdict fail_function(std::string_view function, Status status, std::string reason) {
  Verdict failure = fail(status, std::move(reason));
  failure->function = function;
  return failure;
}

Verdict fail_missing(std::string_view name) {
  return fail(Status::Missing, std::string(name) + " is not defined in the submission");
}

Verdict fail_broken(const Program& program, std::string_view name) {
  std::string_view why = "its definition has an error";
  for (const Global& global : program.globals) {
    if (global.broken && global.note.size > 0 && program.text(global.name) == name) {
      why = program.text(global.note);
    }
  }
  return fail(Status::Error, std::string(name) + " cannot be used, because " + std::string(why));
}

std::string bounded(std::string text) {
  constexpr std::string_view ellipsis = "…";
  if (text.size() <= limits::test_message) return text;
  std::size_t size = limits::test_message - ellipsis.size();
  while ((static_cast<unsigned char>(text[size]) & 0xC0) == 0x80) --size;
  text.resize(size);
  return text += ellipsis;
}

}  // namespace pupil
