#include "compiler/suite/named_files.h"

#include <algorithm>

#include "compiler/reader/read_file.h"
#include "compiler/source/disk_files.h"
#include "compiler/suite/forms.h"
#include "compiler/suite/test_forms.h"

namespace pupil {
namespace {

bool is_prefixing(std::string_view clause) { return clause == "prefix-in" || clause == "prefix"; }

bool is_selecting(std::string_view clause) {
  return clause == "only-in" || clause == "only" || clause == "rename-in" || clause == "except-in";
}

// The file within the clauses of a `require`, or null.
const Syntax* path_in(const Syntax& spec) {
  if (spec.kind == Syntax::Kind::Text) return &spec;
  const std::string_view clause = head_of(spec);
  if (is_prefixing(clause)) return spec.size == 3 ? path_in(spec[2]) : nullptr;
  return (is_selecting(clause) || clause == "file") && spec.size > 1 ? path_in(spec[1]) : nullptr;
}

bool names_files(const Syntax& form) {
  return form.is_list() &&
         (form.is_headed_by("require") || form.is_headed_by("require/expose") || is_load(form));
}

}  // namespace

bool is_load(const Syntax& form) {
  return form.is_headed_by("load") || form.is_headed_by("include") ||
         form.is_headed_by("load-relative");
}

std::string NamedFiles::File::name() const { return file_name_of(std::string(path->text())); }

NamedFiles::NamedFiles(Compilation& compilation, SyntaxSpan forms, Suite& suite)
    : compilation_(compilation), suite_(suite), scratch_(compilation.options) {
  scratch_.sources.push_back({compilation.sources.front().name, {}, {}});
  for (const Syntax* form : forms) {
    if (!names_files(*form)) continue;
    for (const Syntax* spec : arguments_of(*form)) {
      if (const Syntax* path = path_in(*spec)) add(*path, path == spec);
    }
  }
}

void NamedFiles::add(const Syntax& path, bool is_plain) {
  if (is_students(path.text())) return;
  File& file = files_.emplace_back(File{&path, is_plain});
  try {
    file.forms = read_named_file(scratch_, path, compilation_.module.language).forms;
    file.is_present = true;
    file.has_checks = mentions_checks(compilation_.module.language, file.forms);
  } catch (const Diagnostic&) {
    // If it is no student's file, lowering the suite reports this.
  }
}

bool NamedFiles::is_students(std::string_view path) const {
  const std::string name = file_name_of(std::string(path));
  return (!path.empty() && path == suite_.reference) ||
         std::any_of(suite_.files.begin(), suite_.files.end(),
                     [&](const std::string& file) { return file_name_of(file) == name; });
}

bool NamedFiles::is_candidate(const File& file) const {
  return !is_students(file.path->text()) &&
         std::count(suite_.support.begin(), suite_.support.end(), file.path->text()) == 0;
}

bool NamedFiles::is_required_by_another(const File& file) const {
  const auto names_it = [&](const Syntax* spec) {
    const Syntax* path = path_in(*spec);
    return path != nullptr && file_name_of(std::string(path->text())) == file.name();
  };
  return std::any_of(files_.begin(), files_.end(), [&](const File& other) {
    return std::any_of(other.forms.begin(), other.forms.end(), [&](const Syntax* form) {
      return names_files(*form) &&
             std::any_of(form->items().begin(), form->items().end(), names_it);
    });
  });
}

std::vector<std::string> NamedFiles::find_students_files(const Survey& survey) {
  std::vector<std::string> found;
  for (File& file : files_) {
    if (!is_candidate(file) || std::count(found.begin(), found.end(), file.name()) > 0) continue;
    if (file.is_present && survey) {
      file.handed_in = survey(file.name(), read_named_bytes(scratch_, *file.path));
    }
    if (!file.is_present || file.handed_in == HandedIn::Changed) found.push_back(file.name());
  }
  return found;
}

std::vector<std::string> NamedFiles::find_tested_files(SyntaxSpan forms, SyntaxSpan idle_tests,
                                                       bool imports_nothing) const {
  const auto is_tested = [&](const File& file) {
    std::set<std::string_view> names;
    for (const Syntax* form : file.forms) names.insert(name_defined_by(*form));
    names.erase("");
    add_dependent_names(forms, names);
    const auto calls_it = [&](const Syntax& call) { return names.contains(head_of(call)); };
    return file.is_plain && !file.has_checks && !is_required_by_another(file) &&
           std::any_of(idle_tests.begin(), idle_tests.end(),
                       [&](const Syntax* test) { return find_list(*test, calls_it) != nullptr; });
  };
  const auto chosen_by = [&](const auto& accepts) {
    std::set<std::string> names;
    for (const File& file : files_) {
      if (is_candidate(file) && accepts(file)) names.insert(file.name());
    }
    return std::vector(names.begin(), names.end());
  };
  std::vector<std::string> found = chosen_by(is_tested);
  if (!found.empty() || !imports_nothing) return found;
  found = chosen_by([](const File& file) { return file.handed_in == HandedIn::Unchanged; });
  if (found.size() != 1) found = chosen_by([](const File& file) { return !file.has_checks; });
  if (found.size() != 1) found = chosen_by([](const File& /*file*/) { return true; });
  return found.size() == 1 ? found : std::vector<std::string>();
}

std::vector<const Syntax*> NamedFiles::helper_forms() const {
  std::vector<const Syntax*> forms;
  for (const File& file : files_) {
    if (!is_students(file.path->text()))
      forms.insert(forms.end(), file.forms.begin(), file.forms.end());
  }
  return forms;
}

std::vector<std::string> NamedFiles::shared_files() const {
  std::vector<std::string> names;
  for (const File& file : files_) {
    if (is_candidate(file) && file.is_plain && !file.has_checks)
      names.emplace_back(file.path->text());
  }
  return names;
}

const Syntax* NamedFiles::undeclared() const {
  const auto found = std::find_if(files_.rbegin(), files_.rend(), [&](const File& file) {
    return is_candidate(file) && !file.has_checks;
  });
  return found != files_.rend() ? found->path : nullptr;
}

const Syntax* NamedFiles::without_students_files(const Syntax& form) {
  if (!names_files(form)) return &form;
  std::vector<const Syntax*> kept;
  for (const Syntax* spec : form.items()) {
    const Syntax* path = path_in(*spec);
    if (path == nullptr || !is_students(path->text())) {
      kept.push_back(spec);
      continue;
    }
    const Selection selection = select(*spec);
    if (selection.offers_the_rest && !selection.prefix.empty())
      prefixes_.push_back(selection.prefix);
    renames_ = renames_ || !selection.prefix.empty();
    for (const auto& [name, students] : selection.chosen) {
      if (chosen_from_.try_emplace(students, path->text()).first->second != path->text()) {
        reject_form(*spec, "Pupil lacks a way to tell apart the " + students + " of two files");
      }
      chosen_[name] = students;
      renames_ = renames_ || name != students;
    }
  }
  if (kept.size() == form.size) return &form;
  return kept.size() == 1 || form.is_headed_by("require/expose")
             ? nullptr
             : list_at(compilation_, form, kept);
}

NamedFiles::Selection NamedFiles::select(const Syntax& spec) {
  const std::string_view clause = head_of(spec);
  if (!is_prefixing(clause) && !is_selecting(clause)) return {};
  const FormShape shape(
      spec, is_prefixing(clause) ? "student: \"a1.rkt\"" : "\"a1.rkt\" [name new-name]");
  Selection inner = select(spec[is_prefixing(clause) ? 2 : 1]);
  Selection outer = {inner.prefix, {}, inner.offers_the_rest && !clause.starts_with("only")};
  if (is_prefixing(clause)) {
    const std::string prefix = shape.name(spec[1]);
    outer.prefix.insert(0, prefix);
    for (const auto& [name, students] : inner.chosen) outer.chosen[prefix + name] = students;
    return outer;
  }
  for (const Syntax* item : spec.items().subspan(2)) {
    const bool is_pair = item->is_list() && item->size == 2;
    const std::string old_name = shape.name(is_pair ? (*item)[0] : *item);
    const auto known = inner.chosen.extract(old_name);
    if (clause == "except-in") continue;
    outer.chosen[shape.name(is_pair ? (*item)[1] : *item)] =
        known ? known.mapped() : old_name.substr(std::min(inner.prefix.size(), old_name.size()));
  }
  if (!clause.starts_with("only")) outer.chosen.merge(inner.chosen);
  return outer;
}

std::string NamedFiles::students_name(std::string_view name) const {
  if (const auto found = chosen_.find(std::string(name)); found != chosen_.end())
    return found->second;
  for (const std::string& prefix : prefixes_) {
    if (name.starts_with(prefix)) return std::string(name.substr(prefix.size()));
  }
  return std::string(name);
}

}  // namespace pupil
