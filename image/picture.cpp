#include "image/picture.h"

#include <array>
#include <charconv>

#include "image/node.h"

namespace pupil::image {
namespace {

std::int64_t saturated(double whole) {
  return whole < 0x1p63 ? static_cast<std::int64_t>(whole)
                        : std::numeric_limits<std::int64_t>::max();
}

std::string digits(double whole) {
  std::array<char, std::numeric_limits<double>::max_exponent10 + 2> text{};
  return {text.data(),
          std::to_chars(text.data(), text.data() + text.size(), whole, std::chars_format::fixed, 0)
              .ptr};
}

std::size_t bytes_of(const Node& node) {
  switch (node.kind) {
    case Kind::Shape: return sizeof(ShapeNode);
    case Kind::Path: return sizeof(PathNode) + node.as<PathNode>().points.size() * sizeof(Point);
    case Kind::Glyph: return sizeof(GlyphNode);
    case Kind::Pixels:
      return sizeof(PixelsNode) + node.as<PixelsNode>().bitmap.pixels().size_bytes();
    case Kind::Pair: return sizeof(PairNode);
    case Kind::Transform: return sizeof(TransformNode);
    case Kind::Crop: return sizeof(CropNode);
    case Kind::Pinhole: return sizeof(PinholeNode);
  }
  return 0;
}

}  // namespace

Picture::Picture(const Picture& other) noexcept : node_(other.node_) {
  if (node_ != nullptr) ++node_->references;
}

// A picture may be a million deep, and a destructor must not allocate. So each dead pair waits for
// its second part's turn in a list that runs through the slots of the first parts.
std::size_t Picture::release(Node* node) noexcept {
  const auto detach = [](Picture& part) { return std::exchange(part.node_, nullptr); };
  const auto unwrap = [&](auto* wrapper) {
    Node* child = detach(wrapper->child);
    delete wrapper;
    return child;
  };
  std::size_t freed = 0;
  PairNode* waiting = nullptr;
  while (node != nullptr || waiting != nullptr) {
    if (node == nullptr) {
      PairNode* pair = waiting;
      waiting = static_cast<PairNode*>(detach(pair->first));
      node = detach(pair->second);
      delete pair;
    }
    Node* dead = std::exchange(node, nullptr);
    if (--dead->references > 0) continue;
    freed += bytes_of(*dead);
    switch (dead->kind) {
      case Kind::Shape: delete static_cast<ShapeNode*>(dead); break;
      case Kind::Path: delete static_cast<PathNode*>(dead); break;
      case Kind::Glyph: delete static_cast<GlyphNode*>(dead); break;
      case Kind::Pixels: delete static_cast<PixelsNode*>(dead); break;
      case Kind::Transform: node = unwrap(static_cast<TransformNode*>(dead)); break;
      case Kind::Crop: node = unwrap(static_cast<CropNode*>(dead)); break;
      case Kind::Pinhole: node = unwrap(static_cast<PinholeNode*>(dead)); break;
      case Kind::Pair:
        node = std::exchange(static_cast<PairNode*>(dead)->first.node_, waiting);
        waiting = static_cast<PairNode*>(dead);
        break;
    }
  }
  return freed;
}

double Picture::width() const { return node_ == nullptr ? 0 : node_->frame.width; }
double Picture::height() const { return node_ == nullptr ? 0 : node_->frame.height; }
double Picture::baseline() const { return node_ == nullptr ? 0 : node_->frame.baseline; }
std::int64_t Picture::rounded_width() const { return saturated(round_size(width())); }
std::int64_t Picture::rounded_height() const { return saturated(round_size(height())); }

std::string Picture::size_text() const {
  return digits(round_size(width())) + "×" + digits(round_size(height()));
}

std::size_t Picture::own_bytes() const {
  std::size_t bytes = 0;
  const Node* next = nullptr;
  std::vector<const Node*> later;
  const auto visit = [&](const Picture& part) {
    if (part.node_ == nullptr || part.node_->references > 1) return;
    bytes += bytes_of(*part.node_);
    if (part.node_->kind < Kind::Pair) return;
    if (next != nullptr) later.push_back(next);
    next = part.node_;
  };
  visit(*this);
  while (next != nullptr || !later.empty()) {
    if (next == nullptr) {
      next = later.back();
      later.pop_back();
    }
    const Node& node = *std::exchange(next, nullptr);
    if (node.kind == Kind::Transform) visit(node.as<TransformNode>().child);
    if (node.kind == Kind::Crop) visit(node.as<CropNode>().child);
    if (node.kind == Kind::Pinhole) visit(node.as<PinholeNode>().child);
    if (node.kind == Kind::Pair) {
      visit(node.as<PairNode>().first);
      visit(node.as<PairNode>().second);
    }
  }
  return bytes;
}

double round_size(double size) {
  constexpr double noise = 1e-7;
  const double whole = std::floor(size);
  const double excess = size - whole - 0.5;
  if (std::abs(excess) < noise) return whole + std::fmod(whole, 2);
  return excess < 0 ? std::abs(whole) : whole + 1;
}

}  // namespace pupil::image
