#include "express/source.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <functional>
#include <system_error>

#include "text/concat.hpp"
#include "text/unicode.hpp"

namespace ifcstep::express {

std::shared_ptr<Source> read_source(const std::filesystem::path& file) {
    auto source = std::make_shared<Source>(Source{file.string()});
    const auto failure = [&] {
        const std::string cause = std::generic_category().message(errno);
        return Error(ErrorKind::io, text::concat("cannot read ", source->file, ": ", cause));
    };
    const auto close = [](std::FILE* open) { std::fclose(open); };
    const std::unique_ptr<std::FILE, decltype(close)> in(std::fopen(file.c_str(), "rb"), close);
    if (!in) throw failure();
    std::array<char, 1 << 14> block{};
    while (const std::size_t size = std::fread(block.data(), 1, block.size(), in.get()))
        source->text.append(block.data(), size);
    if (std::ferror(in.get()) != 0) throw failure();
    return source;
}

std::shared_ptr<Source> copy_source(std::string_view text) {
    return std::make_shared<Source>(Source{{}, std::string(text)});
}

Diagnostic locate(const Source& source, const detail::SchemaFault& fault) {
    Diagnostic diagnostic{.rule = "express", .message = fault.what(), .file = source.file};
    const std::string_view all = source.text;
    const char* place = fault.place().data();
    if (std::less<>()(place, all.data()) || std::less<>()(all.data() + all.size(), place)) return diagnostic;

    const std::string_view before = all.substr(0, static_cast<std::size_t>(place - all.data()));
    std::string_view left = before.substr(before.find_last_of("\r\n") + 1);
    std::string_view right = all.substr(before.size());
    right = right.substr(0, right.find_first_of("\r\n"));
    diagnostic.line = 1 + static_cast<std::uint64_t>(std::count(before.begin(), before.end(), '\n'));
    diagnostic.column = 1 + text::count_characters(left);

    constexpr std::size_t context = 60;
    const auto shown = [](std::string_view part) {
        std::string spaced(part);
        std::replace(spaced.begin(), spaced.end(), '\t', ' ');
        return printable(spaced);
    };
    left.remove_prefix(left.size() - std::min(left.size(), context));
    diagnostic.excerpt = shown(left);
    diagnostic.caret = text::count_characters(diagnostic.excerpt);
    diagnostic.excerpt += shown(right.substr(0, context));
    return diagnostic;
}

}  // namespace ifcstep::express
