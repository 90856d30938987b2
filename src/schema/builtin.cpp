#include <ifcstep/schema.hpp>

#include <array>
#include <atomic>
#include <mutex>

#include "base/text/concat.hpp"
#include "schema/releases.hpp"
#include "schema/table.hpp"

namespace ifcstep {

const Schema& Schema::builtin(std::string_view name) {
    // They are never destroyed, so that a model may outlive `main`.
    static std::array<std::atomic<const Schema*>, detail::release_names.size()> schemas{};
    static std::mutex building;

    const std::optional<detail::Release> release = detail::nearest_release(name);
    if (!release || !release->exact) {
        const std::string hint = release ? text::concat("; did you mean ", release->name, '?') : "";
        throw Error(ErrorKind::not_found, text::concat("no schema named ", name, " is built in", hint));
    }
    std::size_t position = 0;
    while (detail::release_names[position] != release->name) ++position;

    std::atomic<const Schema*>& schema = schemas[position];
    if (schema == nullptr) {
        const std::lock_guard lock(building);
        if (schema == nullptr)
            schema = detail::build_schema(detail::read_table(release->name, detail::embedded_table)).release();
    }
    return *schema;
}

std::span<const std::string_view> Schema::builtin_names() noexcept { return detail::release_names; }

}  // namespace ifcstep
