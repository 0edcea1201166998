// A second computation of the Jones and Motzkin counts, to confirm the package's.
//
// It shares the idea of a sweep with the package, and no code. It runs once for each rank, with
// all through-strings bent to the left so that they are open from the start. It uses no symmetry,
// spells out every arc, keeps states in a hash table, and counts in 128 bits.
//
//   g++ -O2 -o second benchmarks/planar_second.cpp
//   ./second jones|kauffman|motzkin LAST      prints a b-file
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

using Wide = unsigned __int128;
enum Arc { NONE, LEFT, RIGHT, TOP, BOTTOM, DEAD };

// Three bits for each arc, from the outermost above. A key is these, then six bits for the pairs
// of through-strings that stand outermost and are left out, then six for the number above.
struct Word {
  Wide arcs;
  int above, length;
  int at(int i) const { return int(arcs >> 3 * i) & 7; }
  void set(int i, int arc) { arcs ^= Wide(at(i) ^ arc) << 3 * i; }
  void insert(int i, int arc) {
    Wide low = arcs & ((Wide(1) << 3 * i) - 1);
    arcs = (arcs - low) << 3 | Wide(arc) << 3 * i | low;
    length++;
  }
  void erase_two(int i) {
    arcs = arcs >> 3 * (i + 2) << 3 * i | (arcs & ((Wide(1) << 3 * i) - 1));
    length -= 2;
  }
  int partner(int i) const {
    int step = at(i) == LEFT ? 1 : -1;
    for (int depth = 0;; i += step)
      if ((depth += (at(i) == LEFT) - (at(i) == RIGHT)) == 0) return i;
  }
};

struct Table {
  struct Slot { Wide key, ways; };
  std::vector<Slot> slots;
  size_t used = 0;
  explicit Table(size_t size) : slots(size) {}
  Slot& find(Wide key) {
    uint64_t hash = uint64_t(key) * 0x9E3779B97F4A7C15 ^ uint64_t(key >> 64) * 0xC2B2AE3D27D4EB4F;
    size_t i = Wide((hash ^ hash >> 31) * 0xD6E8FEB86659FD93) * slots.size() >> 64;
    while (slots[i].ways && slots[i].key != key) i = i + 1 < slots.size() ? i + 1 : 0;
    return slots[i];
  }
  void add(Wide key, Wide ways) {
    if (used * 5 > slots.size() * 4) {
      Table larger(slots.size() * 3 / 2);
      for (Slot& slot : slots) if (slot.ways) larger.add(slot.key, slot.ways);
      *this = std::move(larger);
    }
    Slot& slot = find(key);
    used += !slot.ways;
    slot = {key, slot.ways + ways};  // at most 9^40 < 2^128 ways
  }
};

// Join the arcs on either side of the line. False means that the diagram is not counted.
static bool join(Word& word, bool loops) {
  int i = word.above - 1, x = word.at(i), y = word.at(i + 1);
  if ((x == LEFT && y == RIGHT) || (x == DEAD && y == DEAD)) {
    if (!loops) return false;
  } else if (x <= RIGHT && y <= RIGHT) {
    int p = word.partner(i), q = word.partner(i + 1);
    word.set(p < q ? p : q, LEFT);
    word.set(p < q ? q : p, RIGHT);
  } else if (x <= RIGHT) {
    word.set(word.partner(i), y);
  } else if (y <= RIGHT) {
    word.set(word.partner(i + 1), x);
  } else if (x != TOP || y != BOTTOM) {
    return false;
  }
  word.erase_two(i);
  word.above--;
  return true;
}

static Table step(const Table& table, int left, bool dead_ends, bool loops) {
  Table next(table.used * 2 + 16);
  for (const Table::Slot& slot : table.slots) {
    if (!slot.ways) continue;
    Word start{slot.key >> 12, int(slot.key & 63), 0};
    int outer = int(slot.key >> 6) & 63;
    while (start.at(start.length)) start.length++;
    if (outer && (start.above == 0 || start.above == start.length)) {
      start.insert(start.length, BOTTOM);
      start.insert(0, TOP);
      start.above++;
      outer--;
    }
    // Each side opens an arc (1), closes one (-1), or leaves the point alone (0).
    for (int up = -1; up <= 1; up += dead_ends ? 1 : 2)
      for (int down = -1; down <= 1; down += dead_ends ? 1 : 2) {
        int a = start.above + up, b = start.length - start.above + down;
        if (a < 0 || b < 0 || a + outer > left || b + outer > left) continue;
        Word word = start;
        if (up == 0) word.insert(word.above++, DEAD);
        if (down == 0) word.insert(word.above, DEAD);
        if (up == 1 && down == 1) {
          word.insert(word.above, RIGHT);
          word.insert(word.above, LEFT);
        } else if (up < 1 && down < 1 && !join(word, loops)) {
          continue;
        }
        int pairs = outer;
        for (; a && b && word.at(0) == TOP && word.at(word.length - 1) == BOTTOM; a--, b--, pairs++) {
          word.set(--word.length, NONE);
          word.arcs >>= 3;
          word.length--;
        }
        if (word.length > 38) abort();  // it would not fit in a key
        next.add(word.arcs << 12 | pairs << 6 | a, slot.ways);
      }
  }
  return next;
}

int main(int count, char** arguments) {
  std::string name = count == 3 ? arguments[1] : "";
  int last = count == 3 ? atoi(arguments[2]) : -1;
  if ((name != "jones" && name != "kauffman" && name != "motzkin") || last < 0 || last > 38) {
    fputs("usage: second jones|kauffman|motzkin LAST, with LAST at most 38\n", stderr);
    return 2;
  }
  std::vector<Wide> totals(last + 1);
  for (int rank = 0; rank <= last; rank++) {
    Table table(16);
    table.add(Wide(rank) << 6, 1);
    for (int n = 0; n <= last; n++) {
      totals[n] += table.find(0).ways;
      if (n < last) table = step(table, last - n - 1, name == "motzkin", name != "kauffman");
    }
  }
  for (int n = 0; n <= last; n++) {
    std::string digits;
    for (Wide rest = totals[n]; rest; rest /= 10) digits.insert(digits.begin(), '0' + rest % 10);
    printf("%d %s\n", n, digits.c_str());
  }
}
