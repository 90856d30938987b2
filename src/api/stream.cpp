#include <ifcstep/file_path.hpp>
#include <ifcstep/stream.hpp>

#include "base/job.hpp"
#include "io/read/streaming.hpp"
#include "store/records/access.hpp"

namespace ifcstep {

class InstanceStream::State : public io::Streaming {
public:
    using Streaming::Streaming;
};

namespace {

StreamSummary drain(InstanceStream instances, const std::function<void(Instance)>& callback) {
    std::uint64_t count = 0;
    for (; const std::optional<Instance> instance = instances.next(); ++count) callback(*instance);
    return {count, instances.diagnostics(), instances.diagnostic_counts()};
}

}  // namespace

InstanceStream::InstanceStream(const std::filesystem::path& path, const ReadOptions& options)
    : state_(io::within_memory(
          [&] { return std::make_unique<State>(io::bytes_of_file(path), path_to_utf8(path), options); })) {}

InstanceStream::InstanceStream(std::istream& in, const ReadOptions& options)
    : state_(io::within_memory([&] { return std::make_unique<State>(io::bytes_of_stream(in), "<stream>", options); })) {
}

InstanceStream::InstanceStream(InstanceStream&& other) noexcept = default;
InstanceStream& InstanceStream::operator=(InstanceStream&& other) noexcept = default;
InstanceStream::~InstanceStream() = default;

std::optional<Instance> InstanceStream::next() { return state_->next(); }

Header InstanceStream::header() const noexcept { return detail::Access::header(state_->store()); }

const Schema* InstanceStream::find_schema() const { return state_->store().schema(); }

const std::vector<Diagnostic>& InstanceStream::diagnostics() const noexcept { return state_->store().diagnostics; }

const std::vector<DiagnosticCount>& InstanceStream::diagnostic_counts() const noexcept {
    return state_->store().diagnostic_counts;
}

StreamSummary stream(const std::filesystem::path& path, const std::function<void(Instance)>& callback,
                     const ReadOptions& options) {
    return drain(InstanceStream(path, options), callback);
}

StreamSummary stream(std::istream& in, const std::function<void(Instance)>& callback, const ReadOptions& options) {
    return drain(InstanceStream(in, options), callback);
}

}  // namespace ifcstep
