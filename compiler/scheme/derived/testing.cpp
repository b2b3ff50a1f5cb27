// The forms of rackunit and SRFI 64. runtime/builtins/testing/ has what they call.
#include "compiler/scheme/derived/testing.h"

#include "compiler/scheme/derived/families.h"
#include "compiler/scheme/derived/rewriter.h"
#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {
namespace {

SyntaxSpan parts_from(const Syntax& form, std::size_t index) { return form.items().subspan(index); }

core::Expression* lower_test_case(Lowering& lowering, const Syntax& form) {
  Rewriter rewriter(lowering, form);
  return lowering.expression(
      rewriter.fill(form.size > 2 ? "(%test-case $0 (lambda () $1))" : "(%test-case $0 void)",
                    {form[1], parts_from(form, 2)}));
}

core::Expression* lower_test_begin(Lowering& lowering, const Syntax& form) {
  Rewriter rewriter(lowering, form);
  return lowering.expression(
      rewriter.fill(form.size > 1 ? "(%test-case #f (lambda () $0))" : "(%test-case #f void)",
                    {parts_from(form, 1)}));
}

// A member that gives a suite has it run. Definitions may stand among the members.
const Syntax& make_suite(Rewriter& rewriter, const Syntax& form, const Syntax& name,
                         SyntaxSpan parts, bool is_list) {
  const Syntax* before = &rewriter.boolean(false);
  const Syntax* after = before;
  Forms members;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Syntax& part = *parts[i];
    if (part.is_keyword()) {
      if (i + 1 == parts.size() || (part.text() != "before" && part.text() != "after")) {
        refuse(form, part, "needed #:before or #:after here, and then a thunk");
      }
      (part.text() == "before" ? before : after) = parts[++i];
    } else {
      const bool defines = !is_list && part.is_list() && part.size > 0 && part[0].is_name() &&
                           (part[0].name->text.starts_with("define") || part[0].is_name("struct"));
      members.push_back(defines ? &part : &rewriter.fill("(%run-members $0)", {part}));
    }
  }
  return rewriter.fill("(%test-suite $0 $1 (lambda () $2 (void)) $3)",
                       {name, *before, members, *after});
}

template <bool IsList>
const Syntax& rewrite_test_suite(Rewriter& rewriter, const Syntax& form) {
  return make_suite(rewriter, form, form[1], parts_from(form, 2), IsList);
}

const Syntax& rewrite_delay_test(Rewriter& rewriter, const Syntax& form) {
  return make_suite(rewriter, form, rewriter.boolean(false), parts_from(form, 1), false);
}

const Syntax& rewrite_define_test_suite(Rewriter& rewriter, const Syntax& form) {
  const Syntax& title = rewriter.text(name_in(form, form[1])->text);
  const Syntax& definition = rewriter.fill(
      "(define $0 $1)", {form[1], make_suite(rewriter, form, title, parts_from(form, 2), false)});
  if (form[0].name->text.find("provide") == std::string_view::npos) return definition;
  return rewriter.fill("(begin $0 (provide $1))", {definition, form[1]});
}

const Syntax& rewrite_with_check_info(Rewriter& rewriter, const Syntax& form) {
  if (!form[1].is_list()) refuse_shape(form, form[1], "([name value] ...) body ...");
  Forms infos;
  for (const Syntax* clause : form[1].items()) {
    if (!clause->is_list() || clause->size != 2) refuse(form, *clause, "needed [name value] here");
    infos.push_back(&rewriter.fill("(make-check-info $0)", {clause->items()}));
  }
  return rewriter.fill("(with-check-info* (list $0) (lambda () $1))", {infos, parts_from(form, 2)});
}

// `held` says whether the check holds, unless it fails by itself.
const Syntax& own_check(Rewriter& rewriter, const Syntax& name, SyntaxSpan operands,
                        const Syntax& message, const Syntax& held) {
  return rewriter.fill(
      "(%own-check '$0 (list $1) $2 (lambda () (%check '$0 (lambda () (%check-holds $3)))))",
      {name, operands, message, held});
}

// Fails the check in progress, showing both values, unless `held` is true.
const Syntax& comparison(Rewriter& rewriter, const Syntax& actual, const Syntax& expected,
                         const Syntax& held) {
  return rewriter.fill(
      "(or $2 (with-check-info* (list (make-check-actual $0) (make-check-expected $1)) "
      "fail-check))",
      {actual, expected, held});
}

core::Expression* lower_check_match(Lowering& lowering, const Syntax& form) {
  Rewriter rewriter(lowering, form);
  const Syntax& value = rewriter.fresh("value");
  const Syntax& matches =
      rewriter.fill("(match $0 [$1 $2] [_ #f])",
                    {value, form[2], form.size > 3 ? form[3] : rewriter.boolean(true)});
  const Syntax& held = comparison(rewriter, value, rewriter.fill("'$0", {form[2]}), matches);
  return lowering.expression(
      own_check(rewriter, form[0], {}, rewriter.boolean(false),
                rewriter.fill("(let ([$0 $1]) $2)", {value, form[1], held})));
}

SyntaxSpan header_of_check(const Syntax& form) {
  if (!form[1].is_list() || form[1].size == 0)
    refuse(form, form[1], "needed (name parameter ...) here");
  for (const Syntax* name : form[1].items()) name_in(form, *name);
  return form[1].items();
}

const Syntax& define_own_check(Rewriter& rewriter, const Syntax& name, SyntaxSpan parameters,
                               const Syntax& held) {
  rewriter.lowering.own_checks.insert(name.name->text);
  const Syntax& message = rewriter.fill("(and (pair? more) (car more))");
  return rewriter.fill("(define ($0 $1 . more) $2)",
                       {name, parameters, own_check(rewriter, name, parameters, message, held)});
}

template <bool IsSimple>
const Syntax& rewrite_define_check(Rewriter& rewriter, const Syntax& form) {
  const SyntaxSpan header = header_of_check(form);
  return define_own_check(
      rewriter, *header[0], header.subspan(1),
      rewriter.fill(IsSimple ? "(let () $0)" : "(let () $0 #t)", {parts_from(form, 2)}));
}

const Syntax& rewrite_define_binary_check(Rewriter& rewriter, const Syntax& form) {
  const SyntaxSpan header = header_of_check(form);
  if (header.size() != (form.size == 2 ? 4 : 3)) {
    refuse(form, form[1],
           "needed (name predicate actual expected), or (name actual expected) and a body");
  }
  const SyntaxSpan pair = header.last(2);
  const Syntax& held = form.size == 2 ? rewriter.list(header.subspan(1))
                                      : rewriter.fill("(let () $0)", {parts_from(form, 2)});
  return define_own_check(rewriter, *header[0], pair,
                          comparison(rewriter, *pair[0], *pair[1], held));
}

// The operands to run first and last are there if the form's name says so.
template <bool HasFirst, bool HasLast>
const Syntax& rewrite_around(Rewriter& rewriter, const Syntax& form) {
  const SyntaxSpan parts = parts_from(form, 1);
  const std::size_t first = HasFirst ? 1 : 0;
  const std::size_t last = HasLast ? 1 : 0;
  return rewriter.fill(
      "(dynamic-wind (lambda () $0 (void)) (lambda () $1) (lambda () $2 (void)))",
      {parts.first(first), parts.subspan(first, parts.size() - first - last), parts.last(last)});
}

constexpr Keyword as_check(Keyword keyword) {
  keyword.is_check = true;
  return keyword;
}

constexpr std::string_view check_usage = "(name parameter ...) body ...";

constexpr Keyword rackunit_rows[] = {
    as_check(lowered("test-case", at_least(1), "name body ...", lower_test_case)),
    as_check(lowered("test-begin", at_least(0), "body ...", lower_test_begin)),
    as_check(lowered("check-match", {2, 3}, "value pattern condition", lower_check_match)),
    rewritten("test-suite", at_least(1), "name test ...", rewrite_test_suite<false>),
    rewritten("make-test-suite", at_least(2), "name tests", rewrite_test_suite<true>),
    rewritten("delay-test", at_least(1), "test ...", rewrite_delay_test),
    rewritten("define-test-suite define/provide-test-suite", at_least(1), "name test ...",
              rewrite_define_test_suite),
    rewritten("with-check-info", at_least(2), "([name value] ...) body ...",
              rewrite_with_check_info),
    rewritten("define-check", at_least(2), check_usage, rewrite_define_check<false>),
    rewritten("define-simple-check", at_least(2), check_usage, rewrite_define_check<true>),
    rewritten("define-binary-check", at_least(1), "(name predicate actual expected)",
              rewrite_define_binary_check),
    rewritten("before", at_least(2), "setup body ...", rewrite_around<true, false>),
    rewritten("after", at_least(2), "body ... teardown", rewrite_around<false, true>),
    rewritten("around", at_least(3), "setup body ... teardown", rewrite_around<true, true>),
};

// A test of SRFI 64 has a name if it has more than `operands` parts.
core::Expression* lower_srfi_test(Lowering& lowering, const Syntax& form, std::size_t operands,
                                  std::string_view check) {
  Rewriter rewriter(lowering, form);
  const SyntaxSpan parts = form.items().last(operands);
  const Syntax& name = form.size > operands + 1 ? form[1] : rewriter.boolean(false);
  const Syntax& call =
      rewriter.fill(check, {*parts[0], *parts[operands > 1 ? 1 : 0], *parts.back()});
  return lowering.expression(rewriter.fill("(%srfi-test $0 (lambda () $1))", {name, call}));
}

// The expected value comes first, and is evaluated first.
template <const std::string_view& Check, std::size_t Operands>
constexpr Keyword srfi_test(std::string_view name, std::string_view usage) {
  return as_check(
      lowered(name, {Operands, Operands + 1}, usage, [](Lowering& lowering, const Syntax& form) {
        return lower_srfi_test(lowering, form, Operands, Check);
      }));
}

constexpr std::string_view assert_check = "(check-not-false $0)";
constexpr std::string_view equal_check = "(let ([expected $0]) (check-equal? $1 expected))";
constexpr std::string_view eqv_check = "(let ([expected $0]) (check-eqv? $1 expected))";
constexpr std::string_view eq_check = "(let ([expected $0]) (check-eq? $1 expected))";
constexpr std::string_view near_check = "(let ([expected $0]) (check-= $1 expected $2))";

// As in Guile, any error will do, whatever type is asked for.
core::Expression* lower_test_error(Lowering& lowering, const Syntax& form) {
  const bool has_name = form.size == 4 || (form.size == 3 && form[1].kind == Syntax::Kind::Text);
  Rewriter rewriter(lowering, form);
  return lowering.expression(
      rewriter.fill("(%srfi-test $0 (lambda () (check-exn (lambda (raised) #t) (lambda () $1))))",
                    {has_name ? form[1] : rewriter.boolean(false), *form.items().back()}));
}

// A test catches its own errors, so a group's last form runs whatever becomes of them.
core::Expression* lower_test_group(Lowering& lowering, const Syntax& form) {
  Rewriter rewriter(lowering, form);
  return lowering.expression(rewriter.fill("(when (%srfi-enter $0) (let () $1 (%srfi-leave)))",
                                           {form[1], parts_from(form, 2)}));
}

constexpr std::string_view comparison_usage = "name expected expression";

constexpr Keyword srfi64_rows[] = {
    srfi_test<assert_check, 1>("test-assert", "name expression"),
    srfi_test<equal_check, 2>("test-equal", comparison_usage),
    srfi_test<eqv_check, 2>("test-eqv", comparison_usage),
    srfi_test<eq_check, 2>("test-eq", comparison_usage),
    srfi_test<near_check, 3>("test-approximate", "name expected expression error"),
    as_check(lowered("test-error", {1, 3}, "name type expression", lower_test_error)),
    as_check(lowered("test-group test-group-with-cleanup", at_least(1), "name form ...",
                     lower_test_group)),
};

}  // namespace

std::span<const Keyword> rackunit_forms() { return rackunit_rows; }
std::span<const Keyword> srfi64_forms() { return srfi64_rows; }

bool is_check_procedure(const Lowering& lowering, const Binding& binding) {
  const Meaning& meaning = binding.meaning;
  if (meaning.global != nullptr) return lowering.own_checks.contains(binding.name->text);
  return meaning.builtin != nullptr && meaning.builtin->is_check;
}

core::Expression* lower_check(Lowering& lowering, const Syntax& form, const Meaning& head) {
  const std::string_view name = head.global != nullptr ? form[0].name->text : head.builtin->name;
  const bool is_test = head.global == nullptr && name.starts_with("test-");
  if (name == "run-tests" || form.dotted ||
      (is_test && !head.builtin->arity.accepts(form.size - 1))) {
    return nullptr;
  }
  Rewriter rewriter(lowering, form);
  if (is_test) {
    const std::string check =
        name == "test-check" ? "check" : "check" + std::string(name.substr(4));
    return lowering.expression(rewriter.fill("(%test-case $0 (lambda () ($1 $2)))",
                                             {form[1], rewriter.name(check), parts_from(form, 2)}));
  }
  // With the head inside `begin`, the call is not taken for a check once more. It is no tail call,
  // so that a failure can tell where it is.
  return lowering.expression(rewriter.fill("(%check '$0 (lambda () ((begin $0) $1) (void)))",
                                           {form[0], parts_from(form, 1)}));
}

}  // namespace pupil::scheme
