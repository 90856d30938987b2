#pragma once

#include <ifcstep/instance.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <vector>

namespace ifcstep::ifc {

/// A mark for each instance, `Mark{}` at first. Pages are made as they are needed, so it is as cheap
/// for three instances of a large model as for half of them.
template <class Mark, class Cell = Mark>
class Marks {
public:
    Mark operator[](Instance instance) const {
        const std::size_t page = instance.index() / page_size;
        return page < pages_.size() && pages_[page] ? Mark((*pages_[page])[instance.index() % page_size]) : Mark{};
    }

    void set(Instance instance, Mark mark) {
        const std::size_t page = instance.index() / page_size;
        if (page >= pages_.size()) pages_.resize(page + 1);
        if (!pages_[page]) pages_[page] = std::make_unique<Page>();
        (*pages_[page])[instance.index() % page_size] = mark;
    }

    /// Makes every page below `limit`, so that threads may share the marks if the cells are atomic.
    void cover(std::size_t limit) {
        pages_.resize(std::max(pages_.size(), limit / page_size + 1));
        for (std::unique_ptr<Page>& page : pages_) {
            if (!page) page = std::make_unique<Page>();
        }
    }
    /// Of an instance that is covered.
    Cell& cell(Instance instance) { return (*pages_[instance.index() / page_size])[instance.index() % page_size]; }

private:
    static constexpr std::size_t page_size = 4096;
    using Page = std::array<Cell, page_size>;

    std::vector<std::unique_ptr<Page>> pages_;
};

}  // namespace ifcstep::ifc
