package yalin.lucene;

/** The next few words in a tokenizer's buffer. Reusable. */
final class WordGroup {
  static final int MOST_WORDS = 32;

  final int[] starts = new int[MOST_WORDS];
  final int[] ends = new int[MOST_WORDS];
  char[] chars;
  int count;

  /** How many of them the tokenizer has given out. */
  int given;

  void clear(char[] chars) {
    this.chars = chars;
    count = 0;
    given = 0;
  }

  void add(int start, int end) {
    starts[count] = start;
    ends[count++] = end;
  }
}
