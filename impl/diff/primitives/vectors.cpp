#include "impl/diff/primitives/vectors.hpp"

#include <filesystem>

#include "impl/diff/primitives/compare.hpp"
#include "impl/diff/primitives/toolkit.hpp"
#include "impl/files/disk.hpp"

namespace touchstone::diff {

std::string primitives::vector_file(std::string_view op, std::string_view suite, const Cases& cases) {
  std::vector<std::string> lines;
  for (const Case& one : cases)
    lines.push_back(print_json({{"covers", one.covers}, {"request", one.request}, {"reply", fast_reply(one.request)}}));
  return text(R"({"format":"touchstone-vectors","version":)", vectors_version, R"(,"op":)", print_json(op),
              R"(,"suite":)", suite.empty() ? "null" : print_json(suite), ",\"vectors\":[\n", joined(lines, ",\n"),
              "\n]}\n");
}

std::vector<std::string> export_vectors(const std::string& folder) {
  if (folder.empty()) throw InputError("the folder's name is empty");
  std::vector<std::string> written;
  for (const primitives::Examiner& examiner : primitives::examiners()) {
    for (const std::string_view suite : examiner.suites.empty() ? std::vector<std::string_view>{""} : examiner.suites) {
      const std::string path =
          std::filesystem::path(folder) / text(examiner.op, suite.empty() ? "" : "-", suite, ".json");
      const primitives::Cases cases = examiner.constructed(suite);
      at_place(printable(path), [&] { write_file(path, primitives::vector_file(examiner.op, suite, cases)); });
      written.push_back(text(printable(path), ": ", cases.size(), " vectors"));
    }
  }
  return written;
}

}  // namespace touchstone::diff
