package yalin.lucene;

import static yalin.lucene.ModelReader.ANY_U16;

import java.util.stream.IntStream;

/** A table from letters to a chain of entries: what kinds of root they are, or end. */
final class Table {
  static final int NONE = LetterMap.NONE;

  // An entry's fields. The file has the first four in one array.
  private static final int KIND = 0;
  private static final int COST = 1;
  private static final int STEM_EDIT = 2;
  private static final int ROOT_EDIT = 3;
  private static final int STORED_WIDTH = 4;

  /** A split or a set of patterns; 0 in a table that has none. */
  private static final int EXTRA = 4;

  private static final int IS_LAST = 5;
  private static final int WIDTH = 6;

  /** All that a search needs of a key's entries is together, to be one read of memory. */
  private final char[] entries;

  private final LetterMap firstEntries;

  /** The cost of the cheapest entry, or a cost above any. */
  final int leastCost;

  final Floors floors = new Floors();

  Table(ModelReader reader, String name, Alphabet alphabet, KindSets kindSets, Edits edits) {
    Strings keys = new Strings(reader, name + ".keys", alphabet);
    char[] keyLists = reader.shorts(name + ".key_lists", ANY_U16);
    int[] listStarts = reader.starts(name + ".list_starts");
    char[] stored =
        reader.shorts(name + ".entries", kindSets.kindCount, ANY_U16, edits.size(), edits.size());
    int count = stored.length / STORED_WIDTH;
    reader.requireEnd(name + ".list_starts", listStarts, count);
    reader.requireBelow(name + ".key_lists", keyLists, listStarts.length - 1);
    reader.require(name, keyLists.length == keys.size());

    entries = widened(stored, listStarts);
    leastCost = IntStream.range(0, count).map(this::cost).min().orElse(ANY_U16);
    byte[][] letters = new byte[keys.size()][];
    int[] firsts = new int[keys.size()];
    for (int key = 0; key < keys.size(); key++) {
      int start = listStarts[keyLists[key]];
      letters[key] = keys.codes(key);
      firsts[key] = start < listStarts[keyLists[key] + 1] ? start : NONE;
      floors.add(letters[key], leastCostFrom(firsts[key]));
    }
    firstEntries = LetterMap.of(letters, alphabet.size(), firsts, count);
  }

  private static char[] widened(char[] stored, int[] listStarts) {
    int count = stored.length / STORED_WIDTH;
    char[] entries = new char[WIDTH * count];
    for (int entry = 0; entry < count; entry++) {
      System.arraycopy(stored, STORED_WIDTH * entry, entries, WIDTH * entry, STORED_WIDTH);
    }
    for (int start : listStarts) {
      if (start > 0) {
        entries[WIDTH * (start - 1) + IS_LAST] = 1;
      }
    }
    return entries;
  }

  /** Reads the array that format 2 adds to the table. */
  Table withExtras(ModelReader reader, String name) {
    char[] extras = reader.shorts(name + ".extras", ANY_U16);
    reader.require(name + ".extras", extras.length == entries.length / WIDTH);
    for (int entry = 0; entry < extras.length; entry++) {
      entries[WIDTH * entry + EXTRA] = extras[entry];
    }
    return this;
  }

  private int leastCostFrom(int first) {
    int least = ANY_U16;
    for (int entry = first; entry != NONE; entry = next(entry)) {
      least = Math.min(least, cost(entry));
    }
    return least;
  }

  /** The first entry under some letters, or {@link #NONE}. */
  int find(byte[] letters, int from, int to) {
    return firstEntries.find(letters, from, to);
  }

  /** The next entry under the same letters, or {@link #NONE}. */
  int next(int entry) {
    return entries[WIDTH * entry + IS_LAST] == 0 ? entry + 1 : NONE;
  }

  int kind(int entry) {
    return entries[WIDTH * entry + KIND];
  }

  int cost(int entry) {
    return entries[WIDTH * entry + COST];
  }

  int extra(int entry) {
    return entries[WIDTH * entry + EXTRA];
  }

  int stemEdit(int entry) {
    return entries[WIDTH * entry + STEM_EDIT];
  }

  int rootEdit(int entry) {
    return entries[WIDTH * entry + ROOT_EDIT];
  }
}
