#include "compiler/scheme/derived/patterns.h"

#include <charconv>
#include <optional>

#include "compiler/reader/write_syntax.h"
#include "compiler/scheme/derived/structures.h"
#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {
namespace {

using PatternKind = MatchPattern::Kind;

// The least number of repetitions that `...`, `___`, `..2` or `__2` asks for.
std::optional<std::int64_t> ellipsis_count(const Syntax& form) {
  if (!form.is_name()) return std::nullopt;
  const std::string_view text = form.name->text;
  if (text == "..." || text == "___") return 0;
  if (text.size() < 3 || !(text.starts_with("..") || text.starts_with("__"))) return std::nullopt;
  std::uint32_t count = 0;
  const char* end = text.data() + text.size();
  return std::from_chars(text.data() + 2, end, count).ptr == end ? std::optional(count)
                                                                 : std::nullopt;
}

// As in Racket, these are always patterns of their own, even where a structure has the name.
bool outranks_structures(std::string_view head) {
  constexpr std::string_view heads[] = {
      "var",    "and",        "or",   "not",       "regexp", "pregexp",      "box",
      "vector", "hash-table", "list", "list-rest", "list*",  "list-no-order"};
  return std::find(std::begin(heads), std::end(heads), head) != std::end(heads);
}

MatchPattern both(MatchPattern first, MatchPattern second) {
  MatchPattern all;
  all.parts.push_back(std::move(first));
  all.parts.push_back(std::move(second));
  return all;
}

MatchPattern view(const Syntax& function, MatchPattern result, Forms arguments = {}) {
  MatchPattern pattern = {PatternKind::View, &function, {}, std::move(arguments)};
  pattern.parts.push_back(std::move(result));
  return pattern;
}

class PatternParser {
 public:
  explicit PatternParser(Rewriter& rewriter) : rewriter_(rewriter) {}

  MatchPattern parse(const Syntax& form) {
    const Budget::Level level(rewriter_.lowering.budget, form);
    if (form.is_name("_")) return {};
    if (ellipsis_count(form)) fail(form, "needed a pattern before this ellipsis, in a list");
    if (form.is_name()) return {PatternKind::Variable, &form};
    if (form.kind == Syntax::Kind::Vector) return vector(elements(form.items(), false));
    if (form.kind != Syntax::Kind::List) return literal(form);
    if (!form.is_list() || form.size == 0 || !form[0].is_name()) fail_syntax(form);

    const Expanded expanded = {&form, &rewriter_.lowering.scopes.resolve(form[0].name)};
    if (expanded.macro() != nullptr && !expanded.macro()->broken) {
      return parse(rewriter_.lowering.expand_once(*expanded.macro(), form));
    }
    const Structure* type = structure_named(rewriter_.lowering, form[0]);
    if (type != nullptr && !outranks_structures(form[0].name->text)) {
      return instance(form, *type, form.items().subspan(1));
    }
    return compound(form, form[0].name->text, form.items().subspan(1));
  }

 private:
  struct Element {
    MatchPattern pattern;
    std::optional<std::int64_t> repeats = {};
  };
  using Elements = std::vector<Element>;

  MatchPattern compound(const Syntax& form, std::string_view head, SyntaxSpan parts) {
    const auto is = [&](std::string_view name, Arity count) {
      if (head == name && !count.accepts(parts.size())) fail_syntax(form);
      return head == name;
    };
    if (is("quote", exactly(1))) return literal(form[1]);
    if (is("quasiquote", exactly(1))) return quasi(form[1]);
    if (is("list", at_least(0))) return list(elements(parts, false));
    if (is("list-rest", at_least(1)) || is("list*", at_least(1))) {
      Elements front = elements(parts.first(parts.size() - 1), false);
      return list(std::move(front), parse(*parts.back()));
    }
    if (is("cons", exactly(2))) return parts_of("pair?", {"car", "cdr"}, parts);
    if (is("mcons", exactly(2))) return parts_of("mpair?", {"mcar", "mcdr"}, parts);
    if (is("box", exactly(1))) return parts_of("box?", {"unbox"}, parts);
    if (is("vector", at_least(0))) return vector(elements(parts, false));
    if (is("list-no-order", at_least(0))) return unordered(elements(parts, false), true);
    if (is("hash-table", at_least(0))) return table(parts);
    if (is("and", at_least(0))) return combined(PatternKind::All, parts);
    if (is("or", at_least(0))) return alternatives(form, parts);
    if (is("not", at_least(0))) {
      return {PatternKind::Not, &form, {combined(PatternKind::Any, parts)}};
    }
    if (is("?", at_least(1))) {
      return both({PatternKind::Test, parts[0]}, combined(PatternKind::All, parts.subspan(1)));
    }
    if (is("app", at_least(2))) return application(*parts[0], parts.subspan(1));
    if (is("==", {1, 2})) {
      const Syntax& same = parts.size() == 2 ? form[2] : rewriter_.name("equal?");
      return {PatternKind::Test, &rewriter_.fill("(lambda (x) ($0 $1 x))", {same, form[1]})};
    }
    if (is("struct", exactly(2)) || is("struct*", exactly(2))) {
      const Structure* type = structure_named(rewriter_.lowering, form[1]);
      if (type == nullptr) fail(form[1], "needed the name of a structure here");
      if (form[2].is_name("_")) return instance(form, *type, Forms(type->size(), &form[2]));
      if (!form[2].is_list()) fail_syntax(form);
      if (head == "struct") return instance(form, *type, form[2].items());
      return instance(form, *type, by_field(*type, form[2].items()));
    }
    if (is("var", exactly(1)) && form[1].is_name()) return {PatternKind::Variable, &form[1]};
    if (is("regexp", {1, 2}) || is("pregexp", {1, 2})) return regexp(form, head == "pregexp");
    if (head == "stream" || head == "stream*") fail(form, "Pupil lacks patterns for streams");
    fail_syntax(form);
  }

  MatchPattern instance(const Syntax& form, const Structure& type, SyntaxSpan fields) {
    if (fields.size() != type.size()) {
      fail(form, "wrong number of fields for this structure: expected " +
                     std::to_string(type.size()) + " but got " + std::to_string(fields.size()));
    }
    MatchPattern all = {
        .parts = {{PatternKind::Test, &rewriter_.name("%structure?"), {}, {type.type}}}};
    std::int64_t index = 0;
    for (const Syntax* field : fields) {
      all.parts.push_back(view(rewriter_.name("%structure-ref"), parse(*field),
                               {type.type, &rewriter_.integer(index++)}));
    }
    return all;
  }

  // A pattern for every field, from clauses [field pattern] for some.
  Forms by_field(const Structure& type, SyntaxSpan clauses) {
    Forms patterns(type.size(), &rewriter_.name("_"));
    for (const Syntax* clause : clauses) {
      if (!clause->is_list() || clause->size != 2) fail(*clause, "needed [field pattern] here");
      const auto field = std::find(type.fields.begin(), type.fields.end(),
                                   name_in(rewriter_.use, (*clause)[0])->text);
      if (field == type.fields.end()) fail(*clause, "this structure has no such field");
      patterns[type.first_field + static_cast<std::size_t>(field - type.fields.begin())] =
          &(*clause)[1];
    }
    return patterns;
  }

  MatchPattern application(const Syntax& function, SyntaxSpan results) {
    MatchPattern pattern =
        results.size() == 1
            ? view(function, parse(*results[0]))
            : view(rewriter_.fill("(lambda (x) (call-with-values (lambda () ($0 x)) list))",
                                  {function}),
                   list(elements(results, false)));
    pattern.has_effects = true;
    return pattern;
  }

  MatchPattern quasi(const Syntax& form) {
    const Budget::Level level(rewriter_.lowering.budget, form);
    if (form.kind == Syntax::Kind::Vector) return vector(elements(form.items(), true));
    if (form.kind != Syntax::Kind::List || form.size == 0) return literal(form);
    const SyntaxSpan items = form.items();
    if (form.dotted) return list(elements(items.first(form.size - 1), true), quasi(*items.back()));
    if (form.size >= 2 && form[form.size - 2].is_name("unquote")) {
      return list(elements(items.first(form.size - 2), true), parse(*items.back()));
    }
    // A splice at the end matches whatever is left.
    if (const Syntax& last = *items.back(); is_splice(last)) {
      return list(elements(items.first(form.size - 1), true), parse(last[1]));
    }
    return list(elements(items, true));
  }

  static bool is_splice(const Syntax& form) {
    return form.size == 2 && form.is_headed_by("unquote-splicing");
  }

  Elements elements(SyntaxSpan forms, bool is_quasi) {
    Elements all;
    for (const Syntax* form : forms) {
      if (const auto count = ellipsis_count(*form); count && !all.empty() && !all.back().repeats) {
        all.back().repeats = count;
      } else if (is_quasi && is_splice(*form)) {
        const Syntax& spliced = (*form)[1];
        const bool is_quoted =
            spliced.is_headed_by("quasiquote") && spliced.size == 2 && spliced[1].is_list();
        if (!is_quoted && !spliced.is_headed_by("list")) {
          fail(*form, "needed a list pattern to splice, since other patterns follow it");
        }
        const Budget::Level level(rewriter_.lowering.budget, *form);
        for (Element& each :
             elements(is_quoted ? spliced[1].items() : spliced.items().subspan(1), is_quoted)) {
          all.push_back(std::move(each));
        }
      } else {
        all.push_back({is_quasi ? quasi(*form) : parse(*form)});
      }
    }
    return all;
  }

  MatchPattern list(Elements items, std::optional<MatchPattern> tail = std::nullopt) {
    const Budget::Level level(rewriter_.lowering.budget, rewriter_.use, 4 * items.size());
    std::int64_t following = tail ? -1 : 0;
    MatchPattern rest = tail ? std::move(*tail) : test("null?");
    for (auto item = items.rbegin(); item != items.rend(); ++item) {
      if (item->repeats) {
        rest = both(std::move(item->pattern), std::move(rest));
        rest.kind = PatternKind::Repeat;
        rest.least = *item->repeats;
        rest.following = std::exchange(following, -1);
      } else {
        rest = both(test("pair?"), both(view(rewriter_.name("car"), std::move(item->pattern)),
                                        view(rewriter_.name("cdr"), std::move(rest))));
        if (following >= 0) ++following;
      }
    }
    return rest;
  }

  MatchPattern vector(Elements items) {
    const auto repeats = [](const Element& item) { return item.repeats.has_value(); };
    if (std::any_of(items.begin(), items.end(), repeats)) {
      return both(test("vector?"), view(rewriter_.name("vector->list"), list(std::move(items))));
    }
    MatchPattern all = both(test("vector?"), view(rewriter_.name("vector-length"),
                                                  literal(rewriter_.integer(std::ssize(items)))));
    std::int64_t index = 0;
    for (Element& item : items) {
      all.parts.push_back(view(rewriter_.name("vector-ref"), std::move(item.pattern),
                               {&rewriter_.integer(index++)}));
    }
    return all;
  }

  // Only the last element may repeat.
  MatchPattern unordered(Elements items, bool is_complete) {
    const Budget::Level level(rewriter_.lowering.budget, rewriter_.use, items.size());
    MatchPattern rest = is_complete ? test("null?") : MatchPattern();
    for (auto item = items.rbegin(); item != items.rend(); ++item) {
      if (item->repeats && item != items.rbegin()) fail_syntax(rewriter_.use);
      if (item->repeats) {
        rest = list({std::move(*item)});
      } else {
        rest = both(std::move(item->pattern), std::move(rest));
        rest.kind = PatternKind::Member;
      }
    }
    return both(test("list?"), std::move(rest));
  }

  // A table may have more keys than the patterns name.
  MatchPattern table(SyntaxSpan parts) {
    Forms pairs;
    for (const Syntax* part : parts) {
      const bool is_entry = part->is_list() && part->size == 2;
      if (!is_entry && !ellipsis_count(*part))
        fail(*part, "needed (key-pattern value-pattern) here");
      pairs.push_back(is_entry ? &rewriter_.fill("(cons $0)", {part->items()}) : part);
    }
    return both(test("hash?"),
                view(rewriter_.name("hash->list"), unordered(elements(pairs, false), false)));
  }

  MatchPattern regexp(const Syntax& form, bool is_perl) {
    const Syntax& search = rewriter_.fill(
        is_perl ? "(lambda (x) (regexp-match (let ([r $0]) (if (string? r) (pregexp r) r)) x))"
                : "(lambda (x) (regexp-match $0 x))",
        {form[1]});
    return both(test("string?"),
                view(search, both(test("pair?"), form.size > 2 ? parse(form[2]) : MatchPattern())));
  }

  MatchPattern parts_of(std::string_view predicate,
                        std::initializer_list<std::string_view> accessors, SyntaxSpan parts) {
    MatchPattern all = {.parts = {test(predicate)}};
    for (const std::string_view accessor : accessors) {
      all.parts.push_back(view(rewriter_.name(accessor), parse(*parts[all.parts.size() - 1])));
    }
    return all;
  }

  MatchPattern combined(PatternKind kind, SyntaxSpan parts) {
    MatchPattern pattern = {kind};
    for (const Syntax* part : parts) pattern.parts.push_back(parse(*part));
    return pattern;
  }

  MatchPattern alternatives(const Syntax& form, SyntaxSpan parts) {
    MatchPattern any = combined(PatternKind::Any, parts);
    const std::size_t count = variables_of(any).size();
    for (const MatchPattern& part : any.parts) {
      if (variables_of(part).size() != count) {
        fail(form, "each pattern of this `or` must bind the same variables");
      }
    }
    return any;
  }

  MatchPattern literal(const Syntax& datum) {
    if (datum.is_list() && datum.size == 0) return test("null?");
    const bool is_one_word = datum.is_name() || datum.kind == Syntax::Kind::Boolean ||
                             datum.kind == Syntax::Kind::Integer ||
                             datum.kind == Syntax::Kind::Character;
    return {PatternKind::Test,
            &rewriter_.name(is_one_word ? "eq?" : "equal?"),
            {},
            {&rewriter_.fill("'$0", {datum})}};
  }

  MatchPattern test(std::string_view predicate) {
    return {PatternKind::Test, &rewriter_.name(predicate)};
  }

  [[noreturn]] void fail(const Syntax& part, std::string_view problem) const {
    refuse(rewriter_.use, part, problem);
  }
  [[noreturn]] void fail_syntax(const Syntax& part) const {
    fail(part,
         "syntax error in the pattern " + syntax_excerpt(rewriter_.lowering.compilation(), part));
  }

  Rewriter& rewriter_;
};

void add_variables(const MatchPattern& pattern, Forms& names) {
  if (pattern.kind == PatternKind::Not) return;
  const auto is_it = [&](const Syntax* name) { return name->name == pattern.syntax->name; };
  if (pattern.kind == PatternKind::Variable && std::none_of(names.begin(), names.end(), is_it)) {
    names.push_back(pattern.syntax);
  }
  for (const MatchPattern& part : pattern.parts) add_variables(part, names);
}

}  // namespace

MatchPattern parse_pattern(Rewriter& rewriter, const Syntax& pattern) {
  return PatternParser(rewriter).parse(pattern);
}

Forms variables_of(const MatchPattern& pattern) {
  Forms names;
  add_variables(pattern, names);
  return names;
}

}  // namespace pupil::scheme
