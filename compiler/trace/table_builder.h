// Describes the core tree as the nodes of the trace tables. table_builder.cpp does the forms that
// the tracer has rules for, and derived_forms.cpp those that it shows as they were written.
#pragma once

#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "compiler/codegen/constant_pool.h"
#include "compiler/compilation.h"
#include "runtime/limits.h"
#include "vm/trace/tables.h"

namespace pupil {

class TableBuilder {
 public:
  TableBuilder(const Compilation& compilation, ConstantPool& constants);

  // Adds a top-level function and those within it, and gives the index of its twin.
  std::uint32_t add_function(const core::Lambda& lambda);

  trace::Tables& tables() { return tables_; }
  const core::Lambda& lambda_of(std::uint32_t twin) const { return *lambdas_[twin]; }
  // Nothing for a Derived that the tables leave out in favour of its meaning.
  std::optional<std::uint32_t> node_of(const core::Expression& expression) const;
  std::uint32_t variable_of(const core::Variable& variable);

 private:
  struct SourceNames;

  std::uint32_t add_node(trace::Shape shape, std::size_t children = 0, std::uint32_t operand = 0,
                         std::string_view text = {});
  std::uint32_t add(const core::Expression& expression);
  void set_hidden(std::uint32_t node, bool is_hidden);
  std::uint32_t describe(const core::Expression& expression);
  std::uint32_t add_builtin(const core::BuiltinRef& reference);
  std::uint32_t add_local(const core::Variable& variable);
  std::uint32_t add_global(const core::Global& global, const Syntax& source);
  bool is_overshadowed(const core::Global& global) const;
  std::uint32_t add_conditional(const core::Conditional& conditional);
  std::uint32_t add_series(trace::Shape shape, std::span<core::Expression* const> expressions);
  std::uint32_t add_lambda(const core::Lambda& lambda);
  std::uint32_t add_call(const core::Call& call);
  std::uint32_t add_let(const core::Let& let);

  // derived_forms.cpp
  std::uint32_t add_derived(const core::Derived& derived);
  void add_source(const Syntax& syntax, SourceNames& names);
  void add_source_name(const Syntax& name, SourceNames& names);
  bool can_express(const core::BuiltinRef& reference) const;

  const Compilation& compilation_;
  Language language_;
  ConstantPool& constants_;
  std::unordered_set<std::string_view> exported_names_;
  trace::Tables tables_;
  std::vector<const core::Lambda*> lambdas_;
  std::unordered_map<const core::Expression*, std::uint32_t> nodes_;
  std::unordered_map<const core::Variable*, std::uint32_t> variables_;

  // The references and constants within the outermost Derived that is being added.
  std::vector<const core::Expression*> leaves_;
  std::size_t derived_depth_ = 0;
  bool expressible_ = true;  // so far, in the innermost Derived
  std::size_t source_nodes_ = 0;
};

}  // namespace pupil
