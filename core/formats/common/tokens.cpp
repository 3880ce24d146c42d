#include "core/formats/common/tokens.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <numeric>

#include <fmt/core.h>

#include "core/support/text.hpp"

namespace atlbench::inline formats {
namespace {

std::size_t past_block_comment(const Source& source, std::size_t start) {
  const std::string_view text = source.text();
  std::size_t depth = 0;
  for (std::size_t place = start; place < text.size(); ++place) {
    const std::string_view pair = text.substr(place, 2);
    if (pair == "/*") ++depth;
    if (pair == "*/" && --depth == 0) return place + 2;
    if (pair == "/*" || pair == "*/") ++place;
  }
  source.fail(start, "this comment is never closed");
}

Token string_at(const Source& source, std::size_t start) {
  const std::string_view text = source.text();
  for (std::size_t place = start + 1; place < text.size(); place += text[place] == '\\' ? 2 : 1) {
    if (text[place] == '"')
      return {Token::Kind::string, text.substr(start, place + 1 - start), start};
  }
  source.fail(start, "these quotes are never closed");
}

/// The keywords or the symbols of a language, by their first character.
class ByInitial {
 public:
  explicit ByInitial(std::span<const std::string_view> words) : words_(words.begin(), words.end()) {
    std::ranges::stable_sort(words_, {}, initial_of);
    for (const std::string_view word : words_) ++starts_[initial_of(word) + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  }

  /// Those that start with the same character as `text`, in their original order.
  std::span<const std::string_view> starting_like(std::string_view text) const {
    const std::size_t initial = initial_of(text);
    return std::span(words_).subspan(starts_[initial], starts_[initial + 1] - starts_[initial]);
  }

 private:
  static std::size_t initial_of(std::string_view text) {
    return static_cast<unsigned char>(text.front());
  }

  std::vector<std::string_view> words_;
  std::array<std::uint32_t, UCHAR_MAX + 2> starts_{};
};

struct IndexedLexicon : Lexicon {
  ByInitial indexed_keywords{keywords};
  ByInitial indexed_symbols{symbols};
};

Token token_at(const Source& source, const IndexedLexicon& lexicon, std::size_t place) {
  const std::string_view rest = source.text().substr(place);
  const auto run_of = [&](auto belongs) {
    return std::string_view(rest.begin(), std::ranges::find_if_not(rest, belongs));
  };
  const std::span<const std::string_view> symbols = lexicon.indexed_symbols.starting_like(rest);
  if (is_digit(rest.front())) return {Token::Kind::number, run_of(is_digit), place};
  if (lexicon.has_strings && rest.front() == '"') return string_at(source, place);
  const auto is_other_letter = [&](char c) {
    return std::ranges::find(lexicon.other_letters, c) != lexicon.other_letters.end();
  };
  if (is_letter(rest.front()) || is_other_letter(rest.front())) {
    const std::string_view word =
        run_of([&](char c) { return is_word_character(c) || is_other_letter(c); });
    // A symbol may start like a word, as ISPL's `CTL*` does.
    for (const std::string_view symbol : symbols) {
      if (symbol.size() == word.size() + 1 && begins_with(rest, symbol))
        return {Token::Kind::symbol, symbol, place};
    }
    const auto keywords = lexicon.indexed_keywords.starting_like(word);
    const bool reserved = std::ranges::find(keywords, word) != keywords.end();
    return {reserved ? Token::Kind::keyword : Token::Kind::name, word, place};
  }
  for (const std::string_view symbol : symbols) {
    if (symbol.size() == 1 || rest.starts_with(symbol)) return {Token::Kind::symbol, symbol, place};
  }
  source.fail(place, "unexpected " + shown_character(rest));
}

}  // namespace

Tokens::Tokens(const Source& source, const Lexicon& lexicon) : source_(source) {
  const std::string_view text = source.text();
  const IndexedLexicon indexed{lexicon};
  constexpr std::size_t short_token = 4;
  tokens_.reserve(text.size() / short_token);
  for (std::size_t place = 0; place < text.size();) {
    const std::string_view rest = text.substr(place);
    if (is_blank(rest.front())) {
      ++place;
    } else if (begins_with(rest, lexicon.line_comment)) {
      place = std::min(text.find('\n', place), text.size());
    } else if (lexicon.nested_block_comments && rest.starts_with("/*")) {
      place = past_block_comment(source, place);
    } else {
      tokens_.push_back(token_at(source, indexed, place));
      place += tokens_.back().text.size();
    }
  }
  tokens_.push_back({Token::Kind::end, {}, text.size()});
}

const Token& Tokens::take() {
  const Token& token = peek();
  if (!at_end()) ++next_;
  return token;
}

const Token& Tokens::expect(std::string_view text) {
  if (!at(text)) fail_expecting(fmt::format("'{}'", text));
  return take();
}

const Token& Tokens::take_name(std::string_view role) {
  if (!at_name()) fail_expecting(role);
  return take();
}

std::int32_t Tokens::take_number(bool negative) {
  if (peek().kind != Token::Kind::number) fail_expecting("a number");
  const std::int64_t value = parse_integer(peek().text).value_or(INT64_MAX) * (negative ? -1 : 1);
  if (value < INT32_MIN || value > INT32_MAX) fail(peek(), "this number does not fit 32 bits");
  take();
  return static_cast<std::int32_t>(value);
}

std::string Tokens::text_since(std::size_t position, Brackets brackets) const {
  std::string text;
  const auto add_noted = [&](const std::map<std::size_t, std::string>& noted) {
    if (brackets == Brackets::with_noted && noted.contains(position)) text += noted.at(position);
  };
  for (std::size_t end = tokens_[position].offset; position < next_; ++position) {
    const Token& token = tokens_[position];
    if (token.offset != end) text += ' ';
    add_noted(openings_);
    text += token.text;
    add_noted(closings_);
    end = token.offset + token.text.size();
  }
  return text;
}

void Tokens::note_brackets_since(std::size_t position) {
  openings_[position] += '(';
  closings_[next_ - 1] += ')';
}

void Tokens::skip_to(std::size_t offset) {
  while (!at_end() && peek().offset < offset) ++next_;
}

std::string_view Tokens::rest_of_line() const {
  const Token& last = tokens_[next_ - 1];
  const std::string_view rest = source_.text().substr(last.offset + last.text.size());
  return trimmed(rest.substr(0, rest.find('\n')));
}

void Tokens::fail(const Token& token, const std::string& cause) const {
  source_.fail(token.offset, cause);
}

void Tokens::fail_expecting(std::string_view wanted) const {
  const std::string found =
      at_end() ? "the end of the file"
               : fmt::format("{}'{}'", peek().kind == Token::Kind::keyword ? "the keyword " : "",
                             peek().text);
  fail(peek(), fmt::format("expected {}, found {}", wanted, found));
}

}  // namespace atlbench::inline formats
