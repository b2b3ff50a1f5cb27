// A macro use, or a form such as `case`, is shown as it was written until its turn comes. Its names
// must still be substituted, and only its meaning says which of them are variables: each reference
// there points back at the piece of syntax that it was made from.
#include <unordered_set>
#include <utility>

#include "compiler/trace/rewritten.h"
#include "compiler/trace/table_builder.h"

namespace pupil {
namespace {

using trace::Shape;

// The short notation of a quoting form, or nothing.
std::string_view prefix_of(const Syntax& list) {
  if (!list.is_list() || list.size != 2) return {};
  if (list[0].is_name("quote")) return "'";
  if (list[0].is_name("quasiquote")) return "`";
  if (list[0].is_name("unquote")) return ",";
  return list[0].is_name("unquote-splicing") ? ",@" : "";
}

// Whether a form such as `match` starts by giving a name to the value of its first operand.
bool binds_first_operand(const core::Derived& derived) {
  const auto* let = derived.meaning->as<core::Let>();
  const Syntax& form = *derived.source;
  return let != nullptr && is_rewritten(*let) && let->spelling == core::Spelling::Plain &&
         !let->recursive && let->bindings.size() == 1 && form.is_list() && form.size > 2 &&
         let->bindings[0].value->source == &form[1];
}

}  // namespace

struct TableBuilder::SourceNames {
  std::unordered_map<const Syntax*, const core::Expression*> leaves;
  std::uint32_t first_inner = 0;  // the variables from this one on are bound within the form
  std::unordered_set<std::string> inner_names;
  // A variable to stand for each name that the form binds. It is never given a value.
  std::unordered_map<const Name*, std::uint32_t> stand_ins;
  std::vector<std::uint32_t> bound;
  std::size_t room = limits::step_size;
  bool is_data = false;
};

std::uint32_t TableBuilder::add_derived(const core::Derived& derived) {
  const std::uint32_t node = add_node(Shape::Derived, 2);
  SourceNames names;
  names.first_inner = static_cast<std::uint32_t>(tables_.variables.size());
  const std::size_t first_leaf = leaves_.size();

  const bool outer_expressible =
      std::exchange(expressible_, record_of(language_).steps.shows_derived_forms);
  ++derived_depth_;
  add(*derived.meaning);
  --derived_depth_;
  if (!std::exchange(expressible_, outer_expressible)) tables_.nodes[node].shape = Shape::Opaque;

  for (std::size_t index = first_leaf; index < leaves_.size(); ++index) {
    const auto* constant = leaves_[index]->as<core::Constant>();
    names.leaves.try_emplace(constant != nullptr ? constant->datum : leaves_[index]->source,
                             leaves_[index]);
  }
  for (std::size_t index = names.first_inner; index < tables_.variables.size(); ++index) {
    names.inner_names.insert(tables_.variables[index].name);
  }
  // The work of indexing counts too, or a macro that recurs deeply would take quadratic time.
  source_nodes_ += (leaves_.size() - first_leaf) / 4;
  if (derived_depth_ == 0) leaves_.clear();

  add_source(*derived.source, names);
  tables_.nodes[node].operand = binds_first_operand(derived) ? 1 : 0;
  tables_.nodes[node].variables = std::move(names.bound);
  return node;
}

void TableBuilder::add_source(const Syntax& syntax, SourceNames& names) {
  ++source_nodes_;
  if (names.room == 0) {
    add_node(Shape::Word, 0, 0, "…");
    return;
  }
  --names.room;
  const auto leaf = names.leaves.find(&syntax);
  const bool was_data = names.is_data;
  names.is_data =
      was_data || (leaf != names.leaves.end() && leaf->second->node == core::Node::Constant);

  if (syntax.is_name()) {
    add_source_name(syntax, names);
  } else if (syntax.is_keyword()) {
    add_node(Shape::Word, 0, 0, "#:" + std::string(syntax.text()));
  } else if (syntax.kind == Syntax::Kind::Opaque) {
    add_node(Shape::Word, 0, 0, "…");
  } else if (syntax.kind != Syntax::Kind::List && syntax.kind != Syntax::Kind::Vector) {
    add_node(Shape::Constant, 0, static_cast<std::uint32_t>(constants_.datum(&syntax)));
  } else if (const std::string_view prefix = prefix_of(syntax); !prefix.empty()) {
    add_node(Shape::Group, 1, 0, prefix);
    add_source(syntax[1], names);
  } else {
    const std::string bracket =
        syntax.kind == Syntax::Kind::Vector ? "#(" : std::string(1, syntax.bracket);
    add_node(Shape::Group, syntax.size + (syntax.dotted ? 1 : 0), 0, bracket);
    for (std::size_t index = 0; index < syntax.size; ++index) {
      if (syntax.dotted && index + 1 == syntax.size) add_node(Shape::Word, 0, 0, ".");
      add_source(syntax[index], names);
    }
  }
  names.is_data = was_data;
}

void TableBuilder::add_source_name(const Syntax& name, SourceNames& names) {
  const std::string text = trace::spelling_of(name.name->text);
  const auto leaf = names.leaves.find(&name);
  if (leaf != names.leaves.end() && !names.is_data) {
    const auto* local = leaf->second->as<core::LocalRef>();
    if (local == nullptr || variable_of(*local->variable) < names.first_inner) {
      describe(*leaf->second);
      return;
    }
  }
  if (names.is_data || !names.inner_names.contains(text)) {
    add_node(Shape::Word, 0, 0, text);
    return;
  }
  const auto [entry, is_new] =
      names.stand_ins.try_emplace(name.name, static_cast<std::uint32_t>(tables_.variables.size()));
  if (is_new) {
    tables_.variables.emplace_back().name = text;
    names.bound.push_back(entry->second);
  }
  add_node(Shape::Local, 0, entry->second);
}

// Whether a program could have written this reference.
bool TableBuilder::can_express(const core::BuiltinRef& reference) const {
  const Builtin& builtin = *reference.builtin;
  if (builtin.vocabulary == Vocabulary::Internal || builtin.name.starts_with('%')) return false;
  if (reference.source->is_name()) return true;
  // A call of `list` can be written with `cons`, if the program has taken the name for itself.
  const bool needs_conses =
      builtin.primitive == Primitive::List && exported_names_.contains("list");
  if (exported_names_.contains(needs_conses ? "cons" : builtin.name)) return false;
  if (record_of(language_).steps.has_every_builtin) return true;
  return builtin.primitive == Primitive::Cons || builtin.primitive == Primitive::List;
}

}  // namespace pupil
