#pragma once

#include <span>
#include <string>
#include <vector>

#include "store/records/record_table.hpp"

namespace ifcstep::io {

/// Statements of the ANCHOR and REFERENCE sections, in file order.
struct LinkLines {
    std::vector<std::string> anchors;
    std::vector<std::string> references;
    /// The instances that these lines name, though they are left out: those that kept instances refer to by way of an
    /// anchor, as in `#12=<#door>`.
    std::vector<Instance> left_out;
};

/// The lines that belong in a file of just these instances: the anchors that name nothing but them, the references
/// that they use, and whatever those lines use in turn. The slots ascend. Linear in them and in the two sections.
LinkLines links_for(const detail::Store& store, std::span<const detail::ShortSlot> slots);

/// All instances that the REFERENCE section leads to by way of anchors.
std::vector<Instance> instances_behind_references(const detail::Store& store);

}  // namespace ifcstep::io
