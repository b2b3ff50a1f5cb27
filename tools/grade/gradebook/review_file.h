// Each run writes review.csv afresh, but it is also where the staff record their decisions.
#pragma once

#include <string>

namespace pupil {

// Copies a review.csv that has been filled in to review-1.csv or the like, and gives that path.
// Gives an empty one if nothing would be lost, as when the file at `adjustments` is a copy already.
std::string keep_if_filled_in(const std::string& review, const std::string& adjustments);

}  // namespace pupil
