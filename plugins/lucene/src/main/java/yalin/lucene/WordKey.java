package yalin.lucene;

/** What a word's parts depend on, within one {@link PartCache}. Reusable. */
final class WordKey {
  static final int LONGEST_WORD = 40;

  private final Normalizer normalizer;

  /** A number for the stop words and the user's lists. */
  final int lists;

  /** The word, without its capitals. */
  final char[] chars = new char[LONGEST_WORD];

  int length;
  int hash;

  WordKey(Normalizer normalizer, int lists) {
    this.normalizer = normalizer;
    this.lists = lists;
  }

  void set(char[] text, int from, int to) {
    length = to - from;
    int mixed = lists;
    int count = isCacheable() ? length : 0;
    for (int at = 0; at < count; at++) {
      char character = normalizer.withoutCapital(text[from + at]);
      chars[at] = character;
      mixed = (mixed + character) * WordMap.GOLDEN_RATIO;
    }
    hash = mixed ^ mixed >>> 15;
  }

  boolean isCacheable() {
    return length <= LONGEST_WORD;
  }
}
