#pragma once

// The second pass: what becomes of each value.

#include <ifcstep/anonymize.hpp>

#include <atomic>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ops/anonymize/survey.hpp"
#include "ops/anonymize/tally.hpp"
#include "ops/anonymize/text/global_ids.hpp"

namespace ifcstep::anonymizing {

/// Any number of threads may use one. What gives nothing means that the value stays.
class Scrubber {
public:
    Scrubber(const Model& model, const AnonymizeOptions& options, const KeyedHash& hash, const Survey& survey,
             Tally& tally)
        : model_(model),
          options_(options),
          survey_(survey),
          global_ids_(model, hash, survey.has_malformed_global_ids),
          tally_(tally),
          hash_(hash) {}

    /// In Part 21. `holder` is 0 outside the instances.
    std::optional<std::string> token_for(const Leaf& leaf, Id holder) const;
    /// Decoded.
    std::optional<std::string> text_for(const Leaf& leaf, std::string_view text, Id holder) const;

private:
    std::optional<std::string> for_global_id(std::string_view text) const;
    std::optional<std::string> for_time(const Leaf& leaf, std::string_view text) const;
    std::optional<std::string> for_description(std::string_view text) const;
    std::optional<std::string> for_free_text(std::string_view text) const;
    /// The text without what is personal in it.
    std::optional<std::string> without_repeats(const Leaf& leaf, std::string_view text, Id holder) const;
    std::optional<std::string> for_number(const Leaf& leaf) const;
    std::string counted(Field field, std::string text) const;

    const Model& model_;
    const AnonymizeOptions& options_;
    const Survey& survey_;
    GlobalIdMap global_ids_;
    Tally& tally_;
    KeyedHash hash_;
    /// The hashes of recent texts in which nothing was found. Most texts come again and again.
    mutable std::vector<std::atomic<std::uint64_t>> harmless_ = std::vector<std::atomic<std::uint64_t>>(1U << 16U);
};

/// A real or an integer, as `model` is.
std::string number_like(const Value& model, double number);

}  // namespace ifcstep::anonymizing
