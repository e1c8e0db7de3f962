// Where tests find their files.
#pragma once

#include <optional>
#include <string>

namespace slowsteam::test {

/// A file of the project, by its path from the root.
std::string source_path(const std::string& relative);

/// A file of third-party data under $SLOWSTEAM_DATA. Where it is absent, prints a SKIPPED line.
std::optional<std::string> external_data(const std::string& relative);

std::string read_file(const std::string& path);

/// A new folder that is removed with this object.
class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  [[nodiscard]] std::string path(const std::string& name) const { return folder_ + "/" + name; }
  /// Returns the file's path.
  std::string write(const std::string& name, const std::string& bytes) const;

 private:
  std::string folder_;
};

}  // namespace slowsteam::test
