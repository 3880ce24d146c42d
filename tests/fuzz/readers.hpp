#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace atlbench::test {

inline const std::string samples_folder = ATLBENCH_SOURCE_DIR "/tests/data/samples";

/// One way for users' text to enter the program.
struct Reader {
  std::string_view name;  ///< that of its sample
  /// The file has the sample's extension. Throws `InputError`, and nothing else.
  void (*read)(const std::string& path);

  /// Says whether it takes a file of these bytes. Anything but a refusal is passed on.
  bool accepts(std::string_view bytes) const;
};

const std::vector<Reader>& readers();
const Reader& find_reader(std::string_view name);

}  // namespace atlbench::test
