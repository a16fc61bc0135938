package yalin.lucene;

import static yalin.lucene.ModelReader.ANY_U16;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** A hash table from letters to a list of entries: what kinds of root they are, or end. */
final class Table {
  static final int NONE = -1;
  static final int GOLDEN_RATIO = 0x9E3779B1;

  private static final int ENTRY_WIDTH = 4;
  private static final byte FREE = 0;

  private final int[] listStarts;
  private final char[] entries;

  /** A byte of each slot's hash. Most look-ups fail, and read no more than this small array. */
  private final byte[] tags;

  /** Where each slot's key starts in {@link #records}. */
  private final int[] slots;

  /** Each key's letters, a 0 and two bytes for its list: together, to be one read of memory. */
  private final byte[] records;

  private final int mask;

  /** The cost of the cheapest entry, or a cost above any. */
  final int leastCost;

  /** For each entry, a split or a set of patterns. Null in a table that has none. */
  private char[] extras;

  Table(ModelReader reader, String name, Alphabet alphabet, KindSets kindSets, Edits edits) {
    Strings keys = new Strings(reader, name + ".keys", alphabet);
    char[] keyLists = reader.shorts(name + ".key_lists", ANY_U16);
    listStarts = reader.starts(name + ".list_starts");
    entries =
        reader.shorts(name + ".entries", kindSets.kindCount, ANY_U16, edits.size(), edits.size());
    reader.requireEnd(name + ".list_starts", listStarts, entries.length / ENTRY_WIDTH);
    reader.requireBelow(name + ".key_lists", keyLists, listStarts.length - 1);
    reader.require(name, keyLists.length == keys.size());

    leastCost = leastCost(0, entries.length / ENTRY_WIDTH);
    slots = new int[Integer.highestOneBit(keys.size() + keys.size() / 2 + 1) * 2];
    tags = new byte[slots.length];
    mask = slots.length - 1;
    ByteBuffer packed = ByteBuffer.allocate(keys.byteCount() + Character.BYTES * keys.size());
    records = packed.array();
    for (int key = 0; key < keys.size(); key++) {
      int start = packed.position();
      keys.putCodes(key, packed);
      int hash = hash(records, start, packed.position() - 1);
      packed.putChar(keyLists[key]);
      int slot = hash & mask;
      while (tags[slot] != FREE) {
        slot = (slot + 1) & mask;
      }
      tags[slot] = tag(hash);
      slots[slot] = start;
    }
  }

  /** Reads the array that format 2 adds to the table. */
  Table withExtras(ModelReader reader, String name) {
    extras = reader.shorts(name + ".extras", ANY_U16);
    reader.require(name + ".extras", extras.length == entries.length / ENTRY_WIDTH);
    return this;
  }

  /** Gives each key's letters, and the cost of its cheapest entry. */
  void forEachKey(ObjIntConsumer<byte[]> visitor) {
    for (int start = 0, end = 0; end < records.length; end++) {
      if (records[end] == 0) {
        int list = listAfter(end);
        visitor.accept(
            Arrays.copyOfRange(records, start, end),
            leastCost(listStart(list), listStart(list + 1)));
        end += Character.BYTES;
        start = end + 1;
      }
    }
  }

  private int leastCost(int firstEntry, int endEntry) {
    return IntStream.range(firstEntry, endEntry).map(this::cost).min().orElse(ANY_U16);
  }

  /** The list of entries under some letters, or {@link #NONE}. */
  int find(byte[] letters, int from, int to) {
    int hash = hash(letters, from, to);
    for (int slot = hash & mask; tags[slot] != FREE; slot = (slot + 1) & mask) {
      int list = tags[slot] == tag(hash) ? listIfEqual(slots[slot], letters, from, to) : NONE;
      if (list != NONE) {
        return list;
      }
    }
    return NONE;
  }

  private int listIfEqual(int record, byte[] letters, int from, int to) {
    int at = record;
    for (int letter = from; letter < to; letter++, at++) {
      if (records[at] != letters[letter] || records[at] == 0) {
        return NONE;
      }
    }
    return records[at] == 0 ? listAfter(at) : NONE;
  }

  /** The list of the key that ends here. */
  private int listAfter(int at) {
    return Byte.toUnsignedInt(records[at + 1]) << Byte.SIZE | Byte.toUnsignedInt(records[at + 2]);
  }

  private static int hash(byte[] letters, int from, int to) {
    int hash = 0;
    for (int at = from; at < to; at++) {
      hash = (hash + letters[at]) * GOLDEN_RATIO;
    }
    return hash ^ hash >>> 15;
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

  int stemEdit(int entry) {
    return entries[entry * ENTRY_WIDTH + 2];
  }

  int rootEdit(int entry) {
    return entries[entry * ENTRY_WIDTH + 3];
  }
}
