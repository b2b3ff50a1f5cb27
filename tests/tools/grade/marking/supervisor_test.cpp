#include "tools/grade/workers/supervisor.h"

#include <gtest/gtest.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <csignal>
#include <utility>

#include "tools/grade/result.h"

namespace pupil {
namespace {

constexpr std::uint32_t test_count = 4;

// A job whose items each load, and then run four tests. A report has a character for each stage.
class SupervisorTest : public testing::Test {
 protected:
  std::vector<std::string> run(std::size_t items, std::size_t workers,
                               const std::function<void(std::size_t item, Stage)>& work) {
    std::vector<std::string> reports;
    Job job;
    job.item_count = items;
    job.worker_count = workers;
    job.backstop_seconds = [&](Stage stage) { return stage == impatient_at ? 0.3 : 600; };
    job.perform = [&](std::size_t item, Progress& progress, std::string& report) {
      for (std::uint32_t step = 0; step <= test_count; ++step) {
        const Stage stage = step == 0 ? Stage{Phase::Loading} : Stage{Phase::Testing, step - 1};
        const Casualty* casualty = progress.enter(stage);
        if (casualty == nullptr) work(item, stage);
        report += casualty == nullptr ? '.' : casualty->overran ? 'T' : 'X';
      }
    };
    job.deliver = [&](std::size_t item, std::string_view report) {
      EXPECT_EQ(item, reports.size());
      reports.emplace_back(report);
    };
    replacements = supervise(job);
    return reports;
  }

  void TearDown() override { EXPECT_EQ(waitpid(-1, nullptr, WNOHANG), -1) << "a worker is left"; }

  Stage impatient_at = {Phase::Reporting};
  std::size_t replacements = 0;
};

TEST_F(SupervisorTest, ATestThatKillsTwoWorkersIsLost) {
  std::vector<std::string> expected(1000, ".....");
  expected[70] = "..X.X";
  expected[999] = "..X.X";
  for (const std::size_t workers : {1U, 3U}) {
    EXPECT_EQ(run(1000, workers,
                  [](std::size_t item, Stage stage) {
                    if ((item == 70 || item == 999) && stage.index % 2 == 1) raise(SIGKILL);
                  }),
              expected);
    EXPECT_EQ(replacements, 8);
  }
}

TEST_F(SupervisorTest, ATestIsNotBlamedForOneDeath) {
  void* shared = mmap(nullptr, 1, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  ASSERT_NE(shared, MAP_FAILED);
  const auto reports = run(1, 1, [&](std::size_t, Stage stage) {
    if (stage.index == 2 && !std::exchange(*static_cast<bool*>(shared), true)) raise(SIGKILL);
  });
  munmap(shared, 1);
  EXPECT_EQ(reports, std::vector<std::string>{"....."});
  EXPECT_EQ(replacements, 1);
}

TEST_F(SupervisorTest, AnIgnoredSignalStaysIgnored) {
  const auto before = std::signal(SIGHUP, SIG_IGN);
  run(1, 1, [](std::size_t, Stage) { raise(SIGHUP); });
  std::signal(SIGHUP, before);
  EXPECT_EQ(replacements, 0);
}

TEST_F(SupervisorTest, AStoppedWorkerOverruns) {
  impatient_at = {Phase::Testing, 2};
  const auto reports = run(3, 2, [&](std::size_t item, Stage stage) {
    if (item == 1 && stage == impatient_at) raise(SIGSTOP);
  });
  EXPECT_EQ(reports, (std::vector<std::string>{".....", "...T.", "....."}));
}

TEST_F(SupervisorTest, OtherStagesGetASecondChance) {
  const auto reports = run(2, 1, [&](std::size_t item, Stage stage) {
    if (item == 0 && stage.phase == Phase::Loading) throw std::bad_alloc();
  });
  EXPECT_EQ(reports, (std::vector<std::string>{"X....", "....."}));
  EXPECT_EQ(replacements, 2);
}

TEST_F(SupervisorTest, NoItemsNeedNoWorkers) { EXPECT_TRUE(run(0, 2, nullptr).empty()); }

TEST_F(SupervisorTest, GivesUpOnWorkersThatCannotWork) {
  const Job job = {1, 1, [](auto&&...) { _exit(1); }, [](Stage) { return 600; }, nullptr};
  EXPECT_THROW(supervise(job), GradeError);
}

TEST_F(SupervisorTest, LargeReportsArriveWholeUntilDeliveryFails) {
  const auto report_of = [](std::size_t item) { return std::string(300'000 + item, 'r'); };
  const Job job = {50, 2,
                   [&](std::size_t item, Progress&, std::string& out) { out += report_of(item); },
                   [](Stage) { return 600; },
                   [&](std::size_t item, std::string_view report) {
                     EXPECT_TRUE(report == report_of(item));
                     if (item == 20) throw std::range_error("the disk is full");
                   }};
  EXPECT_THROW(supervise(job), std::range_error);
}

TEST_F(SupervisorTest, WorkersAreConfined) {
  const int filters_before = prctl(PR_GET_SECCOMP);
  const auto try_things = [&](std::size_t, Progress&, std::string& report) {
    rlimit core{};
    getrlimit(RLIMIT_CORE, &core);
    if (core.rlim_max != 0) report += "core ";
    if (filters_before < 0) return;  // The kernel has no filters.
    if (socket(AF_UNIX, SOCK_STREAM, 0) >= 0) report += "socket ";
    if (kill(getpid(), 0) == 0) report += "kill ";
    const pid_t child = fork();
    if (child == 0) _exit(0);
    if (child > 0) report += "fork ";
  };
  supervise({1, 1, try_things, [](Stage) { return 600; },
             [](std::size_t, std::string_view allowed) { EXPECT_EQ(allowed, ""); }});
}

}  // namespace
}  // namespace pupil
