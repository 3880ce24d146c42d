#include "core/support/source.hpp"

#include <algorithm>

#include <iconv.h>

#include "core/support/files.hpp"
#include "core/support/text.hpp"

namespace atlbench {
namespace {

std::string from_utf16(const std::string& path, std::string bytes) {
  std::string text(2 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv_t converter = iconv_open("UTF-8", "UTF-16");
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  text.resize(text.size() - out_left);
  if (in_left != 0) Source(path, text).fail(text.size(), "the file is not valid UTF-16");
  return text;
}

}  // namespace

Source Source::read(const std::string& path) {
  std::string text = read_file(path);
  if (text.starts_with("\xff\xfe") || text.starts_with("\xfe\xff")) {
    text = from_utf16(path, std::move(text));
  }
  if (text.starts_with("\xef\xbb\xbf")) text.erase(0, 3);
  // Where no line ends in a line feed, carriage returns end them.
  if (text.find('\n') == std::string::npos) std::ranges::replace(text, '\r', '\n');
  Source source(path, std::move(text));
  if (const std::size_t zero = source.text_.find('\0'); zero != std::string::npos) {
    source.fail(zero, "a zero byte: the file is binary, or UTF-16 with no byte-order mark");
  }
  return source;
}

Source Source::excerpt(std::size_t offset, std::string_view text) const {
  Source part({}, std::string(text));
  part.parent_ = this;
  part.offset_in_parent_ = offset;
  return part;
}

Location Source::locate(std::size_t offset) const {
  if (parent_ != nullptr) return parent_->locate(offset_in_parent_ + offset);
  if (line_starts_.empty()) {
    line_starts_.push_back(0);
    for (std::size_t end = 0; (end = text_.find('\n', end)) != std::string::npos;)
      line_starts_.push_back(++end);
  }
  offset = std::min(offset, text_.size());
  const auto line = std::ranges::upper_bound(line_starts_, offset) - 1;
  return {name_, static_cast<std::size_t>(line - line_starts_.begin()) + 1,
          character_count(text().substr(*line, offset - *line)) + 1};
}

void Source::fail(std::size_t offset, const std::string& cause) const {
  throw InputError(locate(offset), cause);
}

}  // namespace atlbench
