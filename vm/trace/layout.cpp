#include "vm/trace/layout.h"

#include <algorithm>

#include "runtime/unicode.h"

namespace pupil::trace {
namespace {

struct Break {
  std::uint32_t offset;  // of the space that it replaces
  std::uint32_t indent;
};

// Chooses the line breaks in one pass over the joints.
class LineBreaker {
 public:
  LineBreaker(const Step& step, std::size_t width)
      : text_(step.term.text), joints_(step.joints), width_(width), extents_(joints_.size()) {
    measure();
  }

  std::vector<Break> run() {
    for (std::size_t index = 0; index < joints_.size(); ++index) {
      switch (joints_[index].kind) {
        case Joint::Kind::Open: open(index); break;
        case Joint::Kind::Gap: gap(index); break;
        case Joint::Kind::Close: forms_.pop_back(); break;
      }
    }
    return std::move(breaks_);
  }

 private:
  struct Extent {
    std::size_t start = 0;  // the joint's place, in characters from the start of the text
    // For an Open, the end of its form; for a Gap, that of the part after it. Both include the
    // closing brackets that follow, which cannot go on another line.
    std::size_t end = 0;
    bool has_clauses = false;  // in that form or part
  };

  struct Form {
    Style style;
    bool is_broken;
    bool is_paragraph;
    std::size_t inside;       // the column after its bracket
    std::size_t aligned = 0;  // the column of its first argument
    std::size_t gaps = 0;
  };

  void measure() {
    std::size_t characters = 0;
    std::size_t bytes = 0;
    for (std::size_t index = 0; index < joints_.size(); ++index) {
      characters += count_code_points(text_.substr(bytes, joints_[index].offset - bytes));
      bytes = joints_[index].offset;
      extents_[index].start = characters;
    }

    // Going backwards, each open form knows where its present part ends.
    struct Enclosing {
      std::size_t end;
      std::size_t part_end;
      bool has_clauses = false;
      bool part_has_clauses = false;
    };
    std::vector<Enclosing> forms = {{characters, characters}};
    for (std::size_t index = joints_.size(); index-- > 0;) {
      Extent& extent = extents_[index];
      const Enclosing form = forms.back();
      if (joints_[index].kind == Joint::Kind::Close) {
        forms.push_back({form.part_end, form.part_end});
      } else if (joints_[index].kind == Joint::Kind::Gap) {
        extent = {extent.start, form.part_end, form.part_has_clauses};
        forms.back() = {form.end, extent.start, form.has_clauses, false};
      } else {
        extent = {extent.start, form.end,
                  form.has_clauses || joints_[index].style == Style::Clauses};
        forms.pop_back();
        if (extent.has_clauses) forms.back().has_clauses = forms.back().part_has_clauses = true;
      }
    }
  }

  std::size_t column_at(std::size_t place) const { return indent_ + place - line_start_; }
  bool fits(const Extent& extent) const {
    return !extent.has_clauses && column_at(extent.end) <= width_;
  }

  void open(std::size_t index) {
    const Extent& extent = extents_[index];
    const std::size_t inside = column_at(extent.start);
    // A deep recursion would stack its way off the page, so the rest of it is filled as a
    // paragraph is, from the left again.
    const bool is_paragraph = (!forms_.empty() && forms_.back().is_paragraph) ||
                              (inside > width_ / 2 && extent.end - extent.start > 2 * width_);
    forms_.push_back({joints_[index].style, !fits(extent), is_paragraph, inside});
  }

  void gap(std::size_t index) {
    Form& form = forms_.back();
    if (!form.is_broken) return;
    const std::size_t number = ++form.gaps;
    const Extent& part = extents_[index];
    if (number == 1) form.aligned = column_at(part.start) + 1;
    if (form.is_paragraph) return fill(index, paragraph_indent);
    if (form.inside > deepest_indent()) return fill(index, deepest_indent());

    switch (form.style) {
      case Style::Call: return stack_argument(index, form);
      case Style::Block: return number > 1 ? break_at(index, form.inside + 1) : void();
      case Style::Loop: return number > 2 ? break_at(index, form.inside + 1) : void();
      case Style::Column: return break_at(index, form.inside);
      case Style::Fill: return fits(part) ? void() : break_at(index, form.inside);
      case Style::Clauses:
        if (number % 2 == 1) return number > 1 ? break_at(index, form.aligned) : void();
        // A result stays beside its test if it fits there, or if the test is short anyway.
        if (fits(part) || column_at(part.start) <= form.aligned + short_test) return;
        return break_at(index, form.aligned + 2);
    }
  }

  void stack_argument(std::size_t index, Form& form) {
    if (form.gaps > 1) return break_at(index, form.aligned);
    const bool head_is_form = joints_[index - 1].kind == Joint::Kind::Close;
    const bool starts_with_atom = joints_[index + 1].kind != Joint::Kind::Open;
    if (head_is_form || form.aligned > deepest_indent() || (starts_with_atom && overflows(index))) {
      form.aligned = form.inside;
      break_at(index, form.aligned);
    }
  }

  // Whether even the next word would pass the margin. A form's head takes the word after it along.
  bool overflows(std::size_t index) const {
    std::size_t next = index + 1;
    const auto ends_word = [&] {
      return joints_[next].kind == Joint::Kind::Gap && joints_[next - 1].kind != Joint::Kind::Open;
    };
    while (next + 1 < joints_.size() && !ends_word() && column_at(extents_[next].start) <= width_) {
      ++next;
    }
    return column_at(extents_[next].start) > width_;
  }

  void fill(std::size_t index, std::size_t indent) {
    if (overflows(index) && column_at(extents_[index].start) > indent) break_at(index, indent);
  }

  void break_at(std::size_t index, std::size_t indent) {
    indent_ = std::min(indent, deepest_indent());
    line_start_ = extents_[index].start + 1;
    breaks_.push_back({joints_[index].offset, static_cast<std::uint32_t>(indent_)});
  }

  std::size_t deepest_indent() const { return width_ * 2 / 3; }

  static constexpr std::size_t short_test = 6;
  static constexpr std::size_t paragraph_indent = 4;

  std::string_view text_;
  const std::vector<Joint>& joints_;
  std::size_t width_;
  std::vector<Extent> extents_;
  std::vector<Form> forms_;
  std::vector<Break> breaks_;
  std::size_t line_start_ = 0;
  std::size_t indent_ = 0;
};

}  // namespace

Step lay_out(const Step& step, std::size_t width) {
  const std::vector<Break> breaks = LineBreaker(step, width).run();
  Step laid{{{}, step.term.pictures}, step.next, step.changed, {}, step.note};

  std::vector<std::uint32_t> added = {0};  // the bytes that each number of breaks adds
  std::size_t copied = 0;
  for (const Break& line_break : breaks) {
    laid.term.text.append(step.term.text, copied, line_break.offset - copied);
    laid.term.text += '\n';
    laid.term.text.append(line_break.indent, ' ');
    copied = line_break.offset + 1;
    added.push_back(added.back() + line_break.indent);
  }
  laid.term.text.append(step.term.text, copied);

  const auto move = [&](auto& offset) {
    const auto after = std::partition_point(
        breaks.begin(), breaks.end(), [&](const Break& each) { return each.offset < offset; });
    offset += added[static_cast<std::size_t>(after - breaks.begin())];
  };
  const auto move_all = [&](auto& ranges) {
    for (auto& range : ranges) {
      move(range.begin);
      move(range.end);
    }
  };
  move_all(laid.next);
  move_all(laid.changed);
  move_all(laid.term.pictures);
  return laid;
}

}  // namespace pupil::trace
