#pragma once

// The BIM Collaboration Format 2.1: a ZIP archive with a folder for each topic.

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/output.hpp"
#include "formats/zip/writer.hpp"

namespace ifcstep::formats {

/// BCF advises against larger selections, which slow viewers down.
inline constexpr std::size_t bcf_selection_limit = 1'000;

/// Whether BCF can hold this GlobalId. It is less strict than IFC about the first character.
bool is_bcf_global_id(std::string_view global_id) noexcept;

struct BcfTopic {
    /// Its GUID is made of this, so a viewer that has a topic of the same identity updates it.
    std::string identity{};
    std::string title{};
    std::string description{};
    std::string model_name{};
    std::string project_global_id{};
    /// Each must pass `is_bcf_global_id`. They are spread over as many viewpoints as they need.
    std::vector<std::string_view> selection{};
};

class BcfWriter {
public:
    /// The sink must outlive it.
    explicit BcfWriter(const io::Sink& sink);

    /// An open issue, dated now.
    void add(const BcfTopic& topic);
    void finish() { zip_.finish(); }

private:
    struct Viewpoint {
        std::string guid;
        std::string file;
    };

    Viewpoint add_viewpoint(const std::string& topic_guid, std::span<const std::string_view> selection, bool is_first);
    void add_markup(const std::string& topic_guid, const BcfTopic& topic, const std::vector<Viewpoint>& viewpoints);
    void add_file(const std::string& name, std::string_view content);

    ZipWriter zip_;
    std::string time_stamp_;
};

}  // namespace ifcstep::formats
