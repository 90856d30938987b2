#include <ifcstep/mapping.hpp>

#include <fstream>

#include "support/models.hpp"

namespace ifcstep::test {
namespace {

/// A sound file of exactly so many bytes.
std::string file_of_size(std::size_t bytes) {
    const std::size_t frame = with_frame("#1=NOTE('');").size();
    return with_frame("#1=NOTE('" + std::string(bytes - frame, 'x') + "');");
}

TEST_CASE("a mapped model is the same as one that was read, wherever in a page its file ends") {
    const ScratchFolder folder;
    for (const std::size_t bytes : {1000, 4095, 4096, 4097, 65'535, 65'536, 65'537, 200'000}) {
        CAPTURE(bytes);
        const std::string text = file_of_size(bytes);
        write_file(folder / "a.ifc", text);
        const Model model = read(folder / "a.ifc", {.map_file = true});
        CHECK(is_mapped(model));
        CHECK(model.to_string() == text);
        CHECK(model.by_id(1)[0] == parse(text).by_id(1)[0]);
    }
}

TEST_CASE("only a plain file is mapped, and only on request") {
    const ScratchFolder folder;
    const std::string marked = "\xEF\xBB\xBF" + tower().to_string();
    write_file(folder / "marked.ifc", marked);
    CHECK_FALSE(is_mapped(read(folder / "marked.ifc")));
    const Model mapped = read(folder / "marked.ifc", {.map_file = true});
    CHECK(is_mapped(mapped));
    CHECK(mapped.to_string() == marked);

    tower().write(folder / "a.ifczip");
    const Model unpacked = read(folder / "a.ifczip", {.map_file = true});
    CHECK_FALSE(is_mapped(unpacked));
    CHECK(unpacked.size() == tower().size());
    CHECK_FALSE(is_mapped(parse(marked, {.map_file = true})));

    write_file(folder / "empty.ifc", "");
    CHECK_THROWS_AS(read(folder / "empty.ifc", {.map_file = true}), ReadError);
}

#if defined(_WIN32) || defined(__linux__)
TEST_CASE("a file that is open for writing is read") {
    const ScratchFolder folder;
    write_file(folder / "a.ifc", file_of_size(100'000));
    const std::ofstream writer(folder / "a.ifc", std::ios::app);
    CHECK_FALSE(is_mapped(read(folder / "a.ifc", {.map_file = true})));
}
#endif

#ifdef _WIN32

TEST_CASE("nobody can write to a mapped file") {
    const ScratchFolder folder;
    write_file(folder / "a.ifc", file_of_size(100'000));
    const Model model = read(folder / "a.ifc", {.map_file = true});
    CHECK_FALSE(std::ofstream(folder / "a.ifc", std::ios::app).is_open());
}

#else

/// It keeps the file's size, and sets its time back.
void overwrite_in_secret(const std::filesystem::path& path, std::size_t offset, std::string_view text) {
    const auto time = std::filesystem::last_write_time(path);
    std::fstream(path, std::ios::in | std::ios::out).seekp(static_cast<std::streamoff>(offset)) << text;
    std::filesystem::last_write_time(path, time);
}

TEST_CASE("a mapped model is not saved once its file has changed") {
    const ScratchFolder folder;
    write_file(folder / "a.ifc", file_of_size(100'000));
    write_file(folder / "out.ifc", "old");
    const FileWatch watch(folder / "a.ifc");
    const Model model = read(folder / "a.ifc", {.map_file = true});
    CHECK_FALSE(watch.has_changed());

    overwrite_in_secret(folder / "a.ifc", 5000, "y");
    CHECK(watch.has_changed());
    CHECK(contains(watch.message(), "a.ifc was changed"));
    CHECK(failure(ErrorKind::io, [&] { model.write(folder / "out.ifc"); }) == watch.message());
    failure(ErrorKind::io, [&] { model.write(folder / "out.ifc", {.normalize = true, .zip = true}); });
    failure(ErrorKind::io, [&] { model.to_string(); });
    failure(ErrorKind::io, [&] { model.subset(pick(model, {1})); });
    CHECK(file_text(folder / "out.ifc") == "old");
    CHECK(folder.count_files() == 2);
}

TEST_CASE("a change while a mapped file is opened is not taken for damage") {
    const ScratchFolder folder;
    write_file(folder / "a.ifc", file_of_size(100'000));
    const auto spoil = [&](std::uint64_t, std::uint64_t) {
        overwrite_in_secret(folder / "a.ifc", 5000, "'");
        return true;
    };
    const auto open = [&] { read(folder / "a.ifc", {.threads = 1, .progress = spoil, .map_file = true}); };
    CHECK(contains(failure(ErrorKind::io, open), "a.ifc was changed"));
}

TEST_CASE("a mapped model can be saved in place, again and again") {
    const ScratchFolder folder;
    write_file(folder / "a.ifc", file_of_size(100'000));
    Model model = read(folder / "a.ifc", {.map_file = true});
    for (const std::size_t instances : {2U, 3U}) {
        model.create("MORE", {}, Check::syntax);
        model.write(folder / "a.ifc");
        CHECK(read(folder / "a.ifc").size() == instances);
    }
}

#endif

}  // namespace
}  // namespace ifcstep::test
