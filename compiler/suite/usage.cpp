// The program becomes a graph, with a node for each definition and an edge for each mention of one
// in another. Recursion is a cycle in it.
//
// Scheme may define a name many times, so each definition has its own node. A mention inside a
// function means the last one, and any other mention means the newest so far, or the built-in.
#include "compiler/suite/usage.h"

#include <algorithm>
#include <functional>
#include <map>
#include <unordered_map>

#include "compiler/suite/forms.h"
#include "runtime/language/real_names.h"

namespace pupil {

class UsageWalker {
 public:
  UsageWalker(const core::Module& module, std::vector<Usage::Definition>& definitions)
      : module_(module),
        definitions_(definitions),
        newest_(module.globals.size(), none),
        last_(module.globals.size(), none) {}

  void walk_module(const std::vector<bool>& opaque) {
    // Node i belongs to form i.
    for (const core::Form& form : module_.forms) {
      const std::uint32_t node = add(form.global != nullptr ? form.global->name : "");
      if (form.global != nullptr) last_[form.global->index] = node;
      definitions_[node].is_global = form.global != nullptr;
      find_written_forms(*form.source);
    }
    for (const core::Global* global : module_.globals) finish_global(*global);

    for (std::uint32_t node = 0; node < module_.forms.size(); ++node) {
      const core::Form& form = module_.forms[node];
      owners_.assign(1, node);
      in_function_ = form.kind == FormKind::Function;
      if (!opaque[form.source->position.file]) {
        for (const core::Lambda* function : form.functions) walk(function->body);
      }
      if (form.global != nullptr) newest_[form.global->index] = node;
    }
  }

 private:
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  std::uint32_t add(std::string_view name) {
    definitions_.emplace_back().name = name;
    return static_cast<std::uint32_t>(definitions_.size() - 1);
  }
  Usage::Definition& owner() { return definitions_[owners_.back()]; }

  void finish_global(const core::Global& global) {
    std::uint32_t& node = last_[global.index];
    if (node == none && (global.broken || (global.exported && global.builtin == nullptr))) {
      node = add(global.name);
      definitions_[node].is_global = true;
      definitions_[node].is_broken = global.broken;
    }
    if (node != none) definitions_[node].is_final = global.exported;
  }

  // Recursion here is bounded by limits::expression_depth.
  void walk(const core::Expression* expression) {
    if (expression == nullptr) return;
    note_form(*expression);
    note_unwritten(*expression);
    switch (expression->node) {
      case core::Node::Constant: return;
      case core::Node::BuiltinRef:
        return use_builtin(*expression, expression->as<core::BuiltinRef>()->builtin);
      case core::Node::LocalRef: return mention_local(*expression->as<core::LocalRef>());
      case core::Node::GlobalRef: return mention_global(*expression->as<core::GlobalRef>());
      case core::Node::SetLocal: {
        const auto& assignment = *expression->as<core::SetLocal>();
        const auto found = locals_.find(assignment.variable);
        return walk_assigned(found == locals_.end() ? none : found->second, *assignment.value);
      }
      case core::Node::SetGlobal: {
        const auto& assignment = *expression->as<core::SetGlobal>();
        if (assignment.defines) return walk_defined(assignment);
        return walk_assigned(last_[assignment.global->index], *assignment.value);
      }
      case core::Node::Conditional:
        for (const core::Clause& clause : expression->as<core::Conditional>()->clauses) {
          walk(clause.test);
          walk(clause.result);
        }
        return walk(expression->as<core::Conditional>()->otherwise);
      case core::Node::Logical: return walk_all(expression->as<core::Logical>()->operands);
      case core::Node::Lambda: {
        const bool was_in_function = std::exchange(in_function_, true);
        walk(expression->as<core::Lambda>()->body);
        in_function_ = was_in_function;
        return;
      }
      case core::Node::Call:
        walk(expression->as<core::Call>()->function);
        return walk_all(expression->as<core::Call>()->arguments);
      case core::Node::Sequence: return walk_all(expression->as<core::Sequence>()->expressions);
      case core::Node::Let: return walk_let(*expression->as<core::Let>());
      case core::Node::Derived: return walk(expression->as<core::Derived>()->meaning);
    }
  }

  void walk_all(std::span<core::Expression*> expressions) {
    for (const core::Expression* expression : expressions) walk(expression);
  }

  void walk_within(std::uint32_t node, const core::Expression& expression) {
    owners_.push_back(node);
    walk(&expression);
    owners_.pop_back();
  }

  // A form that defines several names has no global of its own, and each of them leads to it.
  void walk_defined(const core::SetGlobal& definition) {
    const std::uint32_t node = last_[definition.global->index];
    if (node != none && module_.forms[owners_.front()].global == nullptr) {
      definitions_[node].mentions.push_back(owners_.front());
      newest_[definition.global->index] = node;
    }
    walk(definition.value);
  }

  // A function that is assigned to a name becomes part of it, and so does any value that a
  // top-level command assigns. What a function stores in a variable is only data.
  void walk_assigned(std::uint32_t node, const core::Expression& value) {
    if (node == none || (in_function_ && value.node != core::Node::Lambda)) return walk(&value);
    walk_within(node, value);
  }

  void walk_let(const core::Let& let) {
    for (const core::Binding& binding : let.bindings) {
      if (binding.variable != nullptr) locals_[binding.variable] = add(binding.variable->name);
    }
    for (const core::Binding& binding : let.bindings) {
      if (binding.variable == nullptr) {
        walk(binding.value);
        continue;
      }
      const std::uint32_t node = locals_[binding.variable];
      // A local function counts only if something mentions it.
      if (binding.value->node != core::Node::Lambda) owner().mentions.push_back(node);
      walk_within(node, *binding.value);
    }
    walk(let.body);
  }

  void find_written_forms(const Syntax& syntax) {
    if (syntax.kind != Syntax::Kind::List || syntax.size == 0) return;
    if (syntax[0].is_name() && syntax[0].name->original == nullptr) {
      const std::vector<RealName> meanings = real_meanings(syntax[0].name->text);
      if (std::any_of(meanings.begin(), meanings.end(), std::mem_fn(&RealName::is_form))) {
        written_forms_.try_emplace({syntax.position.file, syntax.begin}, syntax[0].name->text);
      }
    }
    for (const Syntax* item : syntax.items()) find_written_forms(*item);
  }

  // What a form such as `for` or `match` is rewritten into has that form's place in the source.
  std::string_view form_at(const Syntax& syntax) const {
    const auto found = written_forms_.find({syntax.position.file, syntax.begin});
    return found != written_forms_.end() ? found->second : "";
  }

  // Generated code has the whole form as its source, or a name that stands in the form's place.
  bool is_written(const core::Expression& reference) const {
    return reference.source->is_name() && form_at(*reference.source).empty();
  }

  void use_builtin(const core::Expression& reference, const Builtin* builtin) {
    if (builtin != nullptr && is_written(reference)) owner().builtins.push_back(builtin);
  }

  void mention_local(const core::LocalRef& reference) {
    const auto found = locals_.find(reference.variable);
    if (found == locals_.end()) return;
    const bool is_generated_loop =
        !is_written(reference) && std::count(owners_.begin(), owners_.end(), found->second) > 0;
    if (!is_generated_loop) owner().mentions.push_back(found->second);
  }

  void mention_global(const core::GlobalRef& reference) {
    const core::Global& global = *reference.global;
    const std::uint32_t node = (in_function_ ? last_ : newest_)[global.index];
    if (node == none) {
      use_builtin(reference, global.builtin);
      // It may be a name that Pupil lacks.
      if (global.builtin == nullptr) owner().forms.emplace_back(global.name);
    } else if (in_function_ || node != owners_.back()) {
      owner().mentions.push_back(node);
    }
  }

  void note_unwritten(const core::Expression& expression) {
    const Syntax& source = *expression.source;
    const auto* call = expression.as<core::Call>();
    const auto* callee = call != nullptr ? call->function->as<core::BuiltinRef>() : nullptr;
    const bool is_unavailable = callee != nullptr && callee->builtin->name == "%unavailable";
    const auto* reference = expression.as<core::GlobalRef>();
    const bool is_unbound = reference != nullptr && last_[reference->global->index] == none;
    const Syntax& head = source.is_list() && source.size > 0 ? source[0] : source;
    if ((is_unavailable || is_unbound) && head.is_name() && is_placeholder(head.name->text)) {
      owner().unwritten = "it still has the placeholder " + std::string(head.name->text);
    } else if (is_unavailable) {
      owner().unwritten = call->arguments[0]->as<core::Constant>()->datum->text();
    }
  }

  void note_form(const core::Expression& expression) {
    if (expression.node == core::Node::Constant) return;
    std::string_view head = form_at(*expression.source);
    if (head.empty()) head = head_of(*expression.source);
    if (expression.spelling == core::Spelling::Fun) head = "fun";
    const auto* call = expression.as<core::Call>();
    if (head.empty() || (call != nullptr && is_written(*call->function))) return;
    std::vector<std::string>& forms = owner().forms;
    if (std::count(forms.begin(), forms.end(), head) == 0) forms.emplace_back(head);
  }

  const core::Module& module_;
  std::vector<Usage::Definition>& definitions_;
  std::vector<std::uint32_t> newest_;  // for each global, its node at the form being walked
  std::vector<std::uint32_t> last_;    // and at the end of the program
  std::unordered_map<const core::Variable*, std::uint32_t> locals_;
  // The heads of the language's own forms, by file and offset.
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::string_view> written_forms_;
  std::vector<std::uint32_t> owners_;  // the definitions around the code being walked
  bool in_function_ = false;
};

Usage::Usage(const core::Module& module, const std::vector<bool>& opaque) {
  UsageWalker(module, definitions_).walk_module(opaque);
}

std::optional<Usage::Reach> Usage::reach(std::string_view name) const {
  const auto root = std::find_if(definitions_.begin(), definitions_.end(), [&](const auto& found) {
    return found.is_final && found.name == name;
  });
  if (root == definitions_.end()) return std::nullopt;

  // A depth-first search with a stack of its own, since a chain of helpers has no limit.
  enum class Visit : std::uint8_t { Unseen, Open, Closed };
  struct Frame {
    std::size_t node;
    std::size_t next_mention;
  };
  std::vector<Visit> visits(definitions_.size(), Visit::Unseen);
  std::vector<Frame> path;
  Reach reach;
  const auto open = [&](std::size_t node) {
    const Definition& definition = definitions_[node];
    visits[node] = Visit::Open;
    path.push_back({node, 0});
    reach.builtins.insert(reach.builtins.end(), definition.builtins.begin(),
                          definition.builtins.end());
    reach.forms.insert(reach.forms.end(), definition.forms.begin(), definition.forms.end());
    if (definition.is_global && definition.name != name) {
      reach.definitions.emplace_back(definition.name);
    }
    if (reach.unwritten.empty()) reach.unwritten = definition.unwritten;
    if (definition.is_broken && reach.broken.empty()) reach.broken = definition.name;
  };
  open(static_cast<std::size_t>(root - definitions_.begin()));
  while (!path.empty()) {
    const std::vector<std::uint32_t>& mentions = definitions_[path.back().node].mentions;
    if (path.back().next_mention == mentions.size()) {
      visits[path.back().node] = Visit::Closed;
      path.pop_back();
      continue;
    }
    const std::uint32_t next = mentions[path.back().next_mention++];
    if (visits[next] == Visit::Unseen) {
      open(next);
    } else if (visits[next] == Visit::Open && reach.recursive.empty()) {
      reach.recursive = definitions_[next].name;
    }
  }
  return reach;
}

}  // namespace pupil
