// The folder of --out. A whole class gets its gradebooks, results and pages. A shard gets only its
// shard file, so that all shards can share a folder.
//
// A student's page appears as soon as it is ready. The other files appear at finish().
#pragma once

#include <list>
#include <memory>
#include <string>
#include <vector>

#include "tools/grade/formats/report.h"
#include "tools/output/atomic_file.h"

namespace pupil {

class ResultsFolder : public Report {
 public:
  // `format` is written as well as the usual files. The batch must outlive the folder.
  ResultsFolder(const std::string& path, const Batch& batch, const Format& format, bool is_shard);

  void add(const SubmissionResult& result) override;
  void finish() override;

  std::string journal_path() const;
  // The file that holds the reasons for flags.
  std::string review_path() const;

  // A sentence that tells the user where to look.
  std::string describe() const;

 private:
  struct File {
    explicit File(const std::string& path) : file(path) {}

    AtomicFile file;
    std::unique_ptr<Report> report;
  };

  void add_file(std::string_view name, MakeReport* make);
  std::string shard_file_name() const;

  std::string folder_;  // Ends with a slash.
  const Batch& batch_;
  bool is_shard_;
  std::list<File> files_;
};

}  // namespace pupil
