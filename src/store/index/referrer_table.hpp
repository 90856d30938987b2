#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "base/os/pages.hpp"
#include "store/records/record_table.hpp"

namespace ifcstep::detail {

/// One attribute that refers to some instance.
struct Referrer {
    ShortSlot source;
    std::uint32_t position;

    friend auto operator<=>(const Referrer&, const Referrer&) = default;
};

/// Whose references are indexed.
enum class Sources { all, relationships };

/// The references of a model at one moment, sorted by target and then by referrer, repeats kept. It takes four bytes
/// for each instance and five for each reference, and is built on all cores.
class ReferrerTable {
public:
    using Overflow = std::vector<std::pair<Slot, Referrer>>;

    /// The few references whose position needs more than a byte go to `overflow`, with their targets.
    ReferrerTable(const Store& store, Sources sources, Overflow& overflow);

    std::size_t size() const noexcept { return starts()[targets_]; }
    Referrer operator[](std::size_t place) const noexcept { return {sources()[place], positions()[place]}; }

    /// The first place of a target's referrers, and the one after the last.
    std::pair<std::size_t, std::size_t> places_of(Slot target) const noexcept {
        if (target >= targets_) return {};
        return {starts()[target], starts()[target + 1]};
    }
    /// The same for just this referrer.
    std::pair<std::size_t, std::size_t> places_of(Slot target, Referrer referrer) const noexcept;

private:
    std::uint32_t* starts() const noexcept { return reinterpret_cast<std::uint32_t*>(starts_.data()); }
    ShortSlot* sources() const noexcept { return reinterpret_cast<ShortSlot*>(sources_.data()); }
    std::uint8_t* positions() const noexcept { return reinterpret_cast<std::uint8_t*>(positions_.data()); }

    std::size_t targets_;
    os::Pages starts_;
    os::Pages sources_;
    os::Pages positions_;
};

}  // namespace ifcstep::detail
