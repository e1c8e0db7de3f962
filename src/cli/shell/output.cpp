#include "cli/shell/output.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <system_error>

namespace slowsteam::cli {
namespace {

using FileStatus = struct stat;

bool is_standard_stream(const std::string& path) { return path.empty() || path == "-"; }

std::optional<FileStatus> status_of(const std::string& path) {
  FileStatus status{};
  return stat(path.c_str(), &status) == 0 ? std::optional(status) : std::nullopt;
}

bool same_file(const FileStatus& a, const FileStatus& b) {
  return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

bool is_open_as(int descriptor, const FileStatus& file) {
  FileStatus status{};
  return fstat(descriptor, &status) == 0 && same_file(status, file);
}

[[noreturn]] void cannot_write(const std::string& path, int error) {
  throw std::system_error(error, std::generic_category(),
                          "cannot write " + (is_standard_stream(path) ? "standard output" : path));
}

/// With its closing slash.
std::string folder_of(const std::string& path) {
  const std::size_t slash = path.rfind('/');
  return slash == std::string::npos ? "./" : path.substr(0, slash + 1);
}

/// Replacing a link would leave the file behind it stale. That file need not exist yet.
std::string behind_links(const std::string& path) {
  constexpr int kMostLinks = 40;
  std::string target = path;
  for (int link = 0; link < kMostLinks; ++link) {
    std::array<char, PATH_MAX> buffer{};
    const ssize_t length = readlink(target.c_str(), buffer.data(), buffer.size());
    if (length <= 0) return target;
    target = buffer[0] == '/' ? "" : folder_of(target);
    target.append(buffer.data(), length);
  }
  cannot_write(path, ELOOP);
}

/// Returns 0 or the error's number.
int write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    if (const ssize_t written = write(descriptor, bytes.data(), bytes.size()); written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno == EAGAIN) {
      pollfd ready{.fd = descriptor, .events = POLLOUT, .revents = 0};
      poll(&ready, 1, -1);
    } else if (errno != EINTR) {
      return errno == EPIPE ? 0 : errno;
    }
  }
  return 0;
}

int write_device(const std::string& path, std::string_view bytes) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (descriptor < 0) return errno;
  const int error = write_all(descriptor, bytes);
  close(descriptor);
  return error;
}

/// Holds back Ctrl-C and its kind, which would leave a temporary file behind.
class SignalsHeld {
 public:
  SignalsHeld() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&held, signal);
    sigprocmask(SIG_BLOCK, &held, &before_);
  }
  ~SignalsHeld() { sigprocmask(SIG_SETMASK, &before_, nullptr); }
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;

 private:
  sigset_t before_{};
};

mode_t new_file_mode() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666U & ~mask;
}

int replace_file(const std::string& path, const std::optional<FileStatus>& old,
                 std::string_view bytes) {
  const SignalsHeld held;
  std::string temporary = folder_of(path) + ".slowsteam-XXXXXX";
  const int descriptor = mkstemp(temporary.data());
  if (descriptor < 0) return errno;
  // Some file systems keep no owners or modes, and the result matters more than they do.
  if (old) [[maybe_unused]]
    const int kept = fchown(descriptor, old->st_uid, old->st_gid);
  fchmod(descriptor, old ? old->st_mode & 0777U : new_file_mode());
  int error = write_all(descriptor, bytes);
  if (error == 0 && fsync(descriptor) != 0 && errno != EINVAL) error = errno;
  if (close(descriptor) != 0 && error == 0) error = errno;
  if (error == 0 && std::rename(temporary.c_str(), path.c_str()) != 0) error = errno;
  if (error != 0) unlink(temporary.c_str());
  return error;
}

}  // namespace

bool is_existing_file(const std::string& path) {
  const auto status = is_standard_stream(path) ? std::nullopt : status_of(path);
  return status && S_ISREG(status->st_mode) && status->st_size > 0;
}

bool would_overwrite(const std::string& output, const std::string& input) {
  if (is_standard_stream(output)) return false;
  const auto written = status_of(output);
  if (!written || !S_ISREG(written->st_mode)) return false;
  if (input == "-") return is_open_as(STDIN_FILENO, *written);
  const auto read = status_of(input);
  return read && same_file(*read, *written);
}

void check_writable(const std::string& path) {
  if (is_standard_stream(path)) return;
  if (const auto old = status_of(path)) {
    if (S_ISDIR(old->st_mode)) cannot_write(path, EISDIR);
    if (is_open_as(STDOUT_FILENO, *old)) return;
    if (access(path.c_str(), W_OK) != 0) cannot_write(path, errno);
    if (!S_ISREG(old->st_mode)) return;
  }
  if (access(folder_of(behind_links(path)).c_str(), W_OK | X_OK) != 0) cannot_write(path, errno);
}

void write_result(const std::string& path, std::string_view bytes) {
  const auto old = is_standard_stream(path) ? std::nullopt : status_of(path);
  int error = 0;
  if (is_standard_stream(path) || (old && is_open_as(STDOUT_FILENO, *old))) {
    error = write_all(STDOUT_FILENO, bytes);
  } else if (old && !S_ISREG(old->st_mode)) {
    error = write_device(path, bytes);
  } else {
    error = replace_file(behind_links(path), old, bytes);
  }
  if (error != 0) cannot_write(path, error);
}

void write_diagnostic(std::string_view bytes) { write_all(STDERR_FILENO, bytes); }

}  // namespace slowsteam::cli
