#include "core/formats/pgsolver.hpp"

#include <charconv>

#include <fmt/format.h>

#include "core/model/translations/parity_games.hpp"
#include "core/support/files.hpp"
#include "core/support/text.hpp"

namespace atlbench {
namespace {

using parity::Vertex;

class GameReader {
 public:
  explicit GameReader(const Source& source) : source_(source), text_(source.text()) {}

  parity::Question read(Lines& warnings) && {
    std::optional<Number> header;
    if (accept("parity")) {
      header = number("the number of vertices", highest_);
      highest_ = header->value;
      expect_end();
    }
    std::optional<Number> start;
    if (accept("start")) {
      start = number("the initial vertex", highest_);
      expect_end();
    }
    do read_vertex();
    while (skip_blanks());
    number_vertices();
    for (const Line& line : lines_) add_vertex(line);
    if (header && lines_.back().id.value + 1 < header->value) {
      warnings.push_back(
          located(source_.locate(header->offset),
                  fmt::format("warning: the header promises more, but the last vertex is {}",
                              lines_.back().id.value)));
    }
    if (!start && question_.number_of(Vertex{}) != 0)
      source_.fail(0, "there is no vertex 0 to start from; name another with 'start N;'");
    if (start) question_.start = vertex_for(*start);
    return std::move(question_);
  }

 private:
  struct Number {
    std::uint64_t value;
    std::size_t offset;
  };
  struct Line {
    Number id;
    parity::Priority priority;
    parity::Side owner;
    std::size_t first_successor;
    std::size_t last_successor;
  };

  void read_vertex() {
    constexpr std::uint64_t highest_priority = INT32_MAX;
    Line line{number(lines_.empty() ? "a parity game" : "a vertex", highest_)};
    line.priority = static_cast<parity::Priority>(number("a priority", highest_priority).value);
    line.owner = id_at<parity::Side>(number("an owner, 0 or 1", 1).value);
    line.first_successor = successors_.size();
    do successors_.push_back(number("a successor", highest_));
    while (accept(","));
    line.last_successor = successors_.size();
    if (accept("\"")) {
      const std::size_t closing = text_.find_first_of("\"\n", place_);
      if (closing == std::string_view::npos || text_[closing] == '\n')
        source_.fail(place_ - 1, "this name has no closing quote");
      place_ = closing + 1;
    }
    expect_end();
    lines_.push_back(line);
  }

  void number_vertices() {
    const auto id_of = [](const Line& line) { return line.id.value; };
    if (!std::ranges::is_sorted(lines_, {}, id_of)) std::ranges::stable_sort(lines_, {}, id_of);
    if (const auto twin = std::ranges::adjacent_find(lines_, {}, id_of); twin != lines_.end())
      source_.fail(twin[1].id.offset, fmt::format("the vertex {} is repeated", twin->id.value));
    if (lines_.back().id.value + 1 != lines_.size())
      std::ranges::transform(lines_, std::back_inserter(question_.numbers), id_of);
  }

  void add_vertex(const Line& line) {
    parity::Game& game = question_.game;
    game.owner.add(line.owner);
    game.priority.add(line.priority);
    for (std::size_t place = line.first_successor; place < line.last_successor; ++place)
      game.successors.push(vertex_for(successors_[place]));
    game.successors.close_row();
  }

  Vertex vertex_for(Number id) const {
    const auto& numbers = question_.numbers;
    const std::size_t place =
        numbers.empty() ? id.value
                        : static_cast<std::size_t>(std::ranges::lower_bound(numbers, id.value) -
                                                   numbers.begin());
    if (place >= lines_.size() || lines_[place].id.value != id.value)
      source_.fail(id.offset, fmt::format("there is no vertex {}", id.value));
    return id_at<Vertex>(place);
  }

  Number number(std::string_view role, std::uint64_t most) {
    skip_blanks();
    Number found{0, place_};
    const auto [end, error] = std::from_chars(text_.data() + place_, text_.end(), found.value);
    if (error == std::errc::invalid_argument) fail_expecting(role);
    if (error != std::errc() || found.value > most)
      source_.fail(place_, fmt::format("expected {}, of at most {}", role, most));
    place_ = static_cast<std::size_t>(end - text_.data());
    return found;
  }

  /// Says whether anything is left.
  bool skip_blanks() {
    while (place_ < text_.size() && is_blank(text_[place_])) ++place_;
    return place_ < text_.size();
  }

  bool accept(std::string_view word) {
    if (!skip_blanks() || !text_.substr(place_).starts_with(word)) return false;
    place_ += word.size();
    return true;
  }

  void expect_end() {
    if (!accept(";")) fail_expecting("';'");
  }

  [[noreturn]] void fail_expecting(std::string_view wanted) const {
    const bool may_be_misnamed = lines_.empty() && extension_of(source_.name()).empty();
    source_.fail(
        place_,
        fmt::format("expected {}, found {}{}", wanted,
                    place_ < text_.size() ? shown_character(text_.substr(place_)) : "the end",
                    may_be_misnamed ? "; a file with no extension is read as PGSolver" : ""));
  }

  const Source& source_;
  std::string_view text_;
  std::size_t place_ = 0;
  std::uint64_t highest_ = INT64_MAX;  // the header is the highest number, or one more
  std::vector<Line> lines_;
  std::vector<Number> successors_;
  parity::Question question_;
};

}  // namespace

parity::Question read_parity_game(const Source& source, Lines& warnings) {
  return GameReader(source).read(warnings);
}

std::string parity_game_text(const parity::Question& question) {
  const parity::Game& game = question.game;
  std::string text = fmt::format("parity {};\n", game.size() - 1);
  const auto out = std::back_inserter(text);
  if (question.start != Vertex{}) fmt::format_to(out, "start {};\n", index_of(question.start));
  for (const Vertex vertex : game.owner.ids()) {
    fmt::format_to(out, "{} {} {} ", index_of(vertex), game.priority[vertex],
                   index_of(game.owner[vertex]));
    for (const Vertex next : game.successors[vertex]) fmt::format_to(out, "{},", index_of(next));
    text.back() = ';';
    text += '\n';
  }
  return text;
}

Instance read_pgsolver(const Source& source) {
  Lines warnings;
  Instance instance = instance_of(read_parity_game(source, warnings));
  instance.warnings = std::move(warnings);
  return instance;
}

std::string pgsolver_text(const Instance& instance) {
  std::optional<parity::Game> game;
  if (instance.queries.size() == 1)
    game = parity_game_in(instance.model, instance.queries.front().formula);
  if (!game) throw OutOfRange("it is no parity game; 'convert' makes one of a model and a formula");
  std::vector<Vertex> starts;
  for (const StateId state : instance.model.native()->initial)
    starts.push_back(static_cast<Vertex>(state));
  return parity_game_text(question_for(std::move(*game), starts));
}

}  // namespace atlbench
