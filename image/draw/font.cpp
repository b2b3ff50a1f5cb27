#include "image/draw/font.h"

#include <embedded/pupil_image.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H

#include <array>
#include <memory>
#include <string_view>
#include <unordered_map>

#include "image/error.h"

namespace pupil::image {
namespace {

constexpr double units_per_em = 2048;
constexpr double box_advance = 1;

Point from_font_units(const FT_Vector* vector) {
  return {static_cast<double>(vector->x) / units_per_em,
          static_cast<double>(-vector->y) / units_per_em};
}

// A straight piece has its control point at its end.
int add_curve(const FT_Vector* control, const FT_Vector* end, void* glyph) {
  static_cast<Glyph*>(glyph)->contours.back().push_back(
      {from_font_units(control), from_font_units(end)});
  return 0;
}

int add_line(const FT_Vector* end, void* glyph) { return add_curve(end, end, glyph); }

int start_contour(const FT_Vector* start, void* glyph) {
  static_cast<Glyph*>(glyph)->contours.emplace_back();
  return add_line(start, glyph);
}

std::vector<Curve> loop_through(std::initializer_list<Point> corners) {
  std::vector<Curve> loop;
  for (const Point corner : corners) loop.push_back({corner, corner});
  return loop;
}

// The letters of one file.
class Face {
 public:
  explicit Face(std::string_view file) {
    FT_Library library = nullptr;
    const bool started = FT_Init_FreeType(&library) == 0;
    library_.reset(library);
    if (!started || FT_New_Memory_Face(library, reinterpret_cast<const FT_Byte*>(file.data()),
                                       static_cast<FT_Long>(file.size()), 0, &face_) != 0) {
      throw Error("the font could not be loaded");
    }
  }

  // Null if the font lacks the letter.
  const Glyph* find(char32_t letter) {
    const auto found = glyphs_.find(letter);
    if (found != glyphs_.end()) return &found->second;
    const FT_UInt index = FT_Get_Char_Index(face_, letter == U'\t' ? U' ' : letter);
    return index == 0 ? nullptr : &glyphs_.emplace(letter, load(index)).first->second;
  }

  const Glyph& find_or_invent(char32_t letter) {
    if (const Glyph* glyph = find(letter)) return *glyph;
    // There are a million of these, so they are not kept.
    missing_ = numbered_box(letter);
    return missing_;
  }

 private:
  Glyph load(FT_UInt index) {
    // TrueType has no cubic curves.
    constexpr FT_Outline_Funcs callbacks{start_contour, add_line, add_curve, nullptr, 0, 0};
    Glyph glyph;
    if (FT_Load_Glyph(face_, index, FT_LOAD_NO_SCALE) != 0 ||
        FT_Outline_Decompose(&face_->glyph->outline, &callbacks, &glyph) != 0) {
      throw Error("a letter could not be read from the font");
    }
    glyph.advance = static_cast<double>(face_->glyph->metrics.horiAdvance) / units_per_em;
    return glyph;
  }

  // Six hexadecimal digits in two rows, in a frame.
  Glyph numbered_box(char32_t letter) {
    Glyph box{box_advance, {}};
    box.contours.push_back(loop_through({{0.04, -0.84}, {0.96, -0.84}, {0.96, 0.1}, {0.04, 0.1}}));
    box.contours.push_back(loop_through({{0.08, -0.8}, {0.08, 0.06}, {0.92, 0.06}, {0.92, -0.8}}));
    for (unsigned place = 0; place < 6; ++place) {
      const char32_t digit = U"0123456789ABCDEF"[(letter >> (20 - 4 * place)) & 15U];
      const Affine map{{0.38, 0}, {0, 0.46}, {0.12 + 0.255 * (place % 3), place < 3 ? -0.41 : 0}};
      for (std::vector<Curve> contour : find(digit)->contours) {
        for (Curve& curve : contour) curve = {map(curve.control), map(curve.end)};
        box.contours.push_back(std::move(contour));
      }
    }
    return box;
  }

  std::unique_ptr<FT_LibraryRec_, decltype(&FT_Done_FreeType)> library_{nullptr, FT_Done_FreeType};
  FT_Face face_ = nullptr;  // The library owns it.
  std::unordered_map<char32_t, Glyph> glyphs_;
  Glyph missing_;
};

// A cache of constant data, started on first use so that programs without text pay nothing.
Face& face_of(Font font) {
  constexpr std::array files{embedded::dejavu_sans,  embedded::dejavu_sans_bold,
                             embedded::dejavu_serif, embedded::dejavu_serif_bold,
                             embedded::dejavu_mono,  embedded::dejavu_mono_bold};
  thread_local std::array<std::unique_ptr<Face>, files.size()> faces;
  const unsigned index = font.number() / 2;
  if (!faces[index]) faces[index] = std::make_unique<Face>(files[index]());
  return *faces[index];
}

// The plain font has the most letters, so it stands in for what another lacks.
Face& face_with(char32_t letter, Font font) {
  Face& face = face_of(font);
  return font == Font{} || face.find(letter) != nullptr ? face : face_of({});
}

}  // namespace

const Glyph& glyph_for(char32_t letter, Font font) {
  return face_with(letter, font).find_or_invent(letter);
}

double advance_of(char32_t letter, Font font) {
  const Glyph* glyph = face_with(letter, font).find(letter);
  return glyph == nullptr ? box_advance : glyph->advance;
}

}  // namespace pupil::image
