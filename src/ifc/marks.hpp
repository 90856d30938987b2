#pragma once

#include <ifcstep/instance.hpp>

#include <array>
#include <cstddef>
#include <memory>
#include <vector>

namespace ifcstep::ifc {

/// A mark for each instance, `Mark{}` at first. Pages are made as they are needed, so it is as cheap
/// for three instances of a large model as for half of them.
template <class Mark>
class Marks {
public:
    Mark operator[](Instance instance) const {
        const std::size_t page = instance.index() / page_size;
        return page < pages_.size() && pages_[page] ? (*pages_[page])[instance.index() % page_size] : Mark{};
    }

    void set(Instance instance, Mark mark) {
        const std::size_t page = instance.index() / page_size;
        if (page >= pages_.size()) pages_.resize(page + 1);
        if (!pages_[page]) pages_[page] = std::make_unique<Page>();
        (*pages_[page])[instance.index() % page_size] = mark;
    }

private:
    static constexpr std::size_t page_size = 4096;
    using Page = std::array<Mark, page_size>;

    std::vector<std::unique_ptr<Page>> pages_;
};

}  // namespace ifcstep::ifc
