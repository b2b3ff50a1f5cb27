#include "vm/native/ir/printer.h"

#include <algorithm>
#include <sstream>

#include "runtime/builtins/library.h"
#include "runtime/values/structure.h"
#include "vm/bytecode/instruction.h"

namespace pupil::native::ir {
namespace {

class Printer {
 public:
  explicit Printer(const Graph& graph) : graph_(graph) {}

  std::string text() {
    for (const BlockId block : graph_.order) print_block(block);
    return out_.str();
  }

 private:
  void print_block(BlockId id) {
    constexpr std::string_view kinds[] = {"", "", " start", " landing", " entry"};
    const Block& block = graph_.blocks[id];
    print_label(id);
    out_ << (block.is_cold ? " cold" : "") << (block.loop_uses.empty() ? "" : " loop")
         << kinds[static_cast<std::size_t>(block.kind)];
    if (block.kind != Block::Kind::Child) {
      print_list(block.parameters, [&](Ref parameter) {
        const Node& node = graph_[parameter];
        out_ << 'r' << node.immediate << ' ';
        print_value(parameter);
        if (node.type != types::any)
          out_ << ' ' << (node.is_double ? "double" : name_of(node.type));
      });
    }
    out_ << ":\n";
    for (const Ref node : block.nodes) print_node(node);
  }

  void print_node(Ref ref) {
    const Node& node = graph_[ref];
    const bool is_test = node.behaviour() == Behaviour::Test || node.behaviour() == Behaviour::Poll;
    out_ << "  ";
    if (is_test) out_ << (node.when ? "if " : "unless ");
    if (!node.type.is_empty()) {
      print_value(ref);
      out_ << " = ";
    }
    out_ << node.info().name;
    for (const Ref input : node.inputs) {
      out_ << ' ';
      print_value(input);
    }
    print_immediate(node);
    if (node.edge) {
      out_ << (is_test ? ": " : node.behaviour() == Behaviour::End ? " to " : " or ");
      print_edge(*node.edge);
    }
    out_ << '\n';
  }

  void print_immediate(const Node& node) {
    const auto index = static_cast<std::uint16_t>(node.immediate);
    switch (node.info().immediate) {
      case Immediate::Number: out_ << ' ' << node.immediate; break;
      case Immediate::Register: out_ << " r" << node.immediate; break;
      case Immediate::Type: out_ << ' ' << name_of(node.tested_type()); break;
      case Immediate::Structure: out_ << ' ' << node.word().as_structure_type()->name; break;
      case Immediate::Builtin: out_ << ' ' << Library::instance().at(index).name; break;
      case Immediate::Op: out_ << ' ' << op_infos[index].name; break;
      case Immediate::Cost:
        out_ << ' ' << node.cost().fixed << '+' << node.cost().sixteenths << "/16";
        break;
      default: break;
    }
  }

  void print_edge(const Edge& edge) {
    if (edge.is_exit()) {
      out_ << "exit " << edge.pc;
    } else {
      print_label(edge.target);
    }
    if (edge.registers.empty()) return;
    out_ << ' ';
    print_list(edge.registers, [&](const Binding& binding) {
      out_ << 'r' << binding.where << '=';
      print_value(binding.value);
    });
  }

  void print_value(Ref ref) {
    const Node& node = graph_[ref];
    const Value word = node.word();
    if (!node.is_constant()) {
      out_ << '%' << numbers_.try_emplace(ref, numbers_.size()).first->second;
    } else if (word.is_fixnum()) {
      out_ << word.as_fixnum();
    } else if (word.is_small_float()) {
      out_ << word.as_small_float() << 'f';
    } else if (word.is_builtin()) {
      out_ << builtin_of(word).name;
    } else {
      out_ << '#' << (word.tag() == Tag::Header ? "header" : name_of(node.type));
    }
  }

  void print_label(BlockId block) {
    out_ << 'b'
         << std::find(graph_.order.begin(), graph_.order.end(), block) - graph_.order.begin();
  }

  template <typename Item, typename Print>
  void print_list(const std::vector<Item>& items, Print print_item) {
    out_ << '(';
    for (const Item& item : items) {
      if (&item != items.data()) out_ << ", ";
      print_item(item);
    }
    out_ << ')';
  }

  const Graph& graph_;
  std::ostringstream out_;
  std::unordered_map<Ref, std::size_t> numbers_;
};

}  // namespace

std::string print(const Graph& graph) { return Printer(graph).text(); }

}  // namespace pupil::native::ir
