#pragma once

#include <algorithm>
#include <bitset>
#include <memory>
#include <vector>

#include "store/index/id_index.hpp"

namespace ifcstep::io {

/// A set of ids that takes about a bit for each where they lie close, and stays linear where they do not.
class SeenIds {
public:
    /// False if it was there already.
    bool insert(Id id) {
        if (last_block_ == nullptr || id / block_ids != last_key_) {
            last_key_ = id / block_ids;
            last_block_ = &blocks_[last_key_];
        }
        return last_block_->insert(static_cast<std::uint16_t>(id % block_ids));
    }

private:
    static constexpr std::size_t block_ids = 65536;

    class Block {
    public:
        bool insert(std::uint16_t id) {
            constexpr std::size_t most_listed = 256;
            if (!bits_ && listed_.size() == most_listed) {
                bits_ = std::make_unique<std::bitset<block_ids>>();
                for (const std::uint16_t listed : std::exchange(listed_, {})) bits_->set(listed);
            }
            if (bits_) return !bits_->test(id) && bits_->set(id).test(id);
            if (std::find(listed_.begin(), listed_.end(), id) != listed_.end()) return false;
            listed_.push_back(id);
            return true;
        }

    private:
        std::vector<std::uint16_t> listed_;
        std::unique_ptr<std::bitset<block_ids>> bits_;
    };

    detail::IdMap<Block> blocks_;
    Id last_key_ = 0;
    Block* last_block_ = nullptr;
};

}  // namespace ifcstep::io
