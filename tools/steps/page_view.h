#pragma once

#include <unordered_map>

#include "tools/output/stream.h"
#include "tools/steps/definitions_in_use.h"
#include "tools/steps/trace_view.h"

namespace pupil {

// One self-contained HTML page. Every step is in it as escaped text, and the script only chooses
// which of them to show, so the page also reads without the script, and prints.
class PageView final : public TraceView {
 public:
  PageView(Stream& out, std::string_view title, DefinitionsInUse definitions);

  void finish() override;

 private:
  void begin_trace(bool is_first) override;
  bool add_step(const trace::Step& step, bool is_first, std::string_view printed) override;
  void end_trace(const trace::Ending& ending) override;

  void append_picture(std::string& out, const image::Picture& picture, std::string_view stand_in);

  struct Drawn {
    image::Picture picture;  // kept so that its node's address is not used again
    std::size_t number;
  };

  Stream& out_;
  DefinitionsInUse definitions_;
  std::unordered_map<const image::Node*, Drawn> drawn_;
};

}  // namespace pupil
