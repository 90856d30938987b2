#include "store/index/line_index.hpp"

#include <utility>

#include "base/os/threads.hpp"

namespace ifcstep::detail {

LineIndex::LineIndex(std::string_view text, unsigned threads)
    : text_(text), checkpoints_(text.size() / checkpoint_bytes + 1) {
    os::for_each_huge_page(text.size(), threads, [&](std::size_t first, std::size_t count, unsigned) {
        for (std::size_t offset = first; offset < first + count; offset += checkpoint_bytes) {
            checkpoints_[offset / checkpoint_bytes] = text::LineCounter::of_stretch(
                text.substr(offset, checkpoint_bytes), offset > 0 ? text[offset - 1] : ' ');
        }
    });
    text::LineCounter sum;
    for (text::LineCounter& checkpoint : checkpoints_) sum.advance(std::exchange(checkpoint, sum));
}

}  // namespace ifcstep::detail
