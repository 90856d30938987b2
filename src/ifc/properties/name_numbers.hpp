#pragma once

#include <bit>
#include <cstddef>
#include <functional>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::ifc {

/// Numbers distinct names from 0 as they come. It is open-addressed, because a node for each name would cost more
/// than reading the properties does.
class NameNumbers {
public:
    static constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

    /// Makes room for so many more names.
    void reserve(std::size_t more) {
        if (2 * (size() + more) < slots_.size()) return;
        slots_.assign(std::bit_ceil(2 * (size() + more) + 1), none);
        names_.reserve(slots_.size() / 2);
        for (std::size_t number = 0; number < size(); ++number) slot_for(text(number), scope(number)) = number;
    }

    /// A name in another scope is another name. A scope is the number of a name, or `none`.
    std::size_t number_of(std::string_view name, std::size_t scope = none) {
        // Most sets list their members as the last set of that name did.
        if (++latest_ >= size() || !is_named(latest_, name, scope)) latest_ = find_or_add(name, scope);
        return latest_;
    }

    std::size_t size() const noexcept { return names_.size(); }
    /// It holds until the next name is added.
    std::string_view text(std::size_t number) const noexcept {
        return {texts_.data() + names_[number].start, names_[number].length};
    }
    std::size_t scope(std::size_t number) const noexcept { return names_[number].scope; }

private:
    struct Name {
        std::size_t start;
        std::size_t length;
        std::size_t scope;
    };

    bool is_named(std::size_t number, std::string_view name, std::size_t within) const noexcept {
        return scope(number) == within && text(number) == name;
    }

    std::size_t& slot_for(std::string_view name, std::size_t within) {
        constexpr std::size_t scatter = 0x9E3779B1;
        const std::size_t mask = slots_.size() - 1;
        std::size_t place = (std::hash<std::string_view>()(name) + within * scatter) & mask;
        while (slots_[place] != none && !is_named(slots_[place], name, within)) place = (place + 1) & mask;
        return slots_[place];
    }

    std::size_t find_or_add(std::string_view name, std::size_t within) {
        reserve(1);
        std::size_t& slot = slot_for(name, within);
        if (slot != none) return slot;
        names_.push_back({texts_.size(), name.size(), within});
        texts_ += name;
        return slot = size() - 1;
    }

    std::vector<std::size_t> slots_;
    std::vector<Name> names_;
    std::string texts_;
    std::size_t latest_ = 0;
};

}  // namespace ifcstep::ifc
