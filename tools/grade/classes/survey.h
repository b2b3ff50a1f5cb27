#pragma once

#include <string>

#include "compiler/suite/named_files.h"
#include "tools/grade/classes/discovery.h"

namespace pupil {

// Looks for the request's wanted file in a sample of the class, and compares it with `copy`.
HandedIn survey_class(const ClassRequest& request, const std::string& copy);

}  // namespace pupil
