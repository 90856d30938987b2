#include <ifcstep/file_path.hpp>
#include <ifcstep/model.hpp>

#include <ostream>

#include "base/os/replacement.hpp"
#include "base/text/ascii.hpp"
#include "base/text/unicode.hpp"
#include "io/archive/write_archive.hpp"
#include "io/write/normalize.hpp"
#include "io/write/splice.hpp"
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
        io::write_spliced(store, out);
    }
    out.finish();
}

bool should_be_archive(const detail::Store& store, const std::filesystem::path& path) {
    const std::string name = path_to_utf8(path.filename());
    if (text::ends_ignoring_case(name, ".ifczip") || text::ends_ignoring_case(name, ".zip")) return true;
    // An archive under another name would lose its other files when it is saved in place.
    std::error_code is_missing;
    return !store.source.wrapping.member_name.empty() &&
           std::filesystem::equivalent(path, store.source.path, is_missing);
}

/// `path` is where the bytes go, or empty.
void write_wrapped(const detail::Store& store, const std::filesystem::path& path, const WriteOptions& options,
                   const io::Sink& sink) {
    io::within_memory([&] {
        if (!options.zip.value_or(should_be_archive(store, path))) return write_text(store, options, sink);

        std::string member = store.source.wrapping.member_name;
        if (member.empty()) member = path.empty() ? "model" : path_to_utf8(path.stem());
        if (store.source.wrapping.member_name.empty() && !text::ends_ignoring_case(member, ".ifc")) member += ".ifc";
        const auto write_model = [&](const io::Sink& inner) { write_text(store, options, inner); };
        io::write_archive(store, member, write_model, sink);
    });
}

}  // namespace

void Model::write(const std::filesystem::path& path, const WriteOptions& options) const {
    os::Replacement file(path);
    write_wrapped(*store_, path, options, [&](std::string_view bytes) { file.write(bytes); });
    file.commit();
}

void Model::write(std::ostream& out, const WriteOptions& options) const {
    const auto require_good = [](const std::ostream& stream) {
        if (!stream) throw Error(ErrorKind::io, "cannot write to the stream");
    };
    write_wrapped(*store_, {}, options, [&](std::string_view bytes) {
        require_good(out.write(bytes.data(), static_cast<std::streamsize>(bytes.size())));
    });
    require_good(out.flush());
}

std::string Model::to_string(const WriteOptions& options) const {
    std::string text;
    write_wrapped(*store_, {}, options, [&](std::string_view bytes) { text += bytes; });
    return text;
}

}  // namespace ifcstep
