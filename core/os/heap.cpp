// Replaces `operator new` by `malloc` plus a request for transparent huge pages. The page fault on
// first touching a 4 KiB page costs more than most uses of the page, especially in a virtual
// machine, and many systems grant huge pages only on request. A small heap is left alone.
//
// Each allocation also counts as work, which estimates the time of code that builds containers. And
// a computation that has run far past the end of its turn is paused here (core/support/work.hpp).

#ifndef ATLBENCH_SANITIZE  // the address sanitizer has its own allocator

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include "core/support/work.hpp"

namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;
/// Blocks of at least this size get their own `mmap`, so freeing them returns the memory.
constexpr std::size_t large_block = 2 * huge_page;
/// By default, blocks get their own `mmap` from this size on.
constexpr std::size_t middling_block = std::size_t{128} << 10U;
constexpr std::size_t small_heap = huge_page / 2;
constexpr std::size_t max_growth_step = 8 * huge_page;
constexpr atlbench::Work longest_overrun = 1'000'000;

std::uintptr_t address_of(const void* pointer) { return reinterpret_cast<std::uintptr_t>(pointer); }

/// This is only a hint, so a failure is ignored.
void ask_for_huge_pages(std::uintptr_t start, std::uintptr_t end) {
  start -= start % static_cast<std::uintptr_t>(getpagesize());
  madvise(reinterpret_cast<void*>(start), end - start, MADV_HUGEPAGE);
}

std::uintptr_t heap_end() { return address_of(sbrk(0)); }

std::uintptr_t heap_start() {
  static const std::uintptr_t start = heap_end();
  return start;
}

void tune_malloc(std::size_t growth_step) {
  mallopt(M_TOP_PAD, static_cast<int>(growth_step));
  mallopt(M_MMAP_THRESHOLD, large_block);
  mallopt(M_TRIM_THRESHOLD, 2 * max_growth_step);
}

/// Requests huge pages for the heap whenever its end has moved. A huge page must lie wholly inside
/// the heap when it is first touched, so this also makes `malloc` grow the heap in larger steps.
void track_heap_growth() {
  const std::uintptr_t start = heap_start();
  static std::atomic<std::uintptr_t> known_end = start;
  const std::uintptr_t end = heap_end();
  if (end == known_end.load(std::memory_order_relaxed) || end < start + small_heap) return;
  known_end.store(end, std::memory_order_relaxed);
  ask_for_huge_pages(start, end);
  tune_malloc(std::clamp(end - start, large_block, max_growth_step));
}

/// Left to itself, `malloc` maps each block of middling size apart, in small pages, and the heap
/// never grows. So once such blocks add up to half a huge page, this grows a small heap for them.
/// It skips to the start of a huge page, with a block that is never touched.
void make_room_for_middling(std::size_t bytes) {
  static std::atomic<std::size_t> total = 0;
  const std::size_t before = total.fetch_add(bytes, std::memory_order_relaxed);
  if (before >= small_heap || before + bytes < small_heap ||
      heap_end() >= heap_start() + small_heap)
    return;
  tune_malloc(max_growth_step);
  [[maybe_unused]] static void* volatile skipped = std::malloc(huge_page - heap_end() % huge_page);
  ask_for_huge_pages(heap_start(), heap_end());
}

}  // namespace

void* operator new(std::size_t bytes) {
  atlbench::note_work(40 + bytes / 16);
  if (atlbench::work_meter.left < -longest_overrun) atlbench::may_go_on_after(0);
  if (bytes >= middling_block && bytes < large_block) make_room_for_middling(bytes);
  void* block = nullptr;
  while ((block = std::malloc(std::max<std::size_t>(bytes, 1))) == nullptr) {
    const std::new_handler handler = std::get_new_handler();
    if (handler == nullptr) throw std::bad_alloc();
    handler();
  }
  if (bytes >= large_block) ask_for_huge_pages(address_of(block), address_of(block) + bytes);
  track_heap_growth();
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*bytes*/) noexcept { std::free(block); }

#endif
