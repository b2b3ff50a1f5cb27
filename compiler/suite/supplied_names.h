// A suite that loads or includes the students' file shares a top level with it, as in any Scheme,
// so a submission may use what the suite defines. Each such name is linked as if the suite imported
// it, and the submission exports only those that it is to share.
#pragma once

#include "compiler/suite/suite.h"

namespace pupil {

// The suite's program has been generated, and its `forms_before_submission` is set.
std::vector<SuppliedName> find_supplied_names(const Suite& suite);

void link_supplied_names(Suite& suite);
void share_supplied_names(const Suite& suite, Program& submission);

}  // namespace pupil
