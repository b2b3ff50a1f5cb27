// The pictures in a file. Each function throws image::Error for one that cannot be read.

#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "compiler/wxme/datum.h"
#include "image/compose.h"
#include "image/resources.h"

namespace pupil::wxme {

// Reads all the pictures of one file. A small file can hold many copies of a picture that unpacks
// to a huge one, so copies are read once, and the file as a whole has an allowance.
class SavedPictures final : public Resources {
 public:
  // The result of a shape function that was pasted into the program.
  image::Picture from_shape_tree(std::string_view payload);
  // An inserted file. A screen with small pixels gives several for each one of the picture.
  image::Picture from_file_data(std::string_view data, double backing_scale);

  void charge(std::uint64_t work) override;
  // Unlike a running program's, this memory is never given back.
  void require_memory(std::uint64_t bytes) override;

 private:
  // By the index of their datum.
  using Shapes = std::unordered_map<std::uint32_t, image::Placed>;

  image::Picture read_shape_tree(std::string_view payload);
  void read_shape(Datum node, Shapes& shapes);
  image::Placed read_crop(Datum corners, const image::Placed& inside);
  image::Placed read_bitmap(Datum bitmap, double upward);
  image::Picture from_raw_pixels(Datum data);

  std::uint64_t work_ = 0;
  std::uint64_t bytes_ = 0;
  std::unordered_map<std::string, image::Picture> shape_trees_;
  std::unordered_map<std::string, image::Picture> files_;
};

}  // namespace pupil::wxme
