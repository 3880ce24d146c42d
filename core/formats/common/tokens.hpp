#pragma once

// The tokenizer of ISPL, LCGS and TLSF, with the cursor that their recursive-descent parsers move
// along.

#include <algorithm>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/nesting.hpp"
#include "core/io/source.hpp"

namespace atlbench::inline formats {

/// The keywords, symbols and comments of one language.
struct Lexicon {
  std::span<const std::string_view> keywords;
  std::span<const std::string_view> symbols;  ///< where one starts another, the longer comes first
  std::string_view line_comment;
  bool nested_block_comments;
  std::string_view other_letters = {};  ///< characters that count as letters in a name
  bool has_strings = false;             ///< in double quotes, where `\` escapes a character
};

struct Token {
  enum class Kind : std::uint8_t { name, keyword, number, symbol, string, end };

  Kind kind;
  std::string_view text;
  std::size_t offset;
};

/// Whether a text gets the brackets that `Tokens::note_brackets_since` has noted.
enum class Brackets : std::uint8_t { as_written, with_noted };

/// The tokens of a text, and a parser's place among them.
class Tokens {
 public:
  Tokens(const Source& source, const Lexicon& lexicon);

  const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }
  bool at(std::string_view text, std::size_t ahead = 0) const {
    const std::string_view next = peek(ahead).text;
    // Most tokens are one character long, and most others differ in the first.
    return next.size() == text.size() &&
           (next.empty() || (next.front() == text.front() && (next.size() == 1 || next == text)));
  }
  bool at_name() const { return peek().kind == Token::Kind::name; }
  bool at_end() const { return peek().kind == Token::Kind::end; }

  const Token& take();
  bool accept(std::string_view text) {
    if (!at(text)) return false;
    ++next_;
    return true;
  }
  const Token& expect(std::string_view text);
  const Token& take_name(std::string_view role);
  /// Reads a number, and negates it if `negative`. Fails unless the result fits 32 bits.
  std::int32_t take_number(bool negative = false);

  std::size_t position() const { return next_; }
  void rewind(std::size_t position) { next_ = position; }
  /// The text from `position` to here, with one space for each run of blanks and comments.
  std::string text_since(std::size_t position, Brackets brackets = Brackets::as_written) const;
  /// Notes that the tokens from `position` to here could stand in brackets.
  void note_brackets_since(std::size_t position);
  /// Passes over the text before `offset`, which another parser has read.
  void skip_to(std::size_t offset);
  /// What stands between the last token and the end of its line.
  std::string_view rest_of_line() const;

  /// Counts one more level of the parser's recursion while the result lives, and fails if the
  /// nesting is too deep.
  NestingGuard descend() { return {depth_, source_, peek().offset}; }

  Location location(const Token& token) const { return source_.locate(token.offset); }
  [[noreturn]] void fail(const Token& token, const std::string& cause) const;
  [[noreturn]] void fail_expecting(std::string_view wanted) const;

 private:
  const Source& source_;
  std::vector<Token> tokens_;
  std::map<std::size_t, std::string> openings_;  // the noted brackets before a token
  std::map<std::size_t, std::string> closings_;  // and after it
  std::size_t next_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace atlbench::inline formats
