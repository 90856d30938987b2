#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/diagnostic.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/progress.hpp>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>

namespace ifcstep {

/// Bounds that no real file comes near. Below them, time and memory are linear in the file's size.
struct Limits {
    /// How deep lists and typed values may nest. At most `max_nesting_depth`, which the stack can bear.
    std::size_t nesting_depth = 128;
    static constexpr std::size_t max_nesting_depth = 1000;
    /// How many bytes an archive may expand to.
    std::uint64_t archive_bytes = std::uint64_t{16} << 30;
    /// How many times its own size an archive may expand to, once it passes 256 MiB.
    std::uint64_t archive_ratio = 200;
    /// How many diagnostics are kept as data. The rest are counted by rule.
    std::size_t diagnostics = 100'000;
};

struct ReadOptions {
    /// Read past damage: keep every sound instance, and the damaged bytes for writing.
    bool recover = false;
    /// Take warnings as errors.
    bool strict = false;
    /// 0 means all cores. Results and messages never depend on it.
    unsigned threads = 0;
    Limits limits{};
    /// Counts bytes.
    Progress progress{};
    /// Read with this schema, whatever the file declares.
    std::shared_ptr<const Schema> schema{};
    /// The name for messages, in place of the path.
    std::string file_name{};
    /// Given each diagnostic that is kept, in file order; also the warnings before an error that is thrown.
    std::function<void(const Diagnostic&)> on_diagnostic{};
    /// Map the file in place of reading it, which is faster and lets a model be larger than the memory. The file must
    /// then not change while the model lives; see `mapping.hpp`. A file that cannot be mapped is read.
    bool map_file = false;
};

/// Opens a Part 21 file or an ifcZIP archive, and checks every value. Time and memory are linear in its text.
/// Damage throws a `ReadError`; any other failure, lack of memory included, throws an `Error`.
IFCSTEP_API Model read(const std::filesystem::path& path, const ReadOptions& options = {});
IFCSTEP_API Model read(std::istream& in, const ReadOptions& options = {});

/// The same for the content of a file, which is copied.
IFCSTEP_API Model parse(std::string_view text, const ReadOptions& options = {});

}  // namespace ifcstep
