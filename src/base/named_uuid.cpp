#include "base/named_uuid.hpp"

#include <boost/uuid/name_generator_sha1.hpp>
#include <boost/uuid/uuid_io.hpp>

namespace ifcstep {

std::string uuid_for_name(std::string_view name) {
    // Were it changed, every BCF topic that users have imported would come again.
    constexpr boost::uuids::uuid own_namespace{
        {0x8c, 0x1f, 0x5a, 0x52, 0x6d, 0x3e, 0x4b, 0x79, 0x9a, 0x47, 0xe2, 0xb1, 0xc5, 0xd8, 0xf3, 0x64}};
    return boost::uuids::to_string(boost::uuids::name_generator_sha1(own_namespace)(name.data(), name.size()));
}

}  // namespace ifcstep
