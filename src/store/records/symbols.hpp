#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "store/records/record.hpp"

namespace ifcstep::detail {

struct PartShape {
    std::string name;
    std::size_t size = 0;
};

/// What a symbol stands for. Names are in upper case.
struct TypeName {
    std::string name;
    /// Empty unless the instance is complex.
    std::vector<PartShape> parts;
};

/// The type names of one model, each kept once. Many threads may add names, or many may look them up.
class Symbols {
public:
    Symbol intern(std::string_view name);
    Symbol intern(const std::vector<PartShape>& parts);

    std::size_t size() const noexcept { return names_.size(); }
    const TypeName& operator[](Symbol symbol) const noexcept { return *names_[symbol]; }

    /// The plain form of a name that the file spells oddly, valid while the model lives. Safe at any time.
    std::string_view plain(std::string_view token) const;

private:
    Symbol intern(std::string key, TypeName name);

    mutable std::mutex mutex_;
    std::unordered_map<std::string, Symbol> symbols_;
    std::vector<std::unique_ptr<const TypeName>> names_;
    mutable std::unordered_set<std::string> plain_names_;
};

}  // namespace ifcstep::detail
