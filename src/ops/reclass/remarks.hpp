#pragma once

#include <ifcstep/diagnostic.hpp>
#include <ifcstep/instance.hpp>

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::reclassing {

/// The rules of the warnings.
constexpr std::string_view lost_value = "lost-value";
constexpr std::string_view made_up_value = "made-up-value";
constexpr std::string_view changed_relationship = "changed-relationship";
constexpr std::string_view unfitting_type = "unfitting-type";
constexpr std::string_view unchecked_rule = "unchecked-rule";

/// `#12 IfcWall "North" (2O2Fr$t4X7Zf8NOew3FLOH)`
std::string name_in_message(Instance object);

/// What there is to say of many objects. Each sentence becomes one warning, with its first object and their count.
class Remarks {
public:
    void add(std::string_view rule, Instance object, std::string sentence);
    std::vector<Diagnostic> warnings() const;

private:
    struct Remark {
        std::string_view rule;
        Instance first;
        std::size_t rank = 0;
        std::size_t count = 0;
    };

    std::map<std::string, Remark> by_sentence_;
};

}  // namespace ifcstep::reclassing
