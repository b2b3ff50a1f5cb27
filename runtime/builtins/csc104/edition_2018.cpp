// The built-ins of the 2018 edition. Most are those of 2019, some under other names. Its shapes
// take a mode and a colour, and a colour may also be a name.
#include <array>

#include "image/compose.h"
#include "image/shapes.h"
#include "image/teachpack/arrange.h"
#include "image/teachpack/figures.h"
#include "image/teachpack/names.h"
#include "image/text.h"
#include "runtime/builtins/catalogue.h"
#include "runtime/builtins/csc104/picture_parameters.h"
#include "runtime/builtins/shared/list_operations.h"
#include "runtime/unicode.h"

namespace pupil {
namespace edition_2018 {
namespace {

using image::Align;
using image::Anchor;
using image::Picture;

const Builtin& of_2019(std::string_view name) {
  return Library::instance().get(Vocabulary::Csc104, name);
}

// Each entry is a name, or synonyms with spaces between.
void borrow(LibraryBuilder& library, std::initializer_list<std::string_view> entries) {
  for (const std::string_view names : entries) {
    const Builtin& original = of_2019(names.substr(0, names.find(' ')));
    library.add(names, original.help, original);
  }
}

void borrow_as(LibraryBuilder& library, std::string_view name, std::string_view name_in_2019) {
  library.add(name, of_2019(name_in_2019).help, of_2019(name_in_2019));
}

void define_values(LibraryBuilder& library) {
  library.section(Vocabulary::Csc104Of2018, "Numbers");
  borrow(library, {"+",         "-",     "*",           "/",      "=",       "<",       ">",
                   "<= ≤",      ">= ≥",  "inc",         "dec",    "minimum", "maximum", "round",
                   "quotient",  "power", "square-root", "random", "pi π",    "zero?",   "positive?",
                   "negative?", "even?", "odd?",        "number?"});
  borrow_as(library, "squared", "square-of");
  library.section(Vocabulary::Csc104Of2018, "Booleans and texts");
  borrow(library, {"not", "same?", "differ?", "boolean?", "text?", "text-join", "text-length",
                   "character", "sub-text", "sub-text?", "lower-case", "lower-case?",
                   "alphabet-order?", "text->number text→number", "number->text number→text"});
  library.section(Vocabulary::Csc104Of2018, "Lists and functions");
  borrow(library,
         {"list",   "list?",   "first",    "second",    "third",  "fourth",  "rest",   "length",
          "empty?", "element", "element?", "sub-list",  "join",   "reverse", "remove", "sort",
          "map",    "repeats", "identity", "function?", "unary?", "binary?"});
  borrow_as(library, "apply", "combine");
  borrow_as(library, "sift", "select");
  borrow_as(library, "adjoin", "prepend");
  library.define("range", "Counts from a start to an end, not included, by a step.",
                 [](const Call& call, Number /*start*/, Number /*end*/, Number /*step*/) {
                   return range_of_arguments(call);
                 });
}

// One of some texts, which stand for the values at the same places.
template <const auto& Rows, Literal Description>
struct Option : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = Description.text();
  static bool accepts(Value value) { return is_text(value) && row_of(value) != Rows.end(); }
  auto chosen() const { return row_of(value)->second; }

 private:
  static auto row_of(Value text) {
    return std::find_if(Rows.begin(), Rows.end(),
                        [&](const auto& row) { return row.first == text_of(text); });
  }
};

template <typename Meaning, std::size_t Count>
using Options = std::array<std::pair<std::u32string_view, Meaning>, Count>;

constexpr Options<image::Style, 2> modes{
    {{U"solid", image::Style::Solid}, {U"outline", image::Style::Outline}}};
constexpr Options<Align, 3> across{
    {{U"left", Align::Start}, {U"center", Align::Centre}, {U"right", Align::End}}};
constexpr Options<Align, 4> down{{{U"top", Align::Start},
                                  {U"center", Align::Centre},
                                  {U"bottom", Align::End},
                                  {U"baseline", Align::Baseline}}};

using Mode = Option<modes, R"("solid" or "outline")">;
using Across = Option<across, R"("left", "center" or "right")">;
using Down = Option<down, R"("top", "center", "bottom" or "baseline")">;

std::optional<image::Colour> named(Value value) {
  constexpr std::size_t longest = 40;
  if (!is_text(value) || text_of(value).size() > longest) return std::nullopt;
  return image::colour_named(text_to_utf8(value));
}

struct NameOrColour : Argument {
  using Argument::Argument;
  static constexpr std::string_view description =
      "a colour (its name, or a list of three or four numbers from 0 to 100)";
  static bool accepts(Context& context, Value value) {
    return named(value) || Colour::accepts(context, value);
  }
  image::Colour bytes() const {
    const std::optional<image::Colour> colour = named(value);
    return colour ? *colour : Colour(value).bytes();
  }
};

image::Paint paint_from(Mode mode, NameOrColour colour) { return {colour.bytes(), mode.chosen()}; }

void define_shapes(LibraryBuilder& library) {
  using Size = NonNegative;
  library.section(Vocabulary::Csc104Of2018, "Shapes");
  library.define(
      "circle", "A circle of some radius.", [](Size radius, Mode mode, NameOrColour colour) {
        return image::oval(2 * radius.real(), 2 * radius.real(), paint_from(mode, colour));
      });
  library.define("ellipse", "An ellipse of some width and height.",
                 [](Size width, Size height, Mode mode, NameOrColour colour) {
                   return image::oval(width.real(), height.real(), paint_from(mode, colour));
                 });
  library.define("square", "A square.", [](Size side, Mode mode, NameOrColour colour) {
    return image::rectangle(side.real(), side.real(), paint_from(mode, colour));
  });
  library.define("rectangle", "A rectangle of some width and height.",
                 [](Size width, Size height, Mode mode, NameOrColour colour) {
                   return image::rectangle(width.real(), height.real(), paint_from(mode, colour));
                 });
  library.define("triangle", "An equilateral triangle, point up.",
                 [](Size side, Mode mode, NameOrColour colour) {
                   return image::triangle(side.real(), paint_from(mode, colour));
                 });
  library.define(
      "star", "A five-pointed star, point up, by the distance between neighbouring points.",
      [](Context& context, Size side, Mode mode, NameOrColour colour) {
        if (side.real() == 0) return Picture();
        return polygon(image::regular_corners(side.real(), 5, 2), paint_from(mode, colour), context)
            .picture;
      });
  library.define(
      "text->image text→image", "An image of a text, in a font size and colour.",
      [](Context& context, Text text, FontSize size, NameOrColour colour) {
        return image::text(text.characters(), {to_double(size), colour.bytes()}, context);
      });
}

Anchor anchor_for(Align align) {
  constexpr std::array anchors{Anchor::Start, Anchor::Centre, Anchor::End, Anchor::Baseline};
  return anchors[static_cast<std::size_t>(align)];
}

Picture overlaid_at(Align x, Align y, const Picture& top, const Picture& bottom) {
  if (top.node() == nullptr) return bottom;
  if (bottom.node() == nullptr) return top;
  const auto spot = [&](const Picture& picture) {
    return anchor_point(picture, anchor_for(x), anchor_for(y));
  };
  return joined(top, image::Layer::Over, bottom, spot(top) - spot(bottom));
}

void define_arrangements(LibraryBuilder& library) {
  library.section(Vocabulary::Csc104Of2018, "Transforming and combining images");
  borrow(library, {"scale", "shrink", "enlarge", "flip", "mirror", "clockwise", "cut-left",
                   "cut-right", "cut-bottom", "above", "beside", "overlay"});
  borrow_as(library, "counter", "anti-clockwise");
  library.define("rotate", "Turns an image anti-clockwise by some degrees.",
                 [](Context& context, Image image, Angle degrees) {
                   return turned(image.picture(), -degrees.real(), context);
                 });
  library.define("align-above", "Images in a stack, lined up.",
                 [](Context& context, Across x, Rest<Image> images) {
                   return join_all(context, images, [&](const Picture& a, const Picture& b) {
                     return above(a, b, x.chosen());
                   });
                 });
  library.define("align-beside", "Images in a row, lined up.",
                 [](Context& context, Down y, Rest<Image> images) {
                   return join_all(context, images, [&](const Picture& a, const Picture& b) {
                     return beside(a, b, y.chosen());
                   });
                 });
  library.define("align-overlay", "Images on one another, lined up, the first on top.",
                 [](Context& context, Across x, Down y, Rest<Image> images) {
                   return join_all(context, images, [&](const Picture& a, const Picture& b) {
                     return overlaid_at(x.chosen(), y.chosen(), a, b);
                   });
                 });
}

// As in 2019, once each name has become its list.
Value image_of_colours(const Call& call, ProperList colours, Natural width, Natural height) {
  ListBuilder lists(call.heap());
  for (const Value colour : colours) {
    const std::optional<image::Colour> bytes = named(colour);
    lists.add(bytes ? make_colour(call.context, *bytes, true) : colour);
  }
  return of_2019("colors->image")
      .call(call.context, call.builtin, std::array<Value, 3>{lists.finish(), width, height});
}

void define_measures(LibraryBuilder& library) {
  library.section(Vocabulary::Csc104Of2018, "Sizes and pixels");
  borrow(library, {"image?", "width", "height", "render", "image->colors image→colors"});
  library.define("colors->image colors→image", of_2019("colors->image").help,
                 [](const Call& call, ProperList colours, Natural width, Natural height) {
                   return image_of_colours(call, colours, width, height);
                 });
}

}  // namespace
}  // namespace edition_2018

void define_csc104_of_2018(LibraryBuilder& library) {
  edition_2018::define_values(library);
  edition_2018::define_shapes(library);
  edition_2018::define_arrangements(library);
  edition_2018::define_measures(library);
}

}  // namespace pupil
