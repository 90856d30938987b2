#include <ifcstep/mapping.hpp>

#include "base/os/watched_file.hpp"
#include "store/records/access.hpp"

namespace ifcstep {

struct FileWatch::State {
    os::WatchedFile file;
};

FileWatch::FileWatch(const std::filesystem::path& path)
    : state_(std::make_unique<State>(State{os::WatchedFile(os::File::open(path))})) {}

FileWatch::~FileWatch() = default;

bool FileWatch::has_changed() const noexcept { return state_->file.has_changed(); }

const char* FileWatch::message() const noexcept { return state_->file.change_message().c_str(); }

bool is_mapped(const Model& model) noexcept { return detail::Access::store(model).source.mapping != nullptr; }

}  // namespace ifcstep
