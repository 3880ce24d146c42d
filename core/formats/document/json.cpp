#include <iterator>

#include <nlohmann/json.hpp>

#include "core/formats/document/builder.hpp"

namespace atlbench {
namespace {

/// Shows how far the library has read, which its events do not say.
struct WatchedIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* place;
  std::size_t* consumed;

  reference operator*() const { return *place; }
  WatchedIterator& operator++() {
    ++place;
    ++*consumed;
    return *this;
  }
  bool operator==(const WatchedIterator& other) const { return place == other.place; }
};

class JsonEvents {
 public:
  JsonEvents(const Source& source, DocumentBuilder& builder) : source_(source), builder_(builder) {}

  void parse() {
    const std::string_view text = source_.text();
    nlohmann::json::sax_parse(WatchedIterator{text.data(), &consumed_},
                              WatchedIterator{text.data() + text.size(), &consumed_}, this);
  }

  bool null() { return literal(); }
  bool boolean(bool /*value*/) { return literal(); }
  bool number_integer(std::int64_t /*value*/) { return literal(); }
  bool number_unsigned(std::uint64_t /*value*/) { return literal(); }
  bool number_float(double /*value*/, const std::string& /*text*/) { return literal(); }
  static bool binary(const nlohmann::json::binary_t& /*value*/) { return false; }
  bool key(const std::string& text) { return string(text); }
  bool start_object(std::size_t /*size*/) { return open(true); }
  bool start_array(std::size_t /*size*/) { return open(false); }
  bool end_object() { return end_array(); }

  bool string(const std::string& text) {
    builder_.scalar(token_start(), text);
    return passed(consumed_);
  }

  bool end_array() {
    builder_.close();
    return passed(consumed_);
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const std::exception& error) const {
    // The library's message starts with its own error number and place.
    const std::string_view message = error.what();
    const std::size_t cause = message.find(": ");
    source_.fail(std::max<std::size_t>(position, 1) - 1,
                 "invalid JSON: " + std::string(message.substr(
                                        cause == std::string_view::npos ? 0 : cause + 2, 200)));
  }

 private:
  std::size_t token_start() const { return source_.text().find_first_not_of(" \t\r\n,:", done_); }

  bool passed(std::size_t end) {
    done_ = end;
    return true;
  }

  bool open(bool is_map) {
    builder_.open(token_start(), is_map);
    return passed(consumed_);
  }

  /// A number, `true`, `false` or `null` is a name, spelt as in the file.
  bool literal() {
    const std::size_t start = token_start();
    const std::string_view rest = source_.text().substr(start);
    const std::string_view word = rest.substr(0, rest.find_first_of(" \t\r\n,]}"));
    builder_.scalar(start, word);
    return passed(start + word.size());
  }

  const Source& source_;
  DocumentBuilder& builder_;
  std::size_t consumed_ = 0;
  std::size_t done_ = 0;  // the end of the last token
};

}  // namespace

Document Document::from_json(const Source& source) {
  DocumentBuilder builder(source);
  JsonEvents(source, builder).parse();
  return std::move(builder).finish();
}

}  // namespace atlbench
