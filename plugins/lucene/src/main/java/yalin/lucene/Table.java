package yalin.lucene;

import static yalin.lucene.ModelReader.ANY_U16;

import java.util.stream.IntStream;

/** A hash table from letters to a list of entries: what kinds of root they are, or end. */
final class Table {
  static final int NONE = -1;

  private static final int ENTRY_WIDTH = 4;
  private static final byte FREE = 0;

  private final Strings keys;
  private final int[] listStarts;
  private final char[] entries;

  /** A byte of each slot's hash. Most look-ups fail, and read no more than this small array. */
  private final byte[] tags;

  /** Each slot's list, above the offset of its key's letters. */
  private final long[] slots;

  private final int mask;

  /** For each entry, a split or a set of patterns. Null in a table that has none. */
  private char[] extras;

  Table(ModelReader reader, String name, Alphabet alphabet, KindSets kindSets, Edits edits) {
    keys = new Strings(reader, name + ".keys", alphabet);
    char[] keyLists = reader.shorts(name + ".key_lists", ANY_U16);
    listStarts = reader.starts(name + ".list_starts");
    entries =
        reader.shorts(name + ".entries", kindSets.kindCount, ANY_U16, edits.size(), edits.size());
    reader.requireEnd(name + ".list_starts", listStarts, entries.length / ENTRY_WIDTH);
    reader.requireBelow(name + ".key_lists", keyLists, listStarts.length - 1);
    reader.require(name, keyLists.length == keys.size());

    slots = new long[Integer.highestOneBit(keys.size() + keys.size() / 2 + 1) * 2];
    tags = new byte[slots.length];
    mask = slots.length - 1;
    for (int key = 0; key < keys.size(); key++) {
      int hash = keys.hash(key);
      int slot = hash & mask;
      while (tags[slot] != FREE) {
        slot = (slot + 1) & mask;
      }
      tags[slot] = tag(hash);
      slots[slot] = (long) keyLists[key] << Integer.SIZE | keys.start(key);
    }
  }

  /** Reads the array that format 2 adds to the table. */
  Table withExtras(ModelReader reader, String name) {
    extras = reader.shorts(name + ".extras", ANY_U16);
    reader.require(name + ".extras", extras.length == entries.length / ENTRY_WIDTH);
    return this;
  }

  /** The list of entries under some letters, or {@link #NONE}. */
  int find(byte[] letters, int from, int to) {
    int hash = Strings.hash(letters, from, to);
    for (int slot = hash & mask; tags[slot] != FREE; slot = (slot + 1) & mask) {
      if (tags[slot] == tag(hash) && keys.matches((int) slots[slot], letters, from, to)) {
        return (int) (slots[slot] >> Integer.SIZE);
      }
    }
    return NONE;
  }

  private static byte tag(int hash) {
    return (byte) (hash >>> (Integer.SIZE - Byte.SIZE) | 1);
  }

  /** A list's first entry. The list ends where the next one starts. */
  int listStart(int list) {
    return listStarts[list];
  }

  int kind(int entry) {
    return entries[entry * ENTRY_WIDTH];
  }

  int cost(int entry) {
    return entries[entry * ENTRY_WIDTH + 1];
  }

  int extra(int entry) {
    return extras == null ? 0 : extras[entry];
  }

  /** The cost of the cheapest entry, or a cost above any. */
  int leastCost() {
    return IntStream.range(0, entries.length / ENTRY_WIDTH).map(this::cost).min().orElse(ANY_U16);
  }

  int stemEdit(int entry) {
    return entries[entry * ENTRY_WIDTH + 2];
  }

  int rootEdit(int entry) {
    return entries[entry * ENTRY_WIDTH + 3];
  }
}
