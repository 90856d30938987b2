#include "io/read/load.hpp"

#include "base/job.hpp"
#include "base/os/threads.hpp"
#include "base/text/unicode.hpp"
#include "part21/scan/scan.hpp"

namespace ifcstep::io {
namespace {

std::size_t load_side_by_side(const ByteSource& text, const ReadOptions& options, os::Pages& buffer) {
    const std::size_t size = text.size().value_or(0);
    buffer = os::Pages(size + text::padding);
    os::for_each_huge_page(size, options.threads, [&](std::size_t offset, std::size_t count, unsigned worker) {
        if (worker == 0) tell_progress(options.progress, offset / 2, size);
        os::prepare_to_write(buffer.data() + offset, count);
        if (text.read_at(offset, buffer.data() + offset, count) != count)
            throw Error(ErrorKind::io, "the file shrank while it was read");
    });
    return size;
}

std::size_t load_in_order(ByteSource& text, const ReadOptions& options, os::Pages& buffer, SliceParser& early) {
    constexpr std::size_t first_bytes = std::size_t{1} << 16U;
    const std::size_t expected = text.size().value_or(0);
    const Progress as_first_half = [&](std::uint64_t done, std::uint64_t total) {
        return !options.progress || options.progress(done / 2, total);
    };
    buffer = os::Pages(std::max(expected + 1, first_bytes) + text::padding);
    tell_progress(options.progress, 0, expected);
    const OnPart parse_early = [&](std::string_view part, unsigned worker) { early.parse_early(part, worker); };
    if (text.try_read_whole(buffer.data(), options.threads, as_first_half, parse_early)) return expected;
    early.forget();
    for (std::size_t size = 0;;) {
        tell_progress(options.progress, size / 2, expected);
        if (size + text::padding == buffer.size()) buffer.grow(buffer.size() + buffer.size() / 2);
        const std::size_t wanted = std::min(os::huge_page_bytes, buffer.size() - text::padding - size);
        const std::size_t count = text.read(buffer.data() + size, wanted);
        size += count;
        if (count < wanted) return size;
    }
}

}  // namespace

void load(ByteSource& text, const ReadOptions& options, detail::Source& source, SliceParser& early) {
    const bool is_plain_file = !source.path.empty() && text.has_random_access() && source.wrapping.member_name.empty();
    if (options.map_file && is_plain_file) source.mapping = os::Mapping::try_map(source.path, text::padding);
    if (source.mapping) {
        source.text = source.mapping->bytes();
    } else {
        const std::size_t size = text.has_random_access() ? load_side_by_side(text, options, source.buffer)
                                                          : load_in_order(text, options, source.buffer, early);
        source.text = {source.buffer.data(), size};
    }
    // A mapped file may have been replaced since its first bytes were looked at.
    skip_byte_order_mark(source);
}

void skip_byte_order_mark(detail::Source& source) noexcept {
    source.wrapping.has_byte_order_mark = source.text.starts_with(text::utf8_bom);
    if (source.wrapping.has_byte_order_mark) source.text.remove_prefix(text::utf8_bom.size());
}

}  // namespace ifcstep::io
