#pragma once

// Reads and writes whole files, with errors that name the file and with atomic replacement on
// writing. It also has RAII owners for file descriptors and temporary folders.

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

#include <sys/types.h>

namespace atlbench::inline io {

/// Owns a file descriptor, and closes it on destruction.
class FileDescriptor {
 public:
  explicit FileDescriptor(int number = -1) : number_(number) {}
  FileDescriptor(FileDescriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  FileDescriptor& operator=(FileDescriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  FileDescriptor(const FileDescriptor&) = delete;
  FileDescriptor& operator=(const FileDescriptor&) = delete;
  ~FileDescriptor();

  int number() const { return number_; }

 private:
  int number_;
};

/// A new temporary folder, which is deleted with its contents on destruction.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

/// Reads up to the end of the file, but at most 8 GiB. Throws `std::system_error`.
std::string read_all(int descriptor);
/// Writes all of `bytes`, retrying after partial writes. Throws `std::system_error`.
void write_all(int descriptor, std::string_view bytes);

/// The path by which `read_file` reads standard input, whatever kind of file that is.
inline constexpr std::string_view standard_input_path = "/dev/stdin";

/// The raw bytes of a file; `Source::read` also decompresses and decodes. Throws `InputError`.
std::string read_file(const std::string& path);
/// Writes a file atomically, so that it appears whole or not at all. It is compressed if its name
/// ends in `.gz`. Throws `InputError`.
void write_file(const std::string& path, std::string_view bytes);
/// Removes the temporary file, if any, of a process that was killed in `write_file`.
void remove_unfinished_write(const std::string& path, pid_t writer);

/// Creates a folder and any missing parents. Throws `InputError`.
void make_folder(const std::string& path);

/// The extension in lower case, with its dot, ignoring a final `.gz`: `.json` for `a.JSON.gz`.
std::string extension_of(const std::string& path);

/// Whether other machines may have the folder too, as on NFS or Lustre.
bool is_on_network_file_system(const std::string& folder);

}  // namespace atlbench::inline io
