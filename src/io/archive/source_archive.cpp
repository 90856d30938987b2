#include "io/archive/source_archive.hpp"

#include <memory>

#include "io/archive/model_member.hpp"
#include "io/archive/sparse_bytes.hpp"

namespace ifcstep::io {

formats::ZipReader source_archive(const detail::Store& store) {
    const detail::Wrapping& wrapping = store.source.wrapping;
    return formats::ZipReader(
        std::make_unique<SparseBytes>(wrapping.archive, wrapping.omitted_at, wrapping.omitted_size), store.file_name);
}

std::vector<formats::ZipMember> other_members(const detail::Store& store) {
    if (store.source.wrapping.archive.empty()) return {};
    const formats::ZipReader archive = source_archive(store);
    std::vector<formats::ZipMember> members = archive.members();
    members.erase(members.begin() + (&model_member(archive) - archive.members().data()));
    return members;
}

}  // namespace ifcstep::io
