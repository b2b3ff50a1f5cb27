#pragma once

#include <string>

#include "tools/grade/result.h"
#include "tools/output/listing.h"

namespace pupil {

// A student's files on their page, and the links from the rest of the page to lines of them.
class WorkListing {
 public:
  // The result must outlive it.
  explicit WorkListing(const SubmissionResult& result);

  // "a1.rkt, line 12", as a link if that line is shown, which then stands out.
  std::string link_to(const Problem& place);
  // Comes after all the links.
  std::string html() const;

 private:
  const std::vector<ListedFile>& files_;
  std::vector<Listing> listings_;
};

}  // namespace pupil
