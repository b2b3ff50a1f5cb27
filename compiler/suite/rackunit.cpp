#include "compiler/suite/rackunit.h"

#include "compiler/source/diagnostic.h"
#include "compiler/suite/forms.h"
#include "runtime/builtins/library.h"

namespace pupil {
namespace {

constexpr std::string_view test_forms[] = {"test-case", "test-begin"};

// Each of these would otherwise be left out of the suite, or fail for everyone.
constexpr std::string_view lacking_checks[] = {"check-exn",  "check-not-exn", "check-match",
                                               "test-exn",   "check-expect",  "check-within",
                                               "check-error"};

// The forms inside a group, or nothing if this is no group.
std::optional<SyntaxSpan> members_of(const Syntax& form) {
  const std::string_view head = head_of(form);
  if (head.empty()) return std::nullopt;
  const SyntaxSpan arguments = arguments_of(form);
  if (head == "begin") return arguments;
  if (arguments.empty()) return std::nullopt;
  if (head == "test-suite" || head == "define-test-suite" ||
      (head == "module+" && arguments[0]->is_name("test"))) {
    return arguments.subspan(1);
  }
  // A named group has been opened where it was defined.
  if (head == "run-tests") return arguments.first(arguments[0]->is_name() ? 0 : 1);
  if (head == "define" && arguments.size() == 2 && arguments[0]->is_name() &&
      head_of(*arguments[1]) == "test-suite") {
    return arguments.subspan(1);
  }
  return std::nullopt;
}

void flatten_into(std::vector<const Syntax*>& flat, SyntaxSpan forms) {
  for (const Syntax* form : forms) {
    if (const auto members = members_of(*form)) {
      flatten_into(flat, *members);
    } else {
      flat.push_back(form);
    }
  }
}

}  // namespace

std::vector<const Syntax*> flatten_test_groups(SyntaxSpan forms) {
  std::vector<const Syntax*> flat;
  flatten_into(flat, forms);
  return flat;
}

std::string test_case_name(const Syntax& form) {
  const bool is_named =
      head_of(form).starts_with("test-") && form.size > 1 && form[1].kind == Syntax::Kind::Text;
  return is_named ? std::string(form[1].text()) : "";
}

RackunitNames::RackunitNames(SyntaxSpan forms)
    : names_(std::begin(test_forms), std::end(test_forms)),
      lacking_(std::begin(lacking_checks), std::end(lacking_checks)) {
  for (const Builtin* builtin : Library::instance().in(Vocabulary::Scheme)) {
    if (builtin->is_check) names_.insert(builtin->name);
  }
  for (const Syntax* form : forms) {
    names_.erase(name_defined_by(*form));
    lacking_.erase(name_defined_by(*form));
  }
  add_dependent_names(forms, names_);
}

bool RackunitNames::runs_checks(const Syntax& form) const { return mentions_any(form, names_); }

void RackunitNames::reject_lacking_checks(const Syntax& form) const {
  if (const Syntax* found = find_name(form, [&](auto name) { return lacking_.contains(name); })) {
    throw Diagnostic{std::string(found->name->text) + " : is a check that Pupil lacks",
                     found->position, "use same!, close! or error! instead"};
  }
}

}  // namespace pupil
