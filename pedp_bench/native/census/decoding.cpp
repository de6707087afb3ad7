#include "decoding.hpp"

#include <cstddef>

namespace census {
namespace {

constexpr int kBitsInCharacter = 6;

// Above 63 for a character that the formats do not use.
unsigned bits_of(char character) { return static_cast<unsigned char>(character) - 63u; }

// Hands out a text's bits, the highest of each character first.
class Bits {
public:
    explicit Bits(std::string_view text) : text_(text) {}

    std::size_t left() const { return held_ + kBitsInCharacter * text_.size(); }

    // At most 32 at a time, the earliest in the highest place.
    Set take(int count) {
        for (; held_ < count; held_ += kBitsInCharacter) {
            buffer_ = buffer_ << kBitsInCharacter | bits_of(text_.front());
            text_.remove_prefix(1);
        }
        held_ -= count;
        return buffer_ >> held_ & (only(count) - 1);
    }

private:
    std::string_view text_;
    Set buffer_ = 0;
    int held_ = 0;
};

// One bit for each pair u < v, by rising v and then by rising u.
bool decode_dense(std::string_view text, SmallGraph& graph) {
    const std::size_t pairs = graph.order * (graph.order - 1) / 2;
    if (text.size() != (pairs + kBitsInCharacter - 1) / kBitsInCharacter) return false;
    Bits bits(text);
    for (int v = 1; v < graph.order; ++v) {
        Set column = bits.take(v / 2) << (v - v / 2);
        column |= bits.take(v - v / 2);
        while (column) graph.join(v - 1 - take_first(column), v);
    }
    return true;
}

// Each step is a bit that moves on to the next vertex, then a neighbour or a jump ahead.
bool decode_sparse(std::string_view text, SmallGraph& graph) {
    if (graph.order < 2) return text.empty();
    int width = 0;
    while (only(width) < static_cast<Set>(graph.order)) ++width;
    Bits bits(text);
    for (int v = 0; bits.left() > static_cast<std::size_t>(width);) {
        v += static_cast<int>(bits.take(1));
        const int u = static_cast<int>(bits.take(width));
        if (u >= graph.order || v >= graph.order) break;  // padding
        if (u == v || (u < v && graph.neighbours[v] & only(u))) return false;
        if (u > v) v = u;
        else graph.join(u, v);
    }
    return true;
}

}  // namespace

bool decode(std::string_view line, SmallGraph& graph) {
    const bool sparse = !line.empty() && line.front() == ':';
    line.remove_prefix(sparse);
    unsigned every_bit = 0;
    for (const char character : line) every_bit |= bits_of(character);
    if (line.empty() || every_bit > 63 || bits_of(line.front()) > kMaxOrder) return false;
    graph.clear(static_cast<int>(bits_of(line.front())));
    line.remove_prefix(1);
    return sparse ? decode_sparse(line, graph) : decode_dense(line, graph);
}

}  // namespace census
