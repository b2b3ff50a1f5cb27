#pragma once

#include <span>

#include "compiler/source/source.h"
#include "image/resources.h"
#include "runtime/print/rich_text.h"
#include "tools/grade/result.h"
#include "vm/trace/step.h"

namespace pupil {

// Turns text with pictures into what a page shows. The pictures of one test share a budget, and
// one that is past it stays as its stand-in.
class ShownMaker final : private Resources {
 public:
  // `marked` are bytes of the text.
  Shown make(const RichText& text, std::span<const trace::Range> marked = {});
  // A source's text, cut if it is very long.
  Shown make(const Source& source);
  Shown make_difference(const image::Picture& first, const image::Picture& second);

 private:
  void charge(std::uint64_t work) override;
  void require_memory(std::uint64_t bytes) override;
  std::string try_to_draw(const image::Picture& picture);

  std::uint64_t work_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace pupil
