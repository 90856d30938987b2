#pragma once

#include <bit>
#include <cstddef>
#include <functional>
#include <string_view>
#include <vector>

namespace ifcstep::ifc {

/// Numbers distinct names from 0 as they come. It is open-addressed, because a node for each name would cost more
/// than reading the properties does. The names must outlive it.
class NameNumbers {
public:
    explicit NameNumbers(std::size_t most_names) : slots_(std::bit_ceil(2 * most_names + 1)) {}

    /// A name in another scope is another name.
    std::size_t number_of(std::string_view name, std::size_t scope = 0) {
        constexpr std::size_t scatter = 0x9E3779B1;
        const std::size_t mask = slots_.size() - 1;
        std::size_t place = (std::hash<std::string_view>()(name) + scope * scatter) & mask;
        while (slots_[place].is_used() && (slots_[place].scope != scope || slots_[place].name != name)) {
            place = (place + 1) & mask;
        }
        if (!slots_[place].is_used()) slots_[place] = {name, scope, ++size_};
        return slots_[place].count - 1;
    }

    std::size_t size() const noexcept { return size_; }

private:
    struct Slot {
        std::string_view name;
        std::size_t scope = 0;
        /// How many names there were once this one had come.
        std::size_t count = 0;

        bool is_used() const noexcept { return count > 0; }
    };

    std::vector<Slot> slots_;
    std::size_t size_ = 0;
};

}  // namespace ifcstep::ifc
