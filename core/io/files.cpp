#include "core/io/files.hpp"

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "core/io/gzip.hpp"
#include "core/support/errors.hpp"
#include "core/support/text.hpp"

namespace atlbench::inline io {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void throw_errno() { throw std::system_error(errno, std::generic_category()); }

constexpr std::size_t max_file_size_in_gib = 8;

void check_size(std::size_t bytes) {
  if (bytes > max_file_size_in_gib << 30U)
    throw std::system_error(std::make_error_code(std::errc::file_too_large));
}

FileDescriptor open_file(const std::string& path, int flags) {
  FileDescriptor file(open(path.c_str(), flags | O_CLOEXEC, 0666));
  if (file.number() < 0) throw_errno();
  return file;
}

/// Blocks the signals that would terminate the program, for the lifetime of the object.
class SignalBlocker {
 public:
  SignalBlocker() {
    sigset_t blocked;
    sigemptyset(&blocked);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&blocked, signal);
    pthread_sigmask(SIG_BLOCK, &blocked, &old_mask_);
  }
  SignalBlocker(const SignalBlocker&) = delete;
  SignalBlocker& operator=(const SignalBlocker&) = delete;
  ~SignalBlocker() { pthread_sigmask(SIG_SETMASK, &old_mask_, nullptr); }

 private:
  sigset_t old_mask_{};
};

std::string temporary_for(const fs::path& path, pid_t writer) {
  return path.string() + '.' + std::to_string(writer) + ".part";
}

/// Writes a temporary file beside `path`, and then renames it to `path`.
void replace_file(const fs::path& path, std::string_view bytes) {
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists && access(path.c_str(), W_OK) != 0) throw_errno();
  const SignalBlocker blocker;
  const std::string temporary = temporary_for(path, getpid());
  unlink(temporary.c_str());  // a killed process with the same id may have left it behind
  const FileDescriptor file = open_file(temporary, O_WRONLY | O_CREAT | O_EXCL);
  try {
    if (exists) fchmod(file.number(), old.st_mode & ACCESSPERMS);
    write_all(file.number(), bytes);
    // A network file system may report a full disk only when the data is flushed.
    if (fdatasync(file.number()) != 0 && errno != EINVAL) throw_errno();
    fs::rename(temporary, path);
  } catch (const std::system_error&) {
    unlink(temporary.c_str());
    throw;
  }
}

}  // namespace

FileDescriptor::~FileDescriptor() {
  if (number_ >= 0) close(number_);
}

ScratchFolder::ScratchFolder() {
  std::string pattern = fs::absolute(fs::temp_directory_path()) / "atlbench-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr)
    throw std::system_error(errno, std::generic_category(), "cannot make a temporary folder");
  path_ = pattern;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string read_all(int descriptor) {
  std::string bytes;
  if (struct stat status{}; fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
    check_size(static_cast<std::size_t>(status.st_size));
    bytes.reserve(static_cast<std::size_t>(status.st_size));
  }
  std::array<char, 65536> block;
  for (ssize_t count = 0; (count = read(descriptor, block.data(), block.size())) != 0;) {
    check_size(bytes.size() + 1);
    if (count > 0) bytes.append(block.data(), static_cast<std::size_t>(count));
    if (count < 0 && errno != EINTR) throw_errno();
  }
  return bytes;
}

void write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
    if (count < 0 && errno != EINTR) throw_errno();
  }
}

std::string read_file(const std::string& path) {
  try {
    if (path == standard_input_path) return read_all(STDIN_FILENO);
    return read_all(open_file(path, O_RDONLY).number());
  } catch (const std::system_error& error) {
    if (error.code() == std::errc::file_too_large) {
      throw InputError({path}, "the file passes the size limit of " +
                                   std::to_string(max_file_size_in_gib) + " GiB");
    }
    throw InputError({path}, "cannot read the file: " + error.code().message());
  }
}

void write_file(const std::string& path, std::string_view bytes) {
  const std::string gzip = has_gzip_suffix(path) ? gzip_compress(bytes) : "";
  if (!gzip.empty()) bytes = gzip;
  try {
    if (fs::exists(path) && !fs::is_regular_file(path)) {  // a pipe or a device
      write_all(open_file(path, O_WRONLY).number(), bytes);
    } else {
      replace_file(fs::weakly_canonical(path), bytes);
    }
  } catch (const std::system_error& error) {
    throw InputError({path}, "cannot write the file: " + error.code().message());
  }
}

void remove_unfinished_write(const std::string& path, pid_t writer) {
  std::error_code error;
  const fs::path target = fs::weakly_canonical(path, error);
  if (!error) unlink(temporary_for(target, writer).c_str());
}

void make_folder(const std::string& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw InputError({path}, "cannot make this folder: " + error.message());
}

bool is_on_network_file_system(const std::string& folder) {
  constexpr auto magic_numbers = std::to_array<std::uint32_t>({
      0x6969,      // NFS
      0x0bd00bd0,  // Lustre
      0x47504653,  // GPFS
      0x19830326,  // BeeGFS
      0x00c36400,  // Ceph
      0xaad7aaea,  // PanFS
      0x18031977,  // WekaFS
      0x5346414f,  // AFS
      0xff534d42,  // CIFS
      0xfe534d42,  // SMB2
      0x01161970,  // GFS2
      0x7461636f,  // OCFS2
      0x01021997,  // 9P
      0x65735546,  // FUSE, which may be GlusterFS or SSHFS
  });
  struct statfs system {};
  return statfs(folder.c_str(), &system) == 0 &&
         std::ranges::count(magic_numbers, static_cast<std::uint32_t>(system.f_type)) > 0;
}

std::string extension_of(const std::string& path) {
  return lower_case(fs::path(without_gzip(path)).extension().string());
}

}  // namespace atlbench::inline io
