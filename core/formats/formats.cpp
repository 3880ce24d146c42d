#include "core/formats/formats.hpp"

#include <array>

#include <fmt/format.h>

#include "core/formats/dot/dot.hpp"
#include "core/formats/ispl/ispl.hpp"
#include "core/formats/lcgs/lcgs.hpp"
#include "core/formats/native/native.hpp"
#include "core/formats/pgsolver/pgsolver.hpp"
#include "core/formats/stv/stv.hpp"
#include "core/formats/tlsf/tlsf.hpp"
#include "core/io/files.hpp"
#include "core/logic/syntax/parsing/parser.hpp"
#include "core/support/text.hpp"

namespace atlbench::inline formats {
namespace {

constexpr bool is_native = true;

/// Adapts the reader of a format whose files have no list of formulas.
template <Instance (*read)(const Source&)>
Instance read_whole(const Source& source, WantedQuery /*wanted*/) {
  return read(source);
}

Instance read_tlsf_as_it_stands(const Source& source, WantedQuery /*wanted*/) {
  return read_tlsf(source);
}

constexpr std::array formats{
    Format{".yaml", read_yaml_model, yaml_model_text, is_native},
    Format{".yml", read_yaml_model, yaml_model_text, is_native},
    Format{".json", read_json_model, json_model_text, is_native},
    Format{".ispl", read_ispl, ispl_model_text},
    Format{".slk", read_ispl, ispl_model_text},
    Format{".lcgs", read_whole<read_lcgs>, lcgs_model_text},
    Format{".stv", read_whole<read_stv>, stv_model_text},
    Format{".pg", read_whole<read_pgsolver>, pgsolver_text},
    Format{".gm", read_whole<read_pgsolver>, pgsolver_text},
    Format{".tlsf", read_tlsf_as_it_stands, tlsf_model_text},
    Format{".ltl", nullptr, ltl_model_text},
    Format{".dot", nullptr, dot_text},
};

const Format* find_format(std::string_view extension) {
  const auto* const found = std::ranges::find(formats, extension, &Format::extension);
  return found == formats.end() ? nullptr : found;
}

/// Goes by the first word, or by a word that every model of the format has.
std::string_view extension_for_content(const Source& source) {
  const std::string_view text = trimmed(source.text());
  const auto has = [&](std::string_view word) { return text.find(word) != std::string_view::npos; };
  if (looks_like_tlsf(text)) return ".tlsf";
  if (text.starts_with("parity") || (!text.empty() && is_digit(text.front()))) return ".pg";
  if (text.starts_with('{')) return trimmed(text.substr(1)).starts_with('"') ? ".json" : ".yaml";
  if (looks_like_stv(text)) return ".stv";
  if (has("InitStates") || has("end Agent")) return ".ispl";
  if (has("endtemplate")) return ".lcgs";
  if (has("states:")) return ".yaml";
  throw InputError({source.name()},
                   fmt::format("neither the name nor the content shows the model's format; give "
                               "--format, or a name that ends in .{}",
                               joined(input_format_names, ", .")));
}

std::vector<Query> read_query_lines(const Source& source, Instance& instance) {
  std::vector<Query> queries;
  for (const std::string_view line : split(source.text(), '\n')) {
    const bool is_tagged = is_ispl(instance) && trimmed(line).starts_with(ispl_recall_tag) &&
                           line.find_first_of("<[") != std::string_view::npos;
    if (trimmed(line).empty() || (trimmed(line).starts_with('#') && !is_tagged)) continue;
    const auto offset = static_cast<std::size_t>(line.data() - source.text().data());
    queries.push_back(read_query(source.excerpt(offset, line), instance));
  }
  if (queries.empty()) source.fail(0, "the file holds no formula");
  return queries;
}

}  // namespace

const Format& format_of(const std::string& path) {
  if (const Format* format = find_format(extension_of(path))) return *format;
  std::string known;
  for (const Format& format : formats) known.append(" ").append(format.extension);
  throw InputError({path}, "a model file's name must end in one of" + known);
}

const Format& format_of_model_file(const std::string& path) {
  const Format* const named = find_format(extension_of(path));
  return named != nullptr ? *named : *find_format(extension_for_content(Source::read(path)));
}

Instance read_model_file(const std::string& path, const std::string& format, WantedQuery wanted,
                         const Settings& parameters) {
  const Format* const named = find_format(format.empty() ? extension_of(path) : '.' + format);
  if (named != nullptr && named->read == nullptr)
    throw InputError({path}, "this format is written, but not read");
  const Source source = Source::read(path);
  const Format& found = named != nullptr ? *named : *find_format(extension_for_content(source));
  if (parameters.empty()) return found.read(source, wanted);
  if (found.extension != ".tlsf") throw InputError({path}, "only a TLSF file has parameters");
  return read_tlsf(source, parameters);
}

std::string model_file_text(const Instance& instance, const std::string& path) {
  try {
    return format_of(path).write(instance);
  } catch (const Unsupported& reason) {
    throw InputError({path}, std::string("cannot write this model: ") + reason.what());
  }
}

Query read_query(const Source& source, const Vocabulary& vocabulary) {
  return {std::string(trimmed(source.text())), parse_formula(source, vocabulary)};
}

std::unique_ptr<TestDefiner> test_definer(Instance& instance) {
  if (!instance.written) return nullptr;
  if (is_stv(instance)) return stv_test_definer(instance.model);
  return is_ispl(instance) ? ispl_test_definer(instance.model) : lcgs_test_definer(instance);
}

Query read_query(const Source& source, Instance& instance) {
  const Vocabulary& vocabulary = instance.model.vocabulary;
  if (!instance.written) return read_query(source, vocabulary);
  if (is_stv(instance)) return read_own_or_stv_query(source, instance.model);
  const auto parse = is_ispl(instance) ? parse_own_or_ispl_formula : parse_own_or_lcgs_formula;
  return {std::string(trimmed(source.text())),
          parse(source, vocabulary, test_definer(instance).get())};
}

std::vector<Query> read_query_file(const Source& source, Instance& instance) {
  if (!instance.written || instance.written->language != Language::lcgs)
    return read_query_lines(source, instance);
  try {
    return {read_lcgs_query(source, instance.model.vocabulary, test_definer(instance).get())};
  } catch (const InputError& as_query) {
    if (extension_of(source.name()) == ".atl") throw;
    try {
      return read_query_lines(source, instance);
    } catch (const InputError& as_lines) {
      // The reading that got further is likely to be the one that was meant.
      const auto place = [](const InputError& error) {
        return std::pair(error.location().line, error.location().column);
      };
      throw InputError(place(as_lines) > place(as_query) ? as_lines : as_query);
    }
  }
}

}  // namespace atlbench::inline formats
