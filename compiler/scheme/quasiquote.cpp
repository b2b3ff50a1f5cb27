// A template's constant parts are quoted, and the rest becomes calls of cons, list and append. The
// reader flattens (a . ,b) to (a unquote b), so a list's last two items may be a tail of their own.
#include "compiler/scheme/lowering.h"
#include "compiler/scheme/syntax_errors.h"
#include "runtime/builtins/library.h"

namespace pupil::scheme {

class Lowering::Quasiquote {
 public:
  Quasiquote(Lowering& lowering, const Syntax& form, const Keyword& keyword)
      : lowering_(lowering), form_(form), splices_(!keyword.is_restricted()) {}

  Expression* lower() { return or_quoted(part(form_[1], 0), form_[1]); }

 private:
  // Up to this many elements before a tail are consed on one by one.
  static constexpr std::size_t longest_chain = 8;
  // A chain deepens the tree, so it is used only within this depth.
  static constexpr std::size_t shallow = 200;

  enum class Mark : std::uint8_t { None, Quasiquote, Unquote, Splice };

  struct Element {
    Expression* code = nullptr;  // null if it is constant
    bool is_spliced = false;
  };

  // The code that builds a part of the template, or null if it is constant. `depth` counts the
  // inner quasiquotes around it.
  Expression* part(const Syntax& form, std::size_t depth) {
    if (form.kind == Syntax::Kind::Constructed && form.size == 2) return literal(form, depth);
    if (form.kind != Syntax::Kind::List && form.kind != Syntax::Kind::Vector) return nullptr;
    const Budget::Level level(lowering_.budget, form, 2);
    if (form.kind == Syntax::Kind::Vector) {
      Expression* elements = list(form, form.size, depth);
      return elements != nullptr ? lowering_.call(form_, "list->vector", {elements}) : nullptr;
    }

    const Mark mark = mark_at(form, 0);
    if (mark == Mark::None) {
      const bool has_marked_tail = form.size > 2 && mark_at(form, form.size - 2) != Mark::None;
      return list(form, form.size - (form.dotted ? 1 : has_marked_tail ? 2 : 0), depth);
    }
    if (mark == Mark::Quasiquote) return list(form, 2, depth + 1);
    if (depth > 0) return list(form, 2, depth - 1);
    if (mark == Mark::Splice) refuse(form, "only allowed among the elements of a list or vector");
    return lowering_.expression(form[1]);
  }

  // A table or a box may have unquoted parts too.
  Expression* literal(const Syntax& form, std::size_t depth) {
    const Budget::Level level(lowering_.budget, form);
    Expression* content = part(form[1], depth);
    const Builtin& maker = Library::instance().at(static_cast<std::size_t>(form[0].integer));
    return content != nullptr ? lowering_.call(form_, maker.name, {content}) : nullptr;
  }

  // Whether the items from `index` on are one of the three special forms.
  Mark mark_at(const Syntax& form, std::size_t index) {
    if (!form.is_list() || form.size != index + 2 || !form[index].is_name()) return Mark::None;
    const Meaning& meaning = lowering_.scopes.resolve(form[index].name).meaning;
    if (meaning.is(Special::Quasiquote)) return Mark::Quasiquote;
    if (meaning.is(Special::Unquote)) return Mark::Unquote;
    return splices_ && meaning.is(Special::UnquoteSplicing) ? Mark::Splice : Mark::None;
  }

  Element element(const Syntax& form, std::size_t depth) {
    if (depth == 0 && mark_at(form, 0) == Mark::Splice)
      return {lowering_.expression(form[1]), true};
    if (depth == 0 && !splices_ && form.is_list() && form.size == 2 &&
        form[0].is_name("unquote-splicing")) {
      report(lowering_.compilation_.diagnostics,
             {"unquote-splicing : Dan Scheme has no ,@ so this stays in the list as data",
              form.position, "", Diagnostic::Severity::Warning});
    }
    return {part(form, depth)};
  }

  // The first `count` items as elements, and any others as the tail.
  Expression* list(const Syntax& form, std::size_t count, std::size_t depth) {
    lowering_.budget.charge(form, 2 * std::int64_t{form.size});
    const std::span<Element> elements = lowering_.arena_.array<Element>(count);
    for (std::size_t i = 0; i < count; ++i) elements[i] = element(form[i], depth);

    Expression* tail = count < form.size ? part(rest_of(form, count), depth) : nullptr;
    if (tail == nullptr) {
      while (count > 0 && elements[count - 1].code == nullptr) --count;
      if (count == 0) return nullptr;
      if (count < form.size) tail = lowering_.quoted(rest_of(form, count));
    }
    return assemble(form, elements.first(count), tail);
  }

  // With no tail, the list ends after the elements.
  Expression* assemble(const Syntax& form, std::span<const Element> elements, Expression* tail) {
    std::vector<Expression*> pieces;  // to append
    std::vector<Expression*> run;     // the elements since the last splice
    for (std::size_t i = 0; i < elements.size(); ++i) {
      if (!elements[i].is_spliced) {
        run.push_back(or_quoted(elements[i].code, form[i]));
        continue;
      }
      if (!run.empty()) pieces.push_back(call("list", run));
      run.clear();
      pieces.push_back(elements[i].code);
    }

    if (tail != nullptr && run.size() <= longest_chain && lowering_.budget.depth() < shallow) {
      for (; !run.empty(); run.pop_back()) tail = lowering_.call(form_, "cons", {run.back(), tail});
    }
    if (!run.empty()) pieces.push_back(call("list", run));
    // Without dotted pairs, what is spliced in last must be a list too.
    if (tail == nullptr && run.empty() &&
        !record_of(lowering_.scopes.module().language).has_dotted_pairs) {
      tail = lowering_.build_.null(form_);
    }
    if (tail != nullptr) pieces.push_back(tail);
    return pieces.size() == 1 ? pieces[0] : call("append", pieces);
  }

  const Syntax& rest_of(const Syntax& form, std::size_t skipped) {
    if (form.dotted && skipped + 1 == form.size) return form[skipped];
    Syntax& rest = *lowering_.arena_.make<Syntax>(form);
    rest.kind = Syntax::Kind::List;
    rest.children += skipped;
    rest.size -= static_cast<std::uint32_t>(skipped);
    return rest;
  }

  Expression* or_quoted(Expression* code, const Syntax& datum) {
    return code != nullptr ? code : lowering_.quoted(datum);
  }

  Expression* call(std::string_view builtin, const std::vector<Expression*>& arguments) {
    return lowering_.call(form_, builtin, lowering_.arena_.copy(arguments));
  }

  Lowering& lowering_;
  const Syntax& form_;
  bool splices_;
};

core::Expression* Lowering::quasiquote(const Syntax& form, const Keyword& keyword) {
  return Quasiquote(*this, form, keyword).lower();
}

}  // namespace pupil::scheme
