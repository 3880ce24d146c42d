#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "harness/store/store.hpp"

namespace atlbench {

enum class ExportFormat : std::uint8_t { csv, json };

/// Writes a row for each stored run, or for those of one label, piece by piece.
void export_runs(const Store& store, const std::optional<std::string>& label, ExportFormat format,
                 const std::function<void(std::string_view)>& write);

}  // namespace atlbench
