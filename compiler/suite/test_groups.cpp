#include "compiler/suite/test_groups.h"

#include <algorithm>
#include <deque>
#include <set>

#include "compiler/suite/forms.h"
#include "compiler/suite/test_forms.h"

namespace pupil {
namespace {

bool is_suite_definer(std::string_view head) {
  return head == "define-test-suite" || head == "define/provide-test-suite";
}

bool is_runner(std::string_view head) { return head == "run-tests" || head == "test/gui"; }

bool is_definition(const Syntax* form) { return head_of(*form).starts_with("define"); }

class GroupOpener {
 public:
  GroupOpener(Compilation& compilation, bool in_order)
      : compilation_(compilation), in_order_(in_order) {}

  std::vector<const Syntax*> open(SyntaxSpan forms) {
    open_all(forms);
    for (const Syntax* form : std::vector(provides_)) run_suites_in(*form);
    const bool runs_none = !has_run_;
    for (std::size_t index = 0; index < suites_.size(); ++index) {
      if (runs_none && !is_member_of_another(suites_[index])) run(suites_[index]);
    }
    for (const NamedSuite& suite : suites_) {
      if (suite.has_run) continue;
      compilation_.diagnostics.push_back(
          {std::string(suite.name->name->text) + " : is never run, so its tests earn no marks",
           suite.name->position, "pass it to run-tests, or provide it",
           Diagnostic::Severity::Warning});
    }
    return std::move(flat_);
  }

 private:
  struct NamedSuite {
    const Syntax* name;
    SyntaxSpan members;
    bool has_run = false;
  };

  void open_all(SyntaxSpan forms) {
    for (const Syntax* form : forms) open_form(*form);
  }

  void open_form(const Syntax& form) {
    const std::string_view head = head_of(form);
    const SyntaxSpan parts = head.empty() ? SyntaxSpan() : arguments_of(form);
    if (head == "begin") return open_all(parts);
    if (parts.empty()) return keep(form);
    if (head == "module+" || head == "module*" || head == "module") return open_module(form);
    if (head == "test-suite") return open_members(parts.subspan(1));
    if (head == "test-group" && std::none_of(parts.begin(), parts.end(), is_definition)) {
      return open_all(parts.subspan(1));
    }
    if (is_runner(head)) return run_member(*parts[0]);
    if ((head == "exit" || head == "void") && parts.size() == 1 && is_runner(head_of(*parts[0]))) {
      return open_form(*parts[0]);
    }
    if (is_suite_definer(head) && parts[0]->is_name()) {
      if (head != "define-test-suite") provides_.push_back(parts[0]);
      return define_suite(*parts[0], parts.subspan(1));
    }
    if (head == "define" && parts.size() == 2 && parts[0]->is_name() &&
        parts[1]->is_headed_by("test-suite") && parts[1]->size > 1) {
      return define_suite(*parts[0], parts[1]->items().subspan(2));
    }
    keep(form);
  }

  // Any module but `test` and `main` is the wrapper that a `#lang` line would have made.
  void open_module(const Syntax& form) {
    const std::size_t header = form.is_headed_by("module+") ? 2 : 3;
    if (form.size < header) return keep(form);
    const SyntaxSpan body = form.items().subspan(header);
    const auto runs_tests = [&](std::string_view name) {
      return is_runner(name) || suite_named(name) != nullptr;
    };
    const bool is_opened = form[1].is_name("main")
                               ? find_name(form, runs_tests) != nullptr ||
                                     mentions_checks(compilation_.module.language, body)
                               : form[1].is_name("test") || form.is_headed_by("module");
    is_opened ? open_all(body) : void(flat_.push_back(&form));
  }

  void open_members(SyntaxSpan members) {
    const Syntax* after = nullptr;
    for (std::size_t i = 0; i < members.size(); ++i) {
      if (i + 1 < members.size() && members[i]->is_keyword("before")) {
        flat_.push_back(call_of(*members[++i]));
      } else if (i + 1 < members.size() && members[i]->is_keyword("after")) {
        after = call_of(*members[++i]);
      } else if (members[i]->is_name() || head_of(*members[i]) == "test-suite") {
        run_member(*members[i]);
      } else {
        members_.insert(members[i]);
        open_form(*members[i]);
      }
    }
    if (after != nullptr) flat_.push_back(after);
  }

  // An expression whose value is a suite to run.
  void run_member(const Syntax& member) {
    has_run_ = true;
    NamedSuite* named = member.is_name() ? suite_named(member.name->text) : nullptr;
    if (named != nullptr) return run(*named);
    if (member.is_headed_by("test-suite")) return open_form(member);
    run_suites_in(member);
    flat_.push_back(as_member(member));
  }

  void define_suite(const Syntax& name, SyntaxSpan members) {
    const Syntax* empty =
        list_at(compilation_, name, {name_at(compilation_, name, "test-suite"), false_at(name)});
    flat_.push_back(
        list_at(compilation_, name, {name_at(compilation_, name, "define"), &name, empty}));
    suites_.push_back({&name, members});
    if (!in_order_) run(suites_.back());
  }

  void run(NamedSuite& suite) {
    if (!std::exchange(suite.has_run, true)) open_members(suite.members);
  }

  void run_suites_in(const Syntax& form) {
    const bool provides_all = find_name(form, [](auto name) { return name == "all-defined-out"; });
    for (std::size_t index = 0; index < suites_.size(); ++index) {
      NamedSuite& suite = suites_[index];
      if (provides_all ? !is_member_of_another(suite) : mentions(form, suite)) run(suite);
    }
  }

  // Code that mentions a named suite is taken to run it: there and then, or if it is a function, at
  // the end.
  void keep(const Syntax& form) {
    if (form.is_headed_by("provide")) {
      provides_.push_back(&form);
      flat_.push_back(&form);
      return;
    }
    const std::string_view defined = name_defined_by(form);
    const bool is_function = !defined.empty() && !form[1].is_name();
    if (is_function) {
      provides_.push_back(&form);
    } else {
      run_suites_in(form);
    }
    const std::string_view head = head_of(form);
    const bool may_give_suite = in_order_ && members_.contains(&form) && !is_definition(&form) &&
                                !head.starts_with("check") && !head.starts_with("test") &&
                                !head.ends_with('!');
    flat_.push_back(may_give_suite ? as_member(form) : &form);
  }

  // (run-tests (test-suite #f form))
  const Syntax* as_member(const Syntax& form) {
    const Syntax* suite = list_at(
        compilation_, form, {name_at(compilation_, form, "test-suite"), false_at(form), &form});
    return list_at(compilation_, form, {name_at(compilation_, form, "run-tests"), suite});
  }

  static bool mentions(const Syntax& form, const NamedSuite& suite) {
    return find_name(form, [&](auto name) { return name == suite.name->name->text; }) != nullptr;
  }

  bool is_member_of_another(const NamedSuite& suite) const {
    return std::any_of(suites_.begin(), suites_.end(), [&](const NamedSuite& other) {
      return &other != &suite &&
             std::any_of(other.members.begin(), other.members.end(),
                         [&](const Syntax* member) { return mentions(*member, suite); });
    });
  }

  NamedSuite* suite_named(std::string_view name) {
    const auto found = std::find_if(suites_.rbegin(), suites_.rend(), [&](const NamedSuite& suite) {
      return suite.name->is_name(name);
    });
    return found != suites_.rend() ? &*found : nullptr;
  }

  const Syntax* call_of(const Syntax& thunk) { return list_at(compilation_, thunk, {&thunk}); }
  const Syntax* false_at(const Syntax& place) {
    return atom_at(compilation_, place, Syntax::Kind::Boolean);
  }

  Compilation& compilation_;
  bool in_order_;
  bool has_run_ = false;
  std::vector<const Syntax*> flat_;
  std::deque<NamedSuite> suites_;
  std::set<const Syntax*> members_;
  std::vector<const Syntax*> provides_;  // and other forms whose suites run only at the end
};

}  // namespace

std::vector<const Syntax*> open_test_groups(Compilation& compilation, SyntaxSpan forms,
                                            bool in_order) {
  return GroupOpener(compilation, in_order).open(forms);
}

bool has_fixtures(SyntaxSpan forms) {
  const auto has_fixture = [](const Syntax& list) {
    return std::any_of(list.items().begin(), list.items().end(),
                       [](const Syntax* part) {
                         return part->is_keyword("before") || part->is_keyword("after");
                       }) &&
           head_of(list).ends_with("test-suite");
  };
  return std::any_of(forms.begin(), forms.end(),
                     [&](const Syntax* form) { return find_list(*form, has_fixture) != nullptr; });
}

}  // namespace pupil
