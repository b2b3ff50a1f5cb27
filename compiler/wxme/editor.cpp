// A file is its snip classes, its data classes and an editor. An editor is headers, a list of
// styles, class headers, snips and footers. A snip is the index of its class, its length in items
// (unless every reader must know the class), a style, its payload, and extra data ended by 0. So a
// snip that is unknown, or that does not matter, can be skipped.

#include "compiler/wxme/editor.h"

#include <set>

#include "compiler/wxme/saved_picture.h"
#include "compiler/wxme/source_builder.h"
#include "image/error.h"
#include "runtime/limits.h"

namespace pupil::wxme {
namespace {

enum class Snip : std::uint8_t { Text, Bitmap, Shapes, Number, Comment, Collapsed, Box, Unknown };

struct SnipClass {
  std::string name;
  std::int64_t version;
  bool required;
  Snip snip;
};

Snip snip_named(std::string_view name) {
  const auto has = [&](std::string_view part) { return name.find(part) != std::string_view::npos; };
  if (name == "wxtext" || name == "wxtab") return Snip::Text;
  if (name == "wximage") return Snip::Bitmap;
  if (name == "wxmedia") return Snip::Box;
  if (has("\"image-core.")) return Snip::Shapes;
  if (has("\"number-snip.") || name == "drscheme:number") return Snip::Number;
  if (has("\"comment-snip.")) return Snip::Comment;
  if (has("\"collapsed-snipclass.") || name == "drscheme:sexp-snip") return Snip::Collapsed;
  return Snip::Unknown;
}

std::string unknown_snip(std::string_view class_name) {
  constexpr std::size_t most_shown = 200;
  return "this is something that only DrRacket can read, of the class " +
         std::string(class_name.substr(0, most_shown));
}

class EditorReader {
 public:
  EditorReader(Items& items, int version) : items_(items), version_(version) {}

  Source read_file() {
    items_.enter("the list of classes");
    for (std::size_t left = items_.count(); left > 0; --left) {
      const std::string_view name = items_.name();
      if (name.size() > limits::kibibyte || classes_.size() == limits::snip_classes) {
        items_.fail("there is too much");
      }
      SnipClass added{std::string(name), 0, false, snip_named(name)};
      added.version = items_.integer();
      added.required = items_.integer() != 0;
      classes_.push_back(std::move(added));
    }
    for (std::size_t left = items_.count(); left > 0; --left) {
      is_location_.push_back(items_.name() == "wxloc");
    }
    read_editor();
    return source_.finish();
  }

 private:
  void read_editor() {
    skip_blocks();
    skip_styles();
    items_.enter("the program");
    for (std::size_t left = items_.count(); left > 0; --left) {
      items_.skip(1);
      items_.skip(items_.count());
    }
    for (std::size_t left = items_.count(); left > 0; --left) read_snip();
    skip_blocks();
  }

  // Headers or footers.
  void skip_blocks() {
    for (std::size_t left = items_.count(); left > 0; --left) items_.skip(items_.count());
  }

  // A list is written once, and afterwards only named. The first may have been in a skipped snip,
  // but a list starts with its size, which is never 0, and what follows a list nearly always is.
  void skip_styles() {
    items_.enter("the list of styles");
    if (!style_lists_.insert(items_.integer()).second || items_.next_is_zero()) return;
    const std::size_t numbers_of_change = version_ >= 11 ? 32 : 28;
    for (std::size_t left = items_.count(); left > 1; --left) {
      items_.skip(3);  // Its base and its name.
      const bool is_join = items_.integer() != 0;
      items_.skip(is_join ? 1 : 3 + numbers_of_change);
    }
  }

  void read_snip() {
    const std::int64_t index = items_.integer();
    if (index < -1 || index >= std::ssize(classes_)) items_.fail("a snip has no class");
    const SnipClass nameless{"without a name", 0, false, Snip::Unknown};
    const SnipClass& kind = index < 0 ? nameless : classes_[static_cast<std::size_t>(index)];
    if (kind.required) {
      items_.skip(1);
      if (!read_payload(kind)) items_.fail("a snip of an unknown class cannot be skipped");
      return skip_extra_data();
    }
    const std::size_t length = items_.count();
    const std::size_t end = items_.position() + length;
    items_.skip(1);
    const SourceBuilder::Mark start = source_.mark();
    if (kind.snip == Snip::Comment) {
      source_.add_text(" ");
    } else if (!read_payload(kind)) {
      source_.go_back(start);
      source_.add_problem(unknown_snip(kind.snip == Snip::Unknown ? kind.name : stranger_));
    }
    if (items_.position() > end) items_.fail("a snip is longer than it says");
    items_.skip(end - items_.position());
  }

  void skip_extra_data() {
    while (const std::size_t number = items_.count()) {
      if (number > is_location_.size()) items_.fail("some extra data has no class");
      items_.skip(is_location_[number - 1] ? 2 : items_.count());
    }
  }

  // False if it meets a snip of an unknown class, whose end it cannot find.
  bool read_payload(const SnipClass& kind) {
    if (++depth_ > limits::snip_nesting) items_.fail("boxes are nested too deeply");
    bool known = true;
    switch (kind.snip) {
      case Snip::Text:
        items_.skip(1);
        source_.add_text(items_.bytes());
        break;
      case Snip::Number:
        source_.add_number(items_.name());
        items_.skip(6);
        break;
      case Snip::Comment:
        skip_editor();
        source_.add_text(" ");
        break;
      case Snip::Shapes: read_shapes(); break;
      case Snip::Bitmap: read_bitmap(kind); break;
      case Snip::Box: read_box(kind); break;
      case Snip::Collapsed: known = read_collapsed(); break;
      case Snip::Unknown: known = false; break;
    }
    --depth_;
    return known;
  }

  void skip_editor() {
    const SourceBuilder::Mark start = source_.mark();
    read_editor();
    source_.go_back(start);
  }

  void read_box(const SnipClass& kind) {
    const bool has_editor = items_.integer() != 0;
    // Its border, margins and sizes, and then one flag for each later version of the class.
    items_.skip(13 + static_cast<std::size_t>(std::clamp<std::int64_t>(kind.version - 1, 0, 3)));
    if (has_editor) skip_editor();
    source_.add_problem(unknown_snip(kind.name + " (a text box)"));
  }

  // The two brackets, which are also among the snips, and then each snip's class and payload.
  bool read_collapsed() {
    items_.skip(4);
    source_.separate();
    for (std::size_t left = items_.count(); left > 0; --left) {
      const std::string_view name = items_.name();
      const auto kind = std::find_if(classes_.begin(), classes_.end(),
                                     [&](const SnipClass& other) { return other.name == name; });
      stranger_ = name.substr(0, limits::kibibyte);
      if (kind == classes_.end() || !read_payload(*kind)) return false;
    }
    return true;
  }

  void read_shapes() {
    const std::string_view payload = items_.bytes();
    add_picture([&] { return pictures_.from_shape_tree(payload); });
  }

  // File name, type, size, offset, whether the name is relative, and then the data in chunks.
  void read_bitmap(const SnipClass& kind) {
    constexpr std::int64_t scaled_type = 4;
    const std::string file(items_.name().substr(0, limits::kibibyte));
    const std::int64_t type = items_.integer();
    items_.skip(5);
    if (!file.empty() || kind.version < 2 || type == 0) {
      return source_.add_problem("this image is not saved in the program, only its name: \"" +
                                 file + "\"");
    }
    std::size_t chunks = items_.count();
    const double backing_scale = type == scaled_type && chunks > 0 ? items_.real() : 1;
    std::string data;
    for (; chunks > 0; --chunks) {
      const std::string_view chunk = items_.bytes();
      // Chunks may repeat earlier ones, so a small file can ask for any amount.
      bitmap_bytes_ += chunk.size();
      if (bitmap_bytes_ <= limits::saved_picture_memory) data += chunk;
    }
    add_picture([&] {
      if (bitmap_bytes_ > limits::saved_picture_memory) pictures_.require_memory(bitmap_bytes_);
      return pictures_.from_file_data(data, backing_scale);
    });
  }

  template <typename Read>
  void add_picture(Read read) {
    try {
      source_.add_picture(read());
    } catch (const image::Error& error) {
      source_.add_problem(std::string("this image cannot be read: ") + error.what());
    }
  }

  Items& items_;
  int version_;
  std::vector<SnipClass> classes_;
  std::vector<bool> is_location_;  // For each data class. Only a location has no length.
  std::set<std::int64_t> style_lists_;
  std::string stranger_;  // The class of the latest snip in collapsed code.
  std::size_t depth_ = 0;
  std::size_t bitmap_bytes_ = 0;
  SavedPictures pictures_;
  SourceBuilder source_;
};

}  // namespace

Source read_editor_file(Items& items, int version) {
  return EditorReader(items, version).read_file();
}

}  // namespace pupil::wxme
