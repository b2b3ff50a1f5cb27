#include "tools/grade/batch.h"

#include "tools/grade/fingerprint.h"

namespace pupil {

Batch plan_batch(const SuiteOutline& suite, std::span<const Submission> whole_class, Shard shard) {
  Fingerprint ids;
  for (const Submission& submission : whole_class) ids.add(submission.id);
  return {suite, shard, whole_class.size(), ids.value(), PUPIL_VERSION};
}

}  // namespace pupil
