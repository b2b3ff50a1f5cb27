// A shape tree is `(shape #(struct:bb width height baseline) pinhole)`. Its nodes become the same
// pictures that the built-ins make, so that a program's results can equal what was pasted.

#include "compiler/wxme/saved_picture.h"

#include "compiler/wxme/saved_paths.h"
#include "compiler/wxme/saved_text.h"
#include "image/files/files.h"
#include "image/pinhole.h"
#include "image/shapes.h"
#include "runtime/limits.h"

namespace pupil::wxme {
namespace {

using image::Affine;
using image::Box;
using image::Picture;
using image::Placed;
using image::Point;

constexpr std::uint64_t bytes_per_unit = 8;
constexpr std::uint64_t shape_bytes = 128;

Placed crop_upright(const Placed& inside, const Box& window) {
  return {cropped(inside.picture, window.moved(inside.origin * -1)), window.top_left()};
}

}  // namespace

void SavedPictures::charge(std::uint64_t work) {
  if ((work_ += work) > limits::saved_picture_work) {
    throw image::Error("the images in this file would take too long to read");
  }
}

void SavedPictures::require_memory(std::uint64_t bytes) {
  if (bytes > limits::saved_picture_memory - bytes_) {
    throw image::Error("the images in this file need more than " +
                       std::to_string(limits::saved_picture_memory / limits::mebibyte) + " MiB");
  }
  bytes_ += bytes;
}

Picture SavedPictures::from_shape_tree(std::string_view payload) {
  charge(payload.size() / bytes_per_unit);
  std::string key(payload);
  if (const auto known = shape_trees_.find(key); known != shape_trees_.end()) return known->second;
  charge(payload.size());
  return shape_trees_.emplace(std::move(key), read_shape_tree(payload)).first->second;
}

Picture SavedPictures::from_file_data(std::string_view data, double backing_scale) {
  if (!(backing_scale >= 0.01)) throw image::Error("its scale is damaged");
  charge(data.size() / bytes_per_unit);
  std::string key(data);
  auto known = files_.find(key);
  if (known == files_.end()) {
    require_memory(data.size());
    known = files_.emplace(std::move(key), image::decode_image_file(data, *this)).first;
  }
  return scaled(known->second, 1 / backing_scale, 1 / backing_scale);
}

Picture SavedPictures::read_shape_tree(std::string_view payload) {
  const DatumTable table(payload);
  const Datum root = table.root()[0];
  const Datum box = table.root()[1];
  if (box.tag() != "bb") reject_shape("the size is missing");
  if (box[1].number() < 0 || box[2].number() < 0) reject_shape("a size is negative");
  const auto pinned = [&](const Picture& picture) {
    if (table.root().size() < 3 || table.root()[2].tag() != "point") return picture;
    return with_pinhole(picture, saved_point(table.root()[2]));
  };
  if (std::optional<Picture> text = plain_text(root, *this)) return pinned(*text);
  Shapes shapes;
  for (std::uint32_t index = 0; index <= root.index(); ++index) read_shape({table, index}, shapes);
  if (!shapes.contains(root.index())) reject_shape("a shape is of an unknown kind");
  return pinned(framed(shapes[root.index()], box[1].number(), box[2].number(), box[3].number()));
}

void SavedPictures::read_shape(Datum node, Shapes& shapes) {
  const auto part = [&](std::size_t field) -> const Placed& {
    const auto found = shapes.find(node[field].index());
    if (found == shapes.end()) reject_shape("a shape is of an unknown kind");
    return found->second;
  };
  const auto add = [&](Placed shape) {
    if (!std::isfinite(shape.origin.x + shape.origin.y)) reject_shape("a number is not finite");
    require_memory(shape_bytes);
    shapes.emplace(node.index(), std::move(shape));
  };
  const std::string_view tag = node.tag();
  if (tag.empty()) return;
  if (tag == "translate") {
    add({part(3).picture, part(3).origin + Point{node[1].number(), node[2].number()}});
  } else if (tag == "overlay") {
    add(layered(part(1), part(2)));
  } else if (tag == "scale") {
    add(transformed(part(3), Affine::scaling(node[1].number(), node[2].number()), *this));
  } else if (tag == "flip") {
    add(node[1].is_word("#f") ? part(2) : read_bitmap(node[2], -1));
  } else if (tag == "crop") {
    add(read_crop(node[1], part(2)));
  } else if (tag == "polygon") {
    add(saved_polygon(node, *this));
  } else if (tag == "ellipse") {
    add(saved_ellipse(node, *this));
  } else if (tag == "line-segment") {
    add(saved_line(node, *this));
  } else if (tag == "curve-segment") {
    add(saved_curve(node, *this));
  } else if (tag == "text") {
    add(saved_letters(node, *this));
  } else if (tag == "bitmap") {
    add(read_bitmap(node, 1));
  }
}

// The window is a rectangle that may since have been turned and stretched. If so, the inside is
// taken back to where the window stood upright, cropped there, and brought forward again.
Placed SavedPictures::read_crop(Datum corners, const Placed& inside) {
  if (corners.size() != 4) reject_shape("a crop does not have four corners");
  const Point start = saved_point(corners[0]);
  const Point across = saved_point(corners[1]) - start;
  const Point down = saved_point(corners[3]) - start;
  const Affine window{across, down, start};
  if (window.keeps_axes()) return crop_upright(inside, Box::around(window, 1, 1));
  if (!(std::abs(window.determinant()) > 1e-12)) {
    return transformed({image::blank(1, 1), {}}, window, *this);
  }
  const Affine turn{across * (1 / length(across)), down * (1 / length(down)), start};
  const Placed upright = transformed(inside, turn.inverse(), *this);
  return transformed(crop_upright(upright, {0, 0, length(across), length(down)}), turn, *this);
}

// Data, anti-clockwise angle, x-scale, y-scale, cache. Old files have a mask after the data.
// `upward` is -1 for a flipped bitmap, which 2htdp/image draws as flipped first and then turned.
Placed SavedPictures::read_bitmap(Datum bitmap, double upward) {
  const Datum data = bitmap[1];
  const std::size_t angle = bitmap.size() > 6 ? 3 : 2;
  charge(data[0].spelling().size() / bytes_per_unit);
  const Picture pixels = data.size() == 3 ? from_raw_pixels(data)
                                          : from_file_data(data[0].content(), data[1].number());
  const Affine map =
      Affine::rotation(-bitmap[angle].number()) *
      Affine::scaling(bitmap[angle + 1].number(), bitmap[angle + 2].number() * upward);
  return transformed({pixels, Point{pixels.width(), pixels.height()} * -0.5}, map, *this);
}

// Alpha, red, green and blue bytes, then the width and the height.
Picture SavedPictures::from_raw_pixels(Datum data) {
  const std::string bytes = data[0].content();
  const auto side = [&](std::size_t field) {
    return static_cast<std::int64_t>(std::clamp(data[field].number(), -1.0, 1e15));
  };
  if (image::Bitmap::bytes_for(side(1), side(2)) != bytes.size()) {
    reject_shape("a bitmap has the wrong number of pixels");
  }
  require_memory(bytes.size());
  image::Bitmap bitmap(side(1), side(2));
  const auto* next = reinterpret_cast<const std::uint8_t*>(bytes.data());
  for (image::Colour& pixel : bitmap.pixels()) {
    pixel = {next[1], next[2], next[3], next[0]};
    next += 4;
  }
  return from_bitmap(std::move(bitmap));
}

}  // namespace pupil::wxme
