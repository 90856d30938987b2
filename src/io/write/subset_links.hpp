#pragma once

#include <ifcstep/instance.hpp>

#include <span>
#include <string>
#include <vector>

#include "store/records/record.hpp"

namespace ifcstep::io {

/// Statements of the ANCHOR and REFERENCE sections, in file order.
struct LinkLines {
    std::vector<std::string> anchors;
    std::vector<std::string> references;
};

/// The lines that belong in a file of just these instances: the anchors that name nothing but them, the references
/// that they use, and whatever those lines use in turn. Linear in the instances and in the two sections.
LinkLines links_for(const detail::Store& store, std::span<const Instance> instances);

}  // namespace ifcstep::io
