#pragma once

#include <ifcstep/schema.hpp>

#include <array>
#include <cstddef>
#include <string_view>

#include "express/eval/layout.hpp"

namespace ifcstep::validation {

/// Remembers what the schema has last said, since a model asks it the same few questions millions of times.
class RecentAnswers {
public:
    /// `Layout::fits`.
    bool fits(const Layout& layout, const Type& type) {
        Fit& recent = fits_[place_for(type, layout.number)];
        if (recent.layout != &layout || recent.type != &type) recent = {&layout, &type, layout.fits(type)};
        return recent.fits;
    }

    /// `Type::find_choice`. The keyword must outlive this.
    const Type* find_choice(const Type& select, std::string_view keyword) {
        const std::size_t middle = keyword.empty() ? 0 : static_cast<unsigned char>(keyword[keyword.size() / 2]);
        Choice& recent = choices_[place_for(select, 7 * keyword.size() + middle)];
        if (recent.select != &select || recent.keyword != keyword)
            recent = {&select, keyword, select.find_choice(keyword)};
        return recent.choice;
    }

private:
    static constexpr std::size_t places = 128;

    struct Fit {
        const Layout* layout = nullptr;
        const Type* type = nullptr;
        bool fits = false;
    };

    struct Choice {
        const Type* select = nullptr;
        std::string_view keyword;
        const Type* choice = nullptr;
    };

    static std::size_t place_for(const Type& type, std::size_t other) noexcept {
        return (31 * type.index() + other) % places;
    }

    std::array<Fit, places> fits_;
    std::array<Choice, places> choices_;
};

}  // namespace ifcstep::validation
