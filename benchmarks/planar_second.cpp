// A second computation of the planar counts, modulo the prime 2^61 - 1, to confirm the package's.
//
// It shares the idea of a sweep with the package, and no code. All through-strings are bent to the
// left, so that they are open from the start. It spells out every arc, and keeps states in a hash table.
//
//   g++ -O2 -o second benchmarks/planar_second.cpp
//   ./second jones|kauffman|motzkin|partial-jones LAST      prints each degree and its residue
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

using Wide = unsigned __int128;
const uint64_t PRIME = (uint64_t(1) << 61) - 1;
enum Arc { LEFT, RIGHT, TOP, BOTTOM, DEAD };

static bool dead_ends, loops, even_arcs;
static int bits, parity_bits;  // in a key: for one arc, and for one side's parities

// The arcs that the sweep cuts, from the outermost above. `outer` pairs of through-strings stand
// outside them all, and are left out. For partial Jones diagrams, each side has a stack with a
// leading 1, and then the parity of the start of each arc that is no through-string.
struct Word {
  Wide arcs = 0;
  int above = 0, length = 0, outer = 0;
  unsigned parities[2] = {1, 1};

  int at(int i) const { return int(arcs >> bits * i) & ((1 << bits) - 1); }
  void set(int i, int arc) { arcs ^= Wide(at(i) ^ arc) << bits * i; }
  Wide below(int i) const { return arcs & ((Wide(1) << bits * i) - 1); }
  void insert(int i, int arc) { arcs = (arcs - below(i)) << bits | Wide(arc) << bits * i | below(i), length++; }
  void erase(int i) { arcs = arcs >> bits * (i + 1) << bits * i | below(i), length--; }
  int partner(int i) const {
    int step = at(i) == LEFT ? 1 : -1;
    for (int depth = 0;; i += step)
      if ((depth += (at(i) == LEFT) - (at(i) == RIGHT)) == 0) return i;
  }
  Word upside_down() const {
    Word other{0, length - above, length, outer, {parities[1], parities[0]}};
    for (int i = 0; i < length; i++) other.arcs = other.arcs << bits | (at(i) == DEAD ? DEAD : at(i) ^ 1);
    return other;
  }
  Wide key() const {
    if (bits * length + 2 * parity_bits + 18 > 128) abort();  // it would not fit
    Wide key = arcs;
    if (even_arcs) key = (key << parity_bits | parities[0]) << parity_bits | parities[1];
    return key << 18 | outer << 12 | length << 6 | above;
  }
  static Word of(Wide key) {
    Word word{key >> (18 + 2 * parity_bits), int(key & 63), int(key >> 6 & 63), int(key >> 12 & 63)};
    for (int side = 0; even_arcs && side < 2; side++)
      word.parities[side] = unsigned(key >> (18 + (1 - side) * parity_bits)) & ((1u << parity_bits) - 1);
    return word;
  }
};

struct __attribute__((packed)) Slot {
  Wide key;
  uint64_t ways;  // from 1 to PRIME, so that 0 marks an empty slot
};

struct Table {
  std::vector<Slot> slots = std::vector<Slot>(16);
  size_t used = 0;
  Slot& find(Wide key) {
    uint64_t hash = uint64_t(key) * 0x9E3779B97F4A7C15 ^ uint64_t(key >> 64) * 0xC2B2AE3D27D4EB4F;
    size_t i = Wide((hash ^ hash >> 31) * 0xD6E8FEB86659FD93) * slots.size() >> 64;
    while (slots[i].ways && slots[i].key != key) i = i + 1 < slots.size() ? i + 1 : 0;
    return slots[i];
  }
  void add(Wide key, uint64_t ways) {
    if (used * 4 > slots.size() * 3) {
      std::vector<Slot> old(slots.size() * 3 / 2);
      old.swap(slots);
      for (Slot& slot : old) if (slot.ways) find(slot.key) = slot;
    }
    Slot& slot = find(key);
    used += !slot.ways;
    slot = {key, (slot.ways + ways - 1) % PRIME + 1};
  }
};

// One table for each length and height, so that the old ones can be freed as the new ones fill.
struct Layer {
  std::vector<Table> tables = std::vector<Table>(64 * 64);
  void add(const Word& word, uint64_t ways) {
    int tilt = 2 * word.above - word.length;
    Wide key = tilt < 0 ? word.key() : tilt > 0 ? word.upside_down().key() : std::min(word.key(), word.upside_down().key());
    tables[key & 4095].add(key, ways);
  }
};

// Join the arcs on either side of the line. False means that the diagram is not counted.
static bool join(Word& word) {
  int i = word.above - 1, x = word.at(i), y = word.at(i + 1);
  if ((x == LEFT && y == RIGHT) || (x == DEAD && y == DEAD)) {
    if (!loops) return false;
  } else if (x <= RIGHT && y <= RIGHT) {
    int p = word.partner(i), q = word.partner(i + 1);
    word.set(std::min(p, q), LEFT);
    word.set(std::max(p, q), RIGHT);
  } else if (x <= RIGHT) {
    word.set(word.partner(i), y);
  } else if (y <= RIGHT) {
    word.set(word.partner(i + 1), x);
  } else if (x != TOP || y != BOTTOM) {
    return false;
  }
  word.erase(i), word.erase(i);
  word.above--;
  return true;
}

// An arc must close at the other parity from its start.
static bool keeps_parity(unsigned& stack, int move, int point) {
  if (move == 1) stack = stack << 1 | (point & 1);
  if (move != -1 || stack == 1) return true;
  bool differs = (stack ^ point) & 1;
  stack >>= 1;
  return differs;
}

// Each side opens an arc (1), closes one (-1), or leaves the point alone (0).
static void advance(Word start, uint64_t ways, int left, Layer& next) {
  if (start.outer && (start.above == 0 || start.above == start.length)) {
    start.insert(start.length, BOTTOM);
    start.insert(0, TOP);
    start.above++, start.outer--;
  }
  for (int up = -1; up <= 1; up += dead_ends ? 1 : 2)
    for (int down = -1; down <= 1; down += dead_ends ? 1 : 2) {
      int a = start.above + up, b = start.length - start.above + down;
      if (a < 0 || b < 0 || std::max(a, b) + start.outer > left) continue;
      Word word = start;
      if (even_arcs && !(keeps_parity(word.parities[0], up, left) && keeps_parity(word.parities[1], down, left))) continue;
      if (up == 0) word.insert(word.above++, DEAD);
      if (down == 0) word.insert(word.above, DEAD);
      if (up == 1 && down == 1) {
        word.insert(word.above, RIGHT);
        word.insert(word.above, LEFT);
      } else if (up < 1 && down < 1 && !join(word)) {
        continue;
      }
      for (; a && b && word.at(0) == TOP && word.at(word.length - 1) == BOTTOM; a--, b--, word.outer++)
        word.erase(word.length - 1), word.erase(0);
      word.above = a;
      next.add(word, ways);
    }
}

int main(int count, char** arguments) {
  std::string name = count == 3 ? arguments[1] : "";
  int last = count == 3 ? atoi(arguments[2]) : -1;
  even_arcs = name == "partial-jones", dead_ends = even_arcs || name == "motzkin", loops = name != "kauffman";
  if (!(dead_ends || name == "jones" || name == "kauffman") || last < 0 || last > 44) {
    fputs("usage: second jones|kauffman|motzkin|partial-jones LAST, with LAST at most 44\n", stderr);
    return 2;
  }
  bits = dead_ends ? 3 : 2, parity_bits = even_arcs ? last / 2 + 2 : 0;
  Layer layer;
  for (int rank = 0; rank <= last; rank++) layer.add(Word{0, 0, 0, rank}, 1);
  for (int n = 0; n <= last; n++) {
    printf("%d %llu\n", n, (unsigned long long)(layer.tables[0].find(Word().key()).ways % PRIME));
    fflush(stdout);
    Layer next;
    for (Table& table : layer.tables) {
      for (Slot& slot : table.slots) if (slot.ways && n < last) advance(Word::of(slot.key), slot.ways, last - n - 1, next);
      table = Table();
    }
    layer = std::move(next);
  }
}
