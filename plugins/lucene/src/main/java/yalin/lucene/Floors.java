package yalin.lucene;

import java.util.Arrays;

/** The least cost of a guess, by the last two letters of its root. Most cuts lose by this alone. */
final class Floors {
  /** Codes above this share a place with lower ones, which can only make a floor lower. */
  private static final int LETTERS = 64;

  private final char[] least = new char[LETTERS * LETTERS];

  Floors(Table endings) {
    Arrays.fill(least, Character.MAX_VALUE);
    endings.forEachKey(
        (letters, leastCost) -> {
          int end = letters.length;
          for (byte before = 0; end > 0 && before < LETTERS; before++) {
            int place = place(letters[end - 1], end > 1 ? letters[end - 2] : before);
            least[place] = (char) Math.min(least[place], leastCost);
          }
        });
  }

  /** Of a root that is the first {@code length} of these letters. */
  int of(byte[] letters, int length) {
    return least[place(letters[length - 1], letters[Math.max(length - 2, 0)])];
  }

  private static int place(byte last, byte before) {
    return (last & (LETTERS - 1)) * LETTERS + (before & (LETTERS - 1));
  }
}
