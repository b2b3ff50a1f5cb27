#include "compiler/scheme/derived/sequences.h"

#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {
namespace {

class SequenceWriter {
 public:
  SequenceWriter(Rewriter& rewriter, SyntaxSpan names, LoopPieces& loop)
      : rewriter_(rewriter), names_(names), loop_(loop) {}

  void write(const Syntax& sequence) {
    if (names_.size() == 1 && write_known(sequence)) return;
    if (names_.size() == 2 && maker_of(sequence) == "in-hash" && sequence.size == 2) {
      const Syntax& left =
          along_list(rewriter_.fill("(%hash-pairs $0)", {checked(sequence, "hash?")}));
      add_element(names_.first(1), rewriter_.fill("(caar $0)", {left}));
      return add_element(names_.last(1), rewriter_.fill("(cdar $0)", {left}));
    }
    if (!write_combination(sequence)) write_any(sequence);
  }

 private:
  // The name of the built-in that the expression calls, if it does.
  std::string_view maker_of(const Syntax& sequence) const {
    if (!sequence.is_list() || sequence.size == 0 || !sequence[0].is_name()) return {};
    const Meaning& meaning = rewriter_.lowering.scopes.resolve(sequence[0].name).meaning;
    if (meaning.is(Special::Derived)) return meaning.keyword->names;
    return meaning.builtin != nullptr && meaning.global == nullptr ? meaning.builtin->name : "";
  }

  bool write_known(const Syntax& sequence) {
    const Syntax& zero = rewriter_.integer(0);
    const Syntax& one = rewriter_.integer(1);
    if (sequence.kind == Syntax::Kind::Integer && sequence.integer >= 0) {
      return write_range(zero, sequence, one, false);
    }
    const std::string_view maker = maker_of(sequence);
    const std::size_t count = maker.empty() ? 0 : sequence.size - 1;
    const bool is_inclusive = maker == "in-inclusive-range";
    if (maker == "in-range" && count == 1) return write_range(zero, real(sequence, 1), one, false);
    if ((maker == "in-range" || is_inclusive) && (count == 2 || count == 3)) {
      const Syntax& start = real(sequence, 1);
      const Syntax& end = real(sequence, 2);
      return write_range(start, end, count == 3 ? real(sequence, 3) : one, is_inclusive);
    }
    if (maker == "in-naturals" && count <= 1) {
      const bool is_plain =
          count == 0 || (sequence[1].kind == Syntax::Kind::Integer && sequence[1].integer >= 0);
      const Syntax& start = count == 0 ? zero
                            : is_plain ? sequence[1]
                                       : checked(sequence, "exact-nonnegative-integer?");
      add_element(names_, position(start, "(+ $0 $1)", one));
    } else if (maker == "in-list" && count == 1) {
      add_element(names_, rewriter_.fill("(car $0)", {along_list(sequence[1])}));
    } else if ((maker == "in-vector" || maker == "in-string") && count == 1) {
      const bool is_vector = maker == "in-vector";
      const Syntax& items = checked(sequence, is_vector ? "vector?" : "string?");
      const Syntax& size =
          saved(rewriter_.fill(is_vector ? "(vector-length $0)" : "(string-length $0)", {items}));
      const Syntax& index = position(zero, "(+ $0 $1)", one);
      loop_.tests.push_back(&rewriter_.fill("(< $0 $1)", {index, size}));
      add_element(names_, rewriter_.fill(is_vector ? "(vector-ref $0 $1)" : "(string-ref $0 $1)",
                                         {items, index}));
    } else {
      return false;
    }
    return true;
  }

  bool write_combination(const Syntax& sequence) {
    const std::string_view maker = maker_of(sequence);
    const auto write_part = [&](std::size_t index, const Syntax& part) {
      SequenceWriter(rewriter_, names_.subspan(index, 1), loop_).write(part);
    };
    if (maker == "in-parallel" && sequence.size == names_.size() + 1) {
      for (std::size_t i = 0; i < names_.size(); ++i) write_part(i, sequence[i + 1]);
    } else if (maker == "in-indexed" && sequence.size == 2 && names_.size() == 2) {
      write_part(0, sequence[1]);
      write_part(1, rewriter_.fill("(in-naturals)"));
    } else if (maker == "in-producer" && sequence.size > 1 && names_.size() == 1) {
      write_producer(sequence.items().subspan(1));
    } else if ((maker == "stop-before" || maker == "stop-after") && sequence.size == 3 &&
               names_.size() == 1) {
      write_part(0, sequence[1]);
      const Syntax& stops =
          rewriter_.fill("($0 $1)", {saved(sequence[2]), (*loop_.elements.back())[1]});
      loop_.tests.push_back(&rewriter_.fill(
          "(not $0)",
          {maker == "stop-before" ? stops : position(rewriter_.boolean(false), "$1", stops)}));
    } else {
      return false;
    }
    return true;
  }

  // The operands are a procedure, and perhaps what ends the loop and then its arguments.
  void write_producer(SyntaxSpan operands) {
    Forms parts;
    for (const Syntax* operand : operands) parts.push_back(&saved(*operand));
    const Syntax& item = rewriter_.fresh("item");
    const SyntaxSpan arguments = SyntaxSpan(parts).subspan(std::min<std::size_t>(2, parts.size()));
    loop_.cells.push_back(&rewriter_.fill("[$0 ($1 $2)]", {item, *parts[0], arguments}));
    if (parts.size() > 1) {
      loop_.tests.push_back(
          &rewriter_.fill("(not (if (procedure? $0) ($0 $1) (eq? $0 $1)))", {*parts[1], item}));
    }
    add_element(names_, item);
  }

  bool write_range(const Syntax& start, const Syntax& end, const Syntax& step, bool is_inclusive) {
    const Syntax& n = position(start, "(+ $0 $1)", step);
    const Syntax& rising = rewriter_.fill(is_inclusive ? "(<= $0 $1)" : "(< $0 $1)", {n, end});
    const Syntax& falling = rewriter_.fill(is_inclusive ? "(>= $0 $1)" : "(> $0 $1)", {n, end});
    if (step.kind == Syntax::Kind::Integer) {
      loop_.tests.push_back(step.integer >= 0 ? &rising : &falling);
    } else {
      loop_.tests.push_back(&rewriter_.fill("(if (>= $0 0) $1 $2)", {step, rising, falling}));
    }
    add_element(names_, n);
    return true;
  }

  // Any sequence is gone through as a list that is made on demand: see runtime/builtins/racket/
  // sequences. A real list is its own first cell, so it needs no call.
  void write_any(const Syntax& sequence) {
    const Syntax& whole = saved(sequence);
    const Syntax& count = rewriter_.integer(std::ssize(names_));
    const Syntax& cell = rewriter_.fresh("cell");
    const Syntax& source = saved(rewriter_.fill("(if (pair? $0) #f $0)", {whole}));
    const Syntax& start =
        rewriter_.fill(names_.size() == 1 ? "(if (pair? $0) $0 (%sequence-start $0 $1))"
                                          : "(%sequence-start $0 $1)",
                       {whole, count});
    const Syntax& place = position(start, "(cdr $1)", cell);
    loop_.cells.push_back(&rewriter_.fill(
        "[$0 (cond [(pair? $1) $1] [(null? $1) #f] [(number? $1) (%sequence-cell $2 $1)]"
        "  [else (%sequence-tail $1)])]",
        {cell, place, source}));
    loop_.tests.push_back(&cell);
    add_element(names_, rewriter_.fill("(car $0)", {cell}));
  }

  const Syntax& along_list(const Syntax& list) {
    const Syntax& left = position(list, "(cdr $0)", list);
    loop_.tests.push_back(
        &rewriter_.fill("(cond [(pair? $0) #t] [(null? $0) #f] [else (in-list $0)])", {left}));
    return left;
  }

  // `advance` is a template of the position and `other`.
  const Syntax& position(const Syntax& start, std::string_view advance, const Syntax& other) {
    const Syntax& name = rewriter_.fresh("position");
    loop_.positions.push_back(&rewriter_.fill("[$0 $1]", {name, saved(start)}));
    loop_.advances.push_back(&rewriter_.fill(advance, {name, other}));
    return name;
  }

  const Syntax& saved(const Syntax& expression) {
    if (expression.kind == Syntax::Kind::Integer) return expression;
    const Syntax& name = rewriter_.fresh("sequence");
    loop_.setup.push_back(&rewriter_.fill("[$0 $1]", {name, expression}));
    return name;
  }

  // If the argument is wrong, the call is made after all, and reports that.
  const Syntax& checked(const Syntax& call, std::string_view predicate) {
    return saved(rewriter_.fill("(let ([x $0]) (if ($1 x) x ($2 x)))",
                                {call[1], rewriter_.name(predicate), call[0]}));
  }

  const Syntax& real(const Syntax& call, std::size_t index) {
    if (call[index].kind == Syntax::Kind::Integer) return call[index];
    return saved(
        rewriter_.fill("(let ([x $0]) (if (number? x) x ($1 x x)))", {call[index], call[0]}));
  }

  void add_element(SyntaxSpan names, const Syntax& value) {
    loop_.elements.push_back(&rewriter_.fill("[($0) $1]", {names, value}));
  }

  Rewriter& rewriter_;
  SyntaxSpan names_;
  LoopPieces& loop_;
};

}  // namespace

void add_sequence(Rewriter& rewriter, const Syntax& clause, LoopPieces& loop) {
  if (!clause.is_list() || clause.size != 2) {
    refuse(rewriter.use, clause, "needed a clause such as [name sequence] here");
  }
  const SyntaxSpan names = clause[0].is_list() ? clause[0].items() : clause.items().first(1);
  for (const Syntax* name : names) name_in(rewriter.use, *name);
  SequenceWriter(rewriter, names, loop).write(clause[1]);
}

}  // namespace pupil::scheme
