#include "compiler/front_end.h"

#include "compiler/csc104/front_end.h"
#include "compiler/scheme/front_end.h"

namespace pupil {

std::unique_ptr<FrontEnd> make_front_end(Compilation& compilation, Language language) {
  if (language == Language::Csc104 || language == Language::Csc104Of2018)
    return make_csc104_front_end(compilation);
  return make_scheme_front_end(compilation, language);
}

}  // namespace pupil
