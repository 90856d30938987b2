#pragma once

#include <ifcstep/diagnostic.hpp>
#include <ifcstep/instance.hpp>

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::ifc {

/// What there is to say of many objects. Each sentence becomes one warning, with its first object and their count.
class ObjectWarnings {
public:
    void add(std::string_view rule, Instance object, std::string sentence);
    std::vector<Diagnostic> diagnostics() const;

private:
    struct Entry {
        std::string_view rule;
        Instance first;
        std::size_t rank = 0;
        std::size_t count = 0;
    };

    std::map<std::string, Entry> by_sentence_;
};

}  // namespace ifcstep::ifc
