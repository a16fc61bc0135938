package yalin.lucene;

import java.util.Arrays;

/** The least cost of a guess, by the last two letters of its root. Most cuts lose by this alone. */
final class Floors {
  /** Codes above this share a place with lower ones, which can only make a floor lower. */
  private static final int LETTERS = 64;

  private final char[] least = new char[LETTERS * LETTERS];

  Floors() {
    Arrays.fill(least, Character.MAX_VALUE);
  }

  /** Takes a key of the table, with the cost of its cheapest entry. */
  void add(byte[] letters, int leastCost) {
    int end = letters.length;
    if (end > 1) {
      lower(place(letters[end - 1], letters[end - 2]), leastCost);
    }
    for (byte before = 0; end == 1 && before < LETTERS; before++) {
      lower(place(letters[0], before), leastCost);
    }
  }

  /** Of a root that is the first {@code length} of these letters. */
  int of(byte[] letters, int length) {
    return least[place(letters[length - 1], letters[Math.max(length - 2, 0)])];
  }

  private void lower(int place, int cost) {
    least[place] = (char) Math.min(least[place], cost);
  }

  private static int place(byte last, byte before) {
    return (last & (LETTERS - 1)) * LETTERS + (before & (LETTERS - 1));
  }
}
