#pragma once

// The C++ type that stands for an attribute, on its way out of a model and on its way in.

#include <ifcstep/schema.hpp>

#include <string>

namespace ifcstep::viewgen {

std::string getter_type(const Attribute& attribute);
std::string setter_type(const Attribute& attribute);
/// In the struct that `Model::create` takes, where even a mandatory value may be left out.
std::string member_type(const Attribute& attribute);
std::string getter_type(const Inverse& inverse);

}  // namespace ifcstep::viewgen
