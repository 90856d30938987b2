#include "base/in_order.hpp"

#include <doctest/doctest.h>

#include <atomic>
#include <stdexcept>
#include <string>
#include <thread>

namespace ifcstep::io {

TEST_CASE("pieces are taken in order on the calling thread, and few are held") {
    for (const unsigned threads : {1U, 2U, 5U}) {
        for (const std::size_t tasks : {0U, 1U, 3U, 2000U}) {
            const std::thread::id caller = std::this_thread::get_id();
            std::atomic<std::size_t> made = 0;
            std::size_t taken = 0;
            bool is_right = true;
            make_in_order<std::string>(
                tasks, threads,
                [&](std::size_t task, std::string& piece, unsigned worker) {
                    piece = worker < threads ? std::to_string(task) : "";
                    ++made;
                },
                [&](std::size_t task, const std::string& piece) {
                    is_right = is_right && task == taken && piece == std::to_string(task) &&
                               std::this_thread::get_id() == caller && made <= taken + pieces_held(tasks, threads);
                    ++taken;
                });
            CHECK(is_right);
            CHECK(taken == tasks);
        }
    }
}

TEST_CASE("the failure of the earliest piece is thrown, after all before it were taken") {
    for (const unsigned threads : {1U, 2U, 5U}) {
        for (const std::size_t refused : {50U, 1000U}) {
            std::size_t taken = 0;
            const auto make = [](std::size_t task, int&, unsigned) {
                if (task >= 100) throw std::runtime_error(std::to_string(task));
            };
            const auto take = [&](std::size_t task, int) {
                if (task == refused) throw std::runtime_error(std::to_string(task));
                ++taken;
            };
            const std::size_t first = std::min<std::size_t>(refused, 100);
            CHECK_THROWS_WITH(make_in_order<int>(2000, threads, make, take), std::to_string(first).c_str());
            CHECK(taken == first);
        }
    }
}

}  // namespace ifcstep::io
