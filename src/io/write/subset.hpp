#pragma once

#include <ifcstep/model.hpp>
#include <ifcstep/read.hpp>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "base/byte_source.hpp"
#include "base/output.hpp"
#include "io/write/subset_links.hpp"
#include "store/records/store.hpp"

namespace ifcstep::io {

/// The text of a file with a model's header and some of its instances. It is never put together in one place: it comes
/// in blocks, each of which is runs of the model's own text. The model must outlive it, and stay as it is.
class SubsetText {
public:
    /// A record's text in place of the model's.
    struct Replacement {
        detail::Slot slot;
        std::string text;
    };

    /// Both ascend by slot, without repeats. `links` is what `links_for` gives for the slots.
    SubsetText(const detail::Store& store, std::vector<detail::ShortSlot> slots, const LinkLines& links,
               std::vector<Replacement> replacements = {});

    std::size_t instances() const noexcept { return slots_.size(); }

    /// `progress` is told of blocks.
    void write(const Sink& sink, const Progress& progress) const;
    /// Copies the text straight into a new model. `progress` is told as by `read`.
    Model read(const Progress& progress = {}) const;

private:
    class Bytes;
    using Runs = std::vector<std::string_view>;

    std::size_t blocks() const noexcept;
    void find_runs(std::size_t block, Runs& runs) const;
    void add_line(std::string_view statement, bool is_padded, Runs& runs) const;

    const detail::Store& store_;
    std::vector<detail::ShortSlot> slots_;
    std::vector<Replacement> replacements_;
    std::string_view line_end_;
    std::string head_;
    std::string tail_;
};

/// Reads without diagnostics: what there is to say of the text was said of its source, or is of our own making.
Model read_own_text(std::unique_ptr<ByteSource> text, ReadOptions options);

}  // namespace ifcstep::io
