#include <ifcstep/model.hpp>

#include "base/text/unicode.hpp"
#include "io/archive/write_archive.hpp"
#include "io/write/edited.hpp"
#include "io/write/normalize.hpp"
#include "io/write/save.hpp"
#include "store/records/store.hpp"

namespace ifcstep {
namespace {

void write_text(const detail::Store& store, const WriteOptions& options, const io::Sink& sink) {
    const detail::Wrapping& wrapping = store.source.wrapping;
    std::string narrow;
    std::string wide;
    const io::Sink widening_sink = [&](std::string_view text) {
        wide.clear();
        narrow.erase(0, text::append_as_wide(wide, narrow.append(text), *wrapping.wide_encoding));
        sink(wide);
    };

    io::Output out(wrapping.wide_encoding && !options.normalize ? widening_sink : sink, options.progress,
                   store.source.text.size());
    if (options.normalize) {
        io::write_normalized(store, out);
    } else {
        if (wrapping.has_byte_order_mark) out << text::utf8_bom;
        io::write_edited(store, out);
    }
    out.finish();
    store.source.require_unchanged();
}

bool should_be_archive(const detail::Store& store, const std::filesystem::path& path) {
    if (io::names_archive(path)) return true;
    // An archive under another name would lose its other files when it is saved in place.
    std::error_code is_missing;
    return !store.source.wrapping.member_name.empty() &&
           std::filesystem::equivalent(path, store.source.path, is_missing);
}

/// `path` is where the bytes go, or empty.
void write_wrapped(const detail::Store& store, const std::filesystem::path& path, const WriteOptions& options,
                   const io::Sink& sink) {
    const io::Writing write_model = [&](const io::Sink& inner) { write_text(store, options, inner); };
    if (!options.zip.value_or(should_be_archive(store, path))) {
        write_model(sink);
    } else if (store.source.wrapping.archive.empty()) {
        io::write_new_archive(io::member_name_for(path), write_model, store.threads, sink);
    } else {
        io::rewrite_archive(store, write_model, sink);
    }
}

}  // namespace

void Model::write(const std::filesystem::path& path, const WriteOptions& options) const {
    io::write_to_file(path, [&](const io::Sink& sink) { write_wrapped(*store_, path, options, sink); });
}

void Model::write(std::ostream& out, const WriteOptions& options) const {
    io::write_to_stream(out, [&](const io::Sink& sink) { write_wrapped(*store_, {}, options, sink); });
}

std::string Model::to_string(const WriteOptions& options) const {
    std::string text;
    io::within_memory([&] { write_wrapped(*store_, {}, options, [&](std::string_view bytes) { text += bytes; }); });
    return text;
}

}  // namespace ifcstep
