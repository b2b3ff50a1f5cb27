#pragma once

#include "tools/grade/formats/report.h"

namespace pupil {

// The instructor's page: the scores, the tests, the common wrong answers and a table of students.
MakeReport class_page_report;

}  // namespace pupil
