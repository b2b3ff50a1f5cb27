#include "compiler/scheme/derived/rewriter.h"

#include <algorithm>
#include <charconv>

#include "compiler/trace/rewritten.h"

namespace pupil::scheme {
namespace {

void skip_spaces(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \n"), text.size()));
}

}  // namespace

Rewriter::Rewriter(Lowering& lowering, const Syntax& use)
    : lowering(lowering), use(use), arena_(lowering.compilation().arena) {
  const Name* head =
      use.kind == Syntax::Kind::List && use.size > 0 && use[0].is_name() ? use[0].name : nullptr;
  const Macro* macro =
      arena_.make<Macro>(head != nullptr ? head->text : "", lowering.scopes.standard());
  const Alias* alias = head != nullptr ? alias_of(head) : nullptr;
  expansion_ = {alias != nullptr ? alias->written : macro, macro,
                alias != nullptr ? alias->generation : 0, use.position};
}

const Syntax& Rewriter::fill(std::string_view text, std::initializer_list<Piece> pieces) {
  read(text, {pieces.begin(), pieces.size()});
  const Syntax& result = *items_.back();
  items_.pop_back();
  return result;
}

// Takes one part from the front of the text, and adds what it stands for to `items_`.
void Rewriter::read(std::string_view& text, std::span<const Piece> pieces) {
  skip_spaces(text);
  const std::size_t first = items_.size();
  const auto close_list = [&](bool dotted) {
    const Syntax& made = list(std::span(items_).subspan(first), dotted);
    items_.resize(first);
    items_.push_back(&made);
  };

  if (text[0] == '(' || text[0] == '[') {
    bool dotted = false;
    for (text.remove_prefix(1); skip_spaces(text), text[0] != ')' && text[0] != ']';) {
      if (text.starts_with(". ")) {
        dotted = true;
        text.remove_prefix(2);
      }
      read(text, pieces);
    }
    text.remove_prefix(1);
    close_list(dotted);
  } else if (text[0] == '\'') {
    text.remove_prefix(1);
    items_.push_back(&name("quote"));
    read(text, pieces);
    close_list(false);
  } else if (text[0] == '$') {
    const Piece& piece = pieces[static_cast<std::size_t>(text[1] - '0')];
    text.remove_prefix(2);
    if (piece.one != nullptr) items_.push_back(piece.one);
    items_.insert(items_.end(), piece.several.begin(), piece.several.end());
  } else {
    const std::string_view word = text.substr(0, text.find_first_of(" \n()[]"));
    text.remove_prefix(word.size());
    items_.push_back(&atom(word));
  }
}

const Syntax& Rewriter::atom(std::string_view word) {
  if (word == "#t" || word == "#f") return boolean(word == "#t");
  std::int64_t n = 0;
  const char* end = word.data() + word.size();
  return std::from_chars(word.data(), end, n).ptr == end ? integer(n) : name(word);
}

const Syntax& Rewriter::name(std::string_view text) {
  for (const Syntax* known : introduced_) {
    if (known->name->text == text) return *known;
  }
  return *introduced_.emplace_back(&fresh(text));
}

const Syntax& Rewriter::fresh(std::string_view text) {
  Name* original = lowering.compilation().names.intern(text);
  Syntax& node = new_node(Syntax::Kind::Name);
  mark_as_introduced(node);
  node.name = arena_.make<Alias>(Name{original->text, original->hash, original}, expansion_.macro,
                                 expansion_.written, expansion_.generation);
  return node;
}

// A name that a macro introduced has no such neighbours, so those are made plain.
const Syntax& Rewriter::name_beside(const Syntax& context, std::string_view text) {
  Syntax& node = *arena_.make<Syntax>(context);
  node.name = lowering.compilation().names.intern(text);
  return node;
}

const Syntax& Rewriter::list(SyntaxSpan items, bool dotted) {
  if (dotted && items.size() == 1) return *items[0];
  if (dotted && items.back()->kind == Syntax::Kind::List) {
    Forms all(items.begin(), items.end() - 1);
    all.insert(all.end(), items.back()->items().begin(), items.back()->items().end());
    return list(all, items.back()->dotted);
  }
  lowering.budget.charge(use, std::ssize(items));
  Syntax& node = new_node(Syntax::Kind::List);
  node.dotted = dotted;
  node.size = static_cast<std::uint32_t>(items.size());
  node.children = arena_.copy(items.data(), items.size()).data();
  return node;
}

const Syntax& Rewriter::integer(std::int64_t n) {
  Syntax& node = new_node(Syntax::Kind::Integer);
  node.integer = n;
  return node;
}

const Syntax& Rewriter::boolean(bool truth) {
  Syntax& node = new_node(Syntax::Kind::Boolean);
  node.integer = truth ? 1 : 0;
  return node;
}

const Syntax& Rewriter::text(std::string_view text) {
  Syntax& node = new_node(Syntax::Kind::Text);
  node.size = static_cast<std::uint32_t>(text.size());
  node.characters = arena_.copy(text).data();
  return node;
}

Syntax& Rewriter::new_node(Syntax::Kind kind) {
  lowering.budget.charge(use, Budget::node);
  Syntax& node = *arena_.make<Syntax>();
  node.kind = kind;
  node.position = use.position;
  node.begin = use.begin;
  node.end = use.end;
  return node;
}

}  // namespace pupil::scheme
