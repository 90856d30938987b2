#include "store/records/symbols.hpp"

#include "base/text/concat.hpp"
#include "part21/tokens/tokens.hpp"

namespace ifcstep::detail {

Symbol Symbols::intern(std::string_view name) { return intern(std::string(name), {std::string(name), {}}); }

Symbol Symbols::intern(const std::vector<PartShape>& parts) {
    std::string key;
    std::string name;
    for (const PartShape& part : parts) {
        key += text::concat(part.name, '/', part.size, ' ');
        name.append(name.empty() ? "" : "+").append(part.name);
    }
    return intern(std::move(key), {std::move(name), parts});
}

Symbol Symbols::intern(std::string key, TypeName name) {
    const std::lock_guard lock(mutex_);
    if (const auto known = symbols_.find(key); known != symbols_.end()) return known->second;
    const auto symbol = static_cast<Symbol>(names_.size());
    names_.push_back(std::make_unique<const TypeName>(std::move(name)));
    symbols_.emplace(std::move(key), symbol);
    return symbol;
}

std::string_view Symbols::plain(std::string_view token) const {
    std::string name = text::plain_name(token);
    const std::lock_guard lock(mutex_);
    return *plain_names_.insert(std::move(name)).first;
}

}  // namespace ifcstep::detail
