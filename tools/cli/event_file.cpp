#include "tools/cli/event_file.h"

#include "compiler/reader/read_file.h"
#include "compiler/source/disk_files.h"
#include "compiler/worlds/playing.h"
#include "runtime/builtins/teachpacks/worlds/events.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

Value event_in(Context& context, const Syntax& form) {
  worlds::check_event(form);
  std::vector<Value> parts;
  for (const Syntax* part : form.items().subspan(1)) {
    if (part->kind == Syntax::Kind::Integer) {
      parts.push_back(Value::fixnum(part->integer));
    } else if (part->kind == Syntax::Kind::Text) {
      parts.push_back(make_text(context.heap, part->text()));
    } else {
      throw Diagnostic{"needed an integer, or a string in quotes", part->position};
    }
  }
  try {
    return teachpack::make_event(context, form[0].name->text, parts);
  } catch (const Error& error) {
    throw Diagnostic{error.message, form.position};
  }
}

}  // namespace

void queue_events(Context& context, const std::string& path) {
  Compilation compilation({});
  compilation.module.language = standard_language;
  const SourceForms file = read_snippet(compilation, path, read_whole_file(path));
  try {
    for (const Diagnostic& problem : compilation.diagnostics) {
      if (problem.severity == Diagnostic::Severity::Error) throw Diagnostic(problem);
    }
    ListBuilder events(context.heap);
    for (const Syntax* form : file.forms) events.add(event_in(context, *form));
    context.state.events = events.finish();
  } catch (const Diagnostic& problem) {
    throw InputError(path + ":" + std::to_string(problem.position.line) + ":" +
                     std::to_string(problem.position.column) + ": " + problem.message +
                     (problem.note.empty() ? "" : ", " + problem.note));
  }
}

}  // namespace pupil
