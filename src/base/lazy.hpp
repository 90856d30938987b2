#pragma once

#include <atomic>
#include <memory>
#include <mutex>

#include "base/compiler.hpp"

namespace ifcstep::detail {

/// Something that the first of any number of concurrent readers builds.
template <class Thing>
class Lazy {
public:
    template <class... Arguments>
    const Thing& get(const Arguments&... arguments) const {
        if (const Thing* thing = ready_.load(std::memory_order_acquire)) [[likely]]
            return *thing;
        return build(arguments...);
    }

    // These two are for an edit, which has no readers beside it.
    Thing* if_built() noexcept { return thing_.get(); }
    void reset() noexcept {
        ready_ = nullptr;
        thing_.reset();
    }

private:
    template <class... Arguments>
    IFCSTEP_NOINLINE const Thing& build(const Arguments&... arguments) const {
        const std::lock_guard lock(mutex_);
        if (!thing_) thing_ = std::make_unique<Thing>(arguments...);
        ready_.store(thing_.get(), std::memory_order_release);
        return *thing_;
    }

    mutable std::atomic<const Thing*> ready_ = nullptr;
    mutable std::mutex mutex_;
    mutable std::unique_ptr<Thing> thing_;
};

}  // namespace ifcstep::detail
