#include "tools/grade/marking/problems.h"

#include <algorithm>

#include "compiler/source/decode.h"
#include "compiler/source/disk_files.h"
#include "compiler/source/render.h"
#include "tools/grade/marking/failure.h"
#include "tools/grade/marking/several_files.h"
#include "tools/grade/marking/shown.h"

namespace pupil {
namespace {

std::string with_note(const std::string& message, const std::string& note) {
  return note.empty() ? message : message + " (" + note + ")";
}

}  // namespace

void list_files(const Assignment& assignment, const std::deque<Source>& sources,
                SubmissionResult& result) {
  ShownMaker shown;
  for (const Source& source : sources) {
    const std::string name = folder_of(result.file) + source.name;
    const bool is_suites = name != result.file && assignment.support_file(source.name) != nullptr;
    const auto has_name = [&](const ListedFile& file) { return file.name == name; };
    if (is_suites || source.name == SeveralFiles::main_name || source.name.starts_with('<') ||
        std::any_of(result.listed.begin(), result.listed.end(), has_name)) {
      continue;
    }
    result.listed.push_back({name, shown.make(source)});
  }
}

void list_refused_file(const std::string& bytes, SubmissionResult& result) {
  try {
    if (result.listed.empty())
      result.listed.push_back({result.file, ShownMaker().make(decode_source(result.file, bytes))});
  } catch (const InputError&) {
    // Its problem says what it is instead.
  }
}

Problem general_problem(std::string message, const SubmissionResult& result) {
  return {bounded(std::move(message)), result.file, 0, 0, ""};
}

std::string_view ProblemWriter::file_at(Position position) const {
  if (position.file < compiled_.sources.size()) return compiled_.sources[position.file].name;
  return compiled_.program.text(compiled_.program.files[position.file]);
}

Problem ProblemWriter::at(std::string message, std::string_view file, Position position) const {
  Problem problem = general_problem(std::move(message), result_);
  const Program& program = compiled_.program;
  const auto found = std::find_if(program.files.begin(), program.files.end(),
                                  [&](StringRef name) { return program.text(name) == file; });
  if (found == program.files.end()) return problem;
  problem.file = folder_of(result_.file) + std::string(file);
  problem.line = position.line;
  problem.column = position.column;
  const auto index = static_cast<std::size_t>(found - program.files.begin());
  if (quotes_lines_ && index < compiled_.sources.size()) {
    problem.source = source_line(compiled_.sources[index], position).text;
  }
  return problem;
}

Problem ProblemWriter::at_definition(std::string_view name) const {
  const Program& program = compiled_.program;
  const auto found =
      std::find_if(program.forms.rbegin(), program.forms.rend(), [&](const Form& form) {
        return form.global && program.globals[*form.global].exported &&
               program.text(program.globals[*form.global].name) == name;
      });
  return found == program.forms.rend() ? Problem()
                                       : at("", file_at(found->position), found->position);
}

void ProblemWriter::add(Problem problem) {
  if (result_.problems.size() < limits::reported_problems) {
    result_.problems.push_back(std::move(problem));
  } else if (result_.problems.size() == limits::reported_problems) {
    result_.problems.push_back(general_problem("there are more problems than these", result_));
  }
}

void ProblemWriter::add_diagnostics() {
  for (const Diagnostic& diagnostic : compiled_.diagnostics) {
    const bool is_warning = diagnostic.severity == Diagnostic::Severity::Warning;
    add(at((is_warning ? "warning: " : "") + with_note(diagnostic.message, diagnostic.note),
           file_at(diagnostic.position), diagnostic.position));
  }
}

void ProblemWriter::add_failures(const Loaded& loaded, Allowance allowance) {
  for (const FailedForm& failure : loaded.failures) {
    if (result_.problems.size() > limits::reported_problems) return;
    const Error& error = failure.error;
    if (error.kind == ErrorKind::Undefined) {
      const FailedForm* cause = loaded.failed_definition(error.name);
      if ((cause != nullptr && cause < &failure) || loaded.is_broken(error.name)) continue;
      const auto is_here = [&](const Diagnostic& told) { return told.position == error.position; };
      if (std::any_of(compiled_.diagnostics.begin(), compiled_.diagnostics.end(), is_here))
        continue;
    }
    // Where a limit is reached is a matter of chance, so the form itself is named.
    const bool has_place = error.position.line != 0 && status_of(error) == Status::Error;
    const Position position = has_place ? error.position : failure.form->position;
    add(at(with_note(describe(error, allowance), error.note),
           has_place ? error.file : file_at(position), position));
  }
}

}  // namespace pupil
