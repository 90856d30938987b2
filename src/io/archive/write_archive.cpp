#include "io/archive/write_archive.hpp"

#include <memory>
#include <optional>
#include <string_view>
#include <utility>

#include "formats/zip/writer.hpp"
#include "io/archive/model_member.hpp"
#include "io/archive/source_archive.hpp"

namespace ifcstep::io {
namespace {

/// The content of the model's member, if memory holds it as it was.
std::optional<std::string_view> original_content(const detail::Source& source) {
    if (source.wrapping.wide_encoding || source.wrapping.is_archive_outdated) return std::nullopt;
    return std::string_view(source.buffer.data(), source.text.data() + source.text.size());
}

/// Compression begins only at the first difference from `original`. If there is none, it returns `nullopt`.
std::optional<formats::Deflated> deflate_if_changed(const Writing& write_model,
                                                    std::optional<std::string_view> original, unsigned threads) {
    formats::Deflater deflater(threads);
    std::size_t equal_bytes = 0;
    const auto stop_comparing = [&] {
        if (original) deflater.write(original->substr(0, equal_bytes));
        original.reset();
    };
    write_model([&](std::string_view bytes) {
        if (original && original->substr(equal_bytes).starts_with(bytes)) {
            equal_bytes += bytes.size();
        } else {
            stop_comparing();
            deflater.write(bytes);
        }
    });
    if (original && equal_bytes == original->size()) return std::nullopt;
    stop_comparing();
    return std::move(deflater).finish();
}

void write_original(const detail::Wrapping& wrapping, std::string_view content, const Sink& sink) {
    const std::string_view archive = wrapping.archive;
    const Progress no_progress;
    Output out(sink, no_progress, 0);
    out << archive.substr(0, wrapping.omitted_at) << content.substr(0, wrapping.omitted_size)
        << archive.substr(wrapping.omitted_at);
    out.finish();
}

}  // namespace

void write_new_archive(const std::string& member_name, const Writing& write_model, unsigned threads, const Sink& sink) {
    formats::Deflater deflater(threads);
    write_model([&](std::string_view bytes) { deflater.write(bytes); });
    formats::ZipWriter writer(sink);
    writer.add(member_name, std::move(deflater).finish());
    writer.finish();
}

void rewrite_archive(const detail::Store& store, const Writing& write_model, const Sink& sink) {
    const detail::Wrapping& wrapping = store.source.wrapping;
    const std::optional<std::string_view> old_content = original_content(store.source);
    const std::optional<formats::Deflated> content = deflate_if_changed(write_model, old_content, store.threads);
    if (!content) return write_original(wrapping, *old_content, sink);

    const formats::ZipReader original = source_archive(store);
    formats::ZipWriter writer(sink);
    writer.copy_replacing(original, model_member(original), *content);
    writer.finish();
}

}  // namespace ifcstep::io
