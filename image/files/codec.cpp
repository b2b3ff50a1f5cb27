// The bytes are a list of nodes, children before parents, and the picture is the last. The empty
// picture is no bytes at all. A node is its kind, its frame and then its fields:
//
//   Shape      form, paint                       Pair       layout, child, point, child, point
//   Path       course, paint, count, points      Transform  pasted, child, three points
//   Glyph      letter and font, colour, size     Crop       child, point
//   Pixels     length, zlib data of RGBA rows    Pinhole    child, point
//
// A paint is a colour, a style and a width. One more style stands for a pen whose stroke follows.
// A child is its index in the list. Whole numbers take seven bits a byte, low bits first. A real
// is twice its value if it is a small whole number, and otherwise 1 and then its eight bytes.

#include "image/files/codec.h"

#include <zlib.h>

#include <bit>
#include <unordered_map>

#include "image/limits.h"
#include "image/node.h"
#include "image/varint.h"

namespace pupil::image {
namespace {

constexpr unsigned letter_bits = 21;
constexpr unsigned stroked_pen = 3;

class Writer {
 public:
  std::string write(const Node* root) {
    std::vector<const Node*> pending{root};
    while (!pending.empty()) {
      const Node* node = pending.back();
      const std::size_t waiting = pending.size();
      if (!indices_.contains(node)) push_unwritten_children(*node, pending);
      if (pending.size() > waiting) continue;
      pending.pop_back();
      if (indices_.emplace(node, indices_.size()).second) put_node(*node);
    }
    return std::move(bytes_);
  }

 private:
  void push_unwritten_children(const Node& node, std::vector<const Node*>& pending) const {
    const auto push = [&](const Picture& child) {
      if (!indices_.contains(child.node())) pending.push_back(child.node());
    };
    if (node.kind == Kind::Transform) push(node.as<TransformNode>().child);
    if (node.kind == Kind::Crop) push(node.as<CropNode>().child);
    if (node.kind == Kind::Pinhole) push(node.as<PinholeNode>().child);
    if (node.kind == Kind::Pair) {
      push(node.as<PairNode>().second);
      push(node.as<PairNode>().first);
    }
  }

  void put_node(const Node& node) {
    put_all(node.kind, node.frame.width, node.frame.height, node.frame.baseline);
    switch (node.kind) {
      case Kind::Shape: return put_all(node.as<ShapeNode>().form, node.as<ShapeNode>().paint);
      case Kind::Path: {
        const auto& path = node.as<PathNode>();
        put_all(path.course, path.paint, path.points.size());
        for (const Point point : path.points) put(point);
        return;
      }
      case Kind::Glyph: {
        const auto& glyph = node.as<GlyphNode>();
        return put_all(glyph.letter | (glyph.font.number() << letter_bits), glyph.colour,
                       glyph.size);
      }
      case Kind::Pixels: return put(node.as<PixelsNode>().bitmap);
      case Kind::Pair: {
        const auto& pair = node.as<PairNode>();
        return put_all(pair.layout, pair.first, pair.first_offset, pair.second, pair.second_offset);
      }
      case Kind::Transform: {
        const Affine& map = node.as<TransformNode>().map;
        return put_all(node.pasted, node.as<TransformNode>().child, map.x_axis, map.y_axis,
                       map.origin);
      }
      case Kind::Crop: return put_all(node.as<CropNode>().child, node.as<CropNode>().offset);
      case Kind::Pinhole:
        return put_all(node.as<PinholeNode>().child, node.as<PinholeNode>().point);
    }
  }

  template <typename... Fields>
  void put_all(const Fields&... fields) {
    (put(fields), ...);
  }

  template <typename Whole>
  void put(Whole whole) {
    append_varint(bytes_, static_cast<std::uint64_t>(whole));
  }

  void put(double real) {
    if (real >= 0 && real < 0x1p32 && real == std::floor(real)) {
      return put(static_cast<std::uint64_t>(real) * 2);
    }
    put(1);
    const auto bits = std::bit_cast<std::uint64_t>(real);
    for (unsigned shift = 0; shift < 64; shift += 8) bytes_ += static_cast<char>(bits >> shift);
  }

  void put(Point point) { put_all(point.x, point.y); }
  void put(Colour colour) { put_all(colour.red, colour.green, colour.blue, colour.alpha); }
  void put(Paint paint) {
    if (paint.stroke == Stroke{}) return put_all(paint.colour, paint.style, paint.pen_width);
    put_all(paint.colour, stroked_pen, paint.pen_width, paint.stroke.dash, paint.stroke.cap,
            paint.stroke.join);
  }
  void put(const Picture& child) { put(indices_.at(child.node())); }

  void put(const Bitmap& bitmap) {
    const std::span<const Colour> pixels = bitmap.pixels();
    uLongf size = compressBound(pixels.size_bytes());
    std::string packed(size, '\0');
    if (compress2(reinterpret_cast<Bytef*>(packed.data()), &size,
                  reinterpret_cast<const Bytef*>(pixels.data()), pixels.size_bytes(),
                  Z_BEST_SPEED) != Z_OK) {
      throw std::bad_alloc();
    }
    put(size);
    bytes_.append(packed, 0, size);
  }

  std::string bytes_;
  std::unordered_map<const Node*, std::size_t> indices_;
};

void require(bool holds, const char* fault) {
  if (!holds) throw Error(std::string("a stored image is damaged: ") + fault);
}

// Fields are read inside braces or one to a statement, because only then is their order certain.
class Reader {
 public:
  explicit Reader(std::string_view bytes) : rest_(bytes) {}

  Picture read() {
    while (!rest_.empty()) {
      nodes_.push_back(node());
      require(nodes_.back().node() != nullptr, "a part has no size");
    }
    return nodes_.empty() ? Picture() : nodes_.back();
  }

 private:
  Picture node() {
    const Kind kind = up_to(Kind::Pinhole);
    const Frame frame{real(), real(), real()};
    require(frame.width >= 0 && frame.height >= 0, "a size is negative");
    switch (kind) {
      case Kind::Shape: {
        const Form form = up_to(Form::Star);
        return make_shape(frame, form, paint());
      }
      case Kind::Path: return path(frame);
      case Kind::Glyph: return glyph(frame);
      case Kind::Pixels: return pixels(frame);
      case Kind::Pair: {
        const Layout layout = up_to(Layout::ReversedColumn);
        const std::pair<Picture, Point> first{child(), point()};
        const std::pair<Picture, Point> second{child(), point()};
        return make_pair(frame, layout, first.first, first.second, second.first, second.second);
      }
      case Kind::Transform: {
        const bool pasted = up_to(true);
        const Picture inner = child();
        return make_transform(frame, inner, {point(), point(), point()}, pasted);
      }
      case Kind::Crop: {
        const Picture inner = child();
        return make_crop(frame, inner, point());
      }
      case Kind::Pinhole: {
        const Picture inner = child();
        return make_pinhole(inner, point());
      }
    }
    return {};
  }

  Picture glyph(Frame frame) {
    const unsigned both = up_to((Font::count << letter_bits) - 1);
    const char32_t letter = both % (1U << letter_bits);
    require(letter <= U'\U0010FFFF', "a number is out of range");
    const Colour ink = colour();
    return make_glyph(frame, letter, real(), ink, Font::numbered(both >> letter_bits));
  }

  Picture path(Frame frame) {
    const Course course = up_to(Course::Pulled);
    const Paint ink = paint();
    std::vector<Point> points(up_to(rest_.size() / 2));
    require(!points.empty(), "a path has no points");
    for (Point& corner : points) {
      corner = point();
      require(corner.x >= 0 && corner.y >= 0 && corner.x <= frame.width && corner.y <= frame.height,
              "a path leaves its box");
    }
    return make_path(frame, std::move(points), course, ink);
  }

  Picture pixels(Frame frame) {
    // zlib packs no more than about a thousand bytes into one.
    constexpr double best_packing = 1040;
    const std::string_view packed = take(up_to(rest_.size()));
    require(frame.width >= 1 && frame.height >= 1 &&
                frame.width * frame.height * sizeof(Colour) <=
                    best_packing * static_cast<double>(packed.size()),
            "a bitmap has too little data");
    pixels_ += frame.width * frame.height;
    require(pixels_ <= limits::pixels, "its bitmaps are too large");
    Bitmap bitmap(static_cast<std::int64_t>(frame.width), static_cast<std::int64_t>(frame.height));
    uLongf size = bitmap.pixels().size_bytes();
    require(uncompress(reinterpret_cast<Bytef*>(bitmap.pixels().data()), &size,
                       reinterpret_cast<const Bytef*>(packed.data()), packed.size()) == Z_OK &&
                size == bitmap.pixels().size_bytes(),
            "a bitmap does not unpack");
    return make_pixels(std::move(bitmap));
  }

  std::string_view take(std::size_t count) {
    require(count <= rest_.size(), "it is cut short");
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  std::uint64_t byte() { return static_cast<unsigned char>(take(1)[0]); }

  template <typename Whole>
  Whole up_to(Whole most) {
    const std::optional<std::uint64_t> whole =
        read_varint([this] { return static_cast<unsigned>(byte()); });
    require(whole.has_value(), "a number is too long");
    require(*whole <= static_cast<std::uint64_t>(most), "a number is out of range");
    return static_cast<Whole>(*whole);
  }

  double real() {
    const std::uint64_t doubled = up_to(std::uint64_t{1} << 33U);
    if (doubled != 1) return static_cast<double>(doubled >> 1U);
    std::uint64_t bits = 0;
    for (unsigned shift = 0; shift < 64; shift += 8) bits |= byte() << shift;
    require(std::isfinite(std::bit_cast<double>(bits)), "a number is not finite");
    return std::bit_cast<double>(bits);
  }

  std::uint8_t component() { return up_to(std::uint8_t{255}); }
  Point point() { return {real(), real()}; }
  Colour colour() { return {component(), component(), component(), component()}; }

  Paint paint() {
    const Colour ink = colour();
    const unsigned style = up_to(stroked_pen);
    if (style != stroked_pen) return {ink, static_cast<Style>(style), component()};
    return {
        ink, Style::Pen, component(), {up_to(Dash::DotDash), up_to(Cap::Butt), up_to(Join::Miter)}};
  }

  Picture child() {
    require(!nodes_.empty(), "a part is missing");
    return nodes_[up_to(nodes_.size() - 1)];
  }

  std::string_view rest_;
  std::vector<Picture> nodes_;
  double pixels_ = 0;
};

}  // namespace

std::string serialize(const Picture& picture) {
  return picture.node() == nullptr ? std::string() : Writer().write(picture.node());
}

Picture deserialize(std::string_view bytes) { return Reader(bytes).read(); }

}  // namespace pupil::image
