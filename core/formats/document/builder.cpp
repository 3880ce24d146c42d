#include "core/formats/document/builder.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "core/support/text.hpp"

namespace atlbench {
namespace {

constexpr std::uint64_t most_repeated = 10'000'000;

/// Sizes and offsets fit, since the source is under 2 GiB.
std::uint32_t narrow(std::size_t value) { return static_cast<std::uint32_t>(value); }

}  // namespace

DocumentBuilder::DocumentBuilder(const Source& source) : source_(source), document_(source) {
  if (source.text().size() > INT32_MAX) source.fail(0, "the file passes the size limit of 2 GiB");
}

DocumentBuilder::Handle DocumentBuilder::empty(std::size_t offset) {
  if (awaits_value()) offset = document_.values_[pending_.back()].offset;
  return add({Document::Shape::empty, narrow(offset), 0, 0}, 1);
}

DocumentBuilder::Handle DocumentBuilder::scalar(std::size_t offset, std::string_view text) {
  if (!is_utf8(text)) source_.fail(offset, "this text is not valid UTF-8; save the file as UTF-8");
  const std::uint32_t first = narrow(document_.text_.size());
  document_.text_ += text;
  return add({Document::Shape::scalar, narrow(offset), first, narrow(text.size())}, 1);
}

void DocumentBuilder::open(std::size_t offset, bool is_map) {
  if (open_.size() == deepest) {
    source_.fail(offset, fmt::format("the nesting passes the limit of {} levels", deepest));
  }
  const auto shape = is_map ? Document::Shape::map : Document::Shape::list;
  open_.push_back({{shape, narrow(offset), 0, 0}, pending_.size()});
}

DocumentBuilder::Handle DocumentBuilder::close() {
  Open closed = open_.back();
  open_.pop_back();
  const auto children = std::span(pending_).subspan(closed.first_pending);
  if (closed.value.shape == Document::Shape::map) check_keys(children);
  closed.value.first = narrow(document_.children_.size());
  closed.value.size = narrow(children.size());
  document_.children_.insert(document_.children_.end(), children.begin(), children.end());
  pending_.resize(closed.first_pending);
  return add(closed.value, closed.weight);
}

void DocumentBuilder::repeat(std::size_t offset, Handle value) {
  repeated_ += value.weight;
  if (repeated_ > most_repeated) {
    source_.fail(offset,
                 fmt::format("aliases pass the expansion limit of {} values", most_repeated));
  }
  attach(value);
}

bool DocumentBuilder::awaits_value() const {
  return !open_.empty() && open_.back().value.shape == Document::Shape::map &&
         (pending_.size() - open_.back().first_pending) % 2 != 0;
}

DocumentBuilder::Handle DocumentBuilder::add(const Document::Value& value, std::uint64_t weight) {
  const Handle handle{narrow(document_.values_.size()), weight};
  document_.values_.push_back(value);
  attach(handle);
  return handle;
}

void DocumentBuilder::attach(Handle value) {
  pending_.push_back(value.index);
  if (!open_.empty()) open_.back().weight += value.weight;
}

void DocumentBuilder::check_keys(std::span<const std::uint32_t> pairs) {
  keys_.clear();
  for (std::size_t key = 0; key < pairs.size(); key += 2) keys_.emplace_back(document_, pairs[key]);
  std::ranges::stable_sort(keys_, {}, &Node::text);
  const auto first = std::ranges::adjacent_find(keys_, {}, &Node::text);
  if (first == keys_.end()) return;
  std::next(first)->fail(fmt::format("the key '{}' is repeated; it first stands on line {}",
                                     first->text(), first->location().line));
}

Document DocumentBuilder::finish() && {
  if (pending_.empty()) source_.fail(0, "the file is empty");
  document_.root_ = pending_.front();
  return std::move(document_);
}

}  // namespace atlbench
