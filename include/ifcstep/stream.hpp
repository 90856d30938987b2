#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/read.hpp>

#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <vector>

namespace ifcstep {

/// Reads a file, an archive or a pipe one instance at a time, with the checks and messages of `read`.
/// It needs memory for the longest instance and about one bit for each id.
///
/// An instance and its values are valid until the next is asked for. They can be read by position and
/// by name. Editing them or following a reference throws an `Error`; `Value::as_id` gives the id.
class IFCSTEP_API InstanceStream {
public:
    /// Reads up to the first instance. Throws as `read` does.
    explicit InstanceStream(const std::filesystem::path& path, const ReadOptions& options = {});
    /// `in` must outlive the stream.
    explicit InstanceStream(std::istream& in, const ReadOptions& options = {});
    InstanceStream(InstanceStream&& other) noexcept;
    InstanceStream& operator=(InstanceStream&& other) noexcept;
    ~InstanceStream();

    /// Nothing at the end of the file. Throws as `read` does, on reaching the fault.
    std::optional<Instance> next();

    Header header() const noexcept;
    /// Null for a file that is read without a schema.
    const Schema* find_schema() const;
    /// As those of a `Model`, for the part read so far.
    const std::vector<Diagnostic>& diagnostics() const noexcept;
    const std::vector<DiagnosticCount>& diagnostic_counts() const noexcept;

private:
    class State;

    std::unique_ptr<State> state_;
};

struct StreamSummary {
    std::uint64_t instances = 0;
    std::vector<Diagnostic> diagnostics;
    std::vector<DiagnosticCount> diagnostic_counts;
};

/// Hands each instance of an `InstanceStream` to `callback`.
IFCSTEP_API StreamSummary stream(const std::filesystem::path& path, const std::function<void(Instance)>& callback,
                                 const ReadOptions& options = {});
IFCSTEP_API StreamSummary stream(std::istream& in, const std::function<void(Instance)>& callback,
                                 const ReadOptions& options = {});

}  // namespace ifcstep
