package yalin.lucene;

/**
 * A word's reading, packed in an int. From the top: a byte that is 0 for a guess and otherwise 1
 * more than the split, a byte for the cut, and the edit to make there.
 */
final class Reading {
  /** Of a word that is not stripped. Any other has a cut, which is never 0. */
  static final int NONE = 0;

  private static final int CUT_SHIFT = Character.SIZE;
  private static final int SPLIT_SHIFT = CUT_SHIFT + Byte.SIZE;
  private static final int BYTE = 0xFF;

  private Reading() {}

  static int guessed(int cut, int edit) {
    return cut << CUT_SHIFT | edit;
  }

  /** The same cut and edit, with a root that is no guess. A split past any word's end is none. */
  static int listed(int reading, int split) {
    return (split < BYTE ? split + 1 : 1) << SPLIT_SHIFT | guessed(cut(reading), edit(reading));
  }

  static boolean isListed(int reading) {
    return reading >>> SPLIT_SHIFT != 0;
  }

  /** The letters of a compound's first word; 0 for any other word. */
  static int split(int reading) {
    return Math.max((reading >>> SPLIT_SHIFT) - 1, 0);
  }

  static int cut(int reading) {
    return reading >>> CUT_SHIFT & BYTE;
  }

  static int edit(int reading) {
    return (char) reading;
  }
}
