// The tables in docs/builtins/ come from the declarations. To rewrite them, run this test with
// PUPIL_UPDATE_MANUAL set.
#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "runtime/builtins/library.h"
#include "runtime/builtins/scheme/core_names.h"

namespace pupil {
namespace {

std::string name_cell(const Builtin& builtin) {
  const bool is_extra =
      builtin.vocabulary == Vocabulary::Scheme && is_scheme_convenience(builtin.name);
  return '`' + std::string(builtin.name) + (is_extra ? "`†" : "`");
}

std::string arguments_cell(const Builtin& builtin) {
  if (builtin.is_constant) return "(a constant)";
  std::string cell;
  for (std::size_t i = 0; i < builtin.parameters.size(); ++i) {
    const std::string description(builtin.parameters[i].description);
    const bool repeats = builtin.arity.most == Arity::any && i + 1 == builtin.parameters.size();
    if (i > 0) cell += ", ";
    cell += repeats                   ? description + " …"
            : i < builtin.arity.least ? description
                                      : '[' + description + ']';
  }
  for (const std::string_view keyword : builtin.keywords) {
    cell += (cell.empty() ? "[`#:" : ", [`#:") + std::string(keyword) + "`]";
  }
  return cell.empty() ? "none" : cell;
}

// Neighbours with the same arguments and help share a row.
std::string tables_of(Vocabulary vocabulary) {
  std::string page;
  std::string_view section;
  std::string row_end;
  for (const Builtin* member : Library::instance().in(vocabulary)) {
    const Builtin& builtin = *member;
    if (builtin.name.starts_with('%')) continue;
    const std::string end =
        " | " + arguments_cell(builtin) + " | " + std::string(builtin.help) + " |\n";
    if (end == row_end) {
      page += ' ' + name_cell(builtin);
      continue;
    }
    page += std::exchange(row_end, end);
    if (builtin.section != std::exchange(section, builtin.section)) {
      page +=
          "\n## " + std::string(section) + "\n\n| Names | Arguments | Meaning |\n|---|---|---|\n";
    }
    page += "| " + name_cell(builtin);
  }
  return page + row_end;
}

// A page's own words come before its first section.
void check_page(const std::string& name, Vocabulary vocabulary) {
  const std::string path = PUPIL_SOURCE_DIR "/docs/builtins/" + name;
  std::ostringstream content;
  content << std::ifstream(path).rdbuf();
  const std::string page = content.str();
  const std::string expected = page.substr(0, page.find("\n## ")) + tables_of(vocabulary);
  if (std::getenv("PUPIL_UPDATE_MANUAL") != nullptr) {
    EXPECT_TRUE(std::ofstream(path) << expected);
  } else {
    EXPECT_EQ(page, expected) << "to update the page, run this test with PUPIL_UPDATE_MANUAL=1";
  }
}

TEST(Manual, ListsTheBuiltinsOfCsc104) { check_page("csc104.md", Vocabulary::Csc104); }

TEST(Manual, ListsTheBuiltinsOfHtdp) { check_page("htdp.md", Vocabulary::Htdp); }

TEST(Manual, ListsThe2018Edition) { check_page("csc104-2018.md", Vocabulary::Csc104Of2018); }

TEST(Manual, ListsTheTeachpacks) {
  check_page("image.md", Vocabulary::Image);
  check_page("universe.md", Vocabulary::Universe);
  check_page("batch-io.md", Vocabulary::BatchIo);
}

TEST(Manual, ListsTheProceduresOfScheme) { check_page("scheme.md", Vocabulary::Scheme); }

TEST(Manual, ListsTheLibrariesOfRacket) {
  check_page("racket.md", Vocabulary::Racket);
  check_page("racket-meanings.md", Vocabulary::RacketMeanings);
  check_page("srfi-1.md", Vocabulary::Srfi1);
  check_page("srfi-64.md", Vocabulary::Srfi64);
}

}  // namespace
}  // namespace pupil
