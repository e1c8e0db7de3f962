#include "support/paths.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>
#include <stdexcept>

namespace slowsteam::test {

std::string source_path(const std::string& relative) { return SLOWSTEAM_SOURCE_DIR "/" + relative; }

std::optional<std::string> external_data(const std::string& relative) {
  if (const char* folder = std::getenv("SLOWSTEAM_DATA")) {
    std::string path = std::string(folder) + "/" + relative;
    if (std::filesystem::exists(path)) return path;
  }
  std::cout << "SKIPPED: " << relative << " is not under $SLOWSTEAM_DATA\n";
  return std::nullopt;
}

std::string read_file(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

ScratchFolder::ScratchFolder()
    : folder_(std::filesystem::temp_directory_path() / "slowsteam-XXXXXX") {
  if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("cannot make " + folder_);
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string ScratchFolder::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(path(name), std::ios::binary) << bytes;
  return path(name);
}

}  // namespace slowsteam::test
