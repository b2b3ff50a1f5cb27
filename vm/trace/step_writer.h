// Writes the text of one step, and keeps its names apart.
//
// Substitution can carry a name under a binding of the same name, where it would seem to be
// captured. The writer is told what every name refers to, so it sees each such clash. It cannot
// take back what it wrote, so it notes which binding to rename, and the step is written again.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "vm/trace/step.h"

namespace pupil::trace {

// Thrown when a step passes the limit on size or on depth.
struct TooLarge {};

// A binding, numbered in the order in which a draft meets them.
enum class Binder : std::uint32_t {};

class StepWriter {
 public:
  explicit StepWriter(Step& step) : step_(step) {}

  // The calls for each draft must be the same, apart from what is_mentioned() changes.
  void start_step();
  void start_draft();
  bool needs_another_draft() const { return needs_another_draft_; }

  void open(Style style, std::string_view bracket = "(");
  // Opens a form, and writes its head, which has its top-level meaning.
  void open_form(Style style, std::string_view keyword);
  void close(std::string_view bracket = ")");
  void word(std::string_view text);
  // Text that the next part follows with no space, such as a quote.
  void prefix(std::string_view text);
  // For text that the caller appends itself, up to room() bytes.
  RichText& start_word();
  std::size_t room() const;

  // The offset at which the next part will start, and that at which the last one ended.
  std::uint32_t start_part();
  std::uint32_t offset() const { return static_cast<std::uint32_t>(step_.term.text.size()); }

  // A new binding, whose name may be written at once. It hides others only while it is in scope.
  // A `fresh` one may not have the name of any binding around it.
  Binder declare(std::string_view name, bool fresh = false);
  void bring_into_scope(Binder binder);
  // For bindings of one form, which a macro may have given the same name. They are in scope.
  void keep_distinct(const std::vector<Binder>& binders);
  std::size_t scope_size() const { return scope_.size(); }
  void leave_scope(std::size_t size);

  void write_binder(Binder binder) { word(binding(binder).name); }
  void write_reference(Binder binder);
  void write_global(std::string_view name);

  // For a binding that is written only if something refers to it: whether an earlier draft did.
  bool is_mentioned(Binder binder) const { return findings_[index_of(binder)].mentioned; }
  void mention(Binder binder);

 private:
  static constexpr std::uint32_t unbound = ~std::uint32_t{0};

  struct Binding {
    std::string name;
    std::uint32_t hidden = unbound;  // the binding of the same name that this one hides
  };

  // What earlier drafts found out about a binding.
  struct Finding {
    std::uint32_t suffix = 0;
    bool clashed = false;  // in this draft
    bool mentioned = false;
  };

  static std::uint32_t index_of(Binder binder) { return static_cast<std::uint32_t>(binder); }
  Binding& binding(Binder binder) { return bindings_[index_of(binder)]; }
  std::uint32_t innermost(std::string_view name) const;
  void rename_those_hiding(std::string_view name, std::uint32_t target);

  Step& step_;
  bool after_part_ = false;
  std::size_t depth_ = 0;
  bool needs_another_draft_ = false;
  std::vector<Binding> bindings_;
  std::vector<Finding> findings_;
  std::vector<Binder> scope_;
  std::unordered_map<std::string, std::uint32_t> innermost_;
};

}  // namespace pupil::trace
