package yalin.lucene;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.analysis.CharArrayMap;

/** A list of words, each with its term. Every word of a text is looked up, and few are found. */
final class WordMap {
  static final WordMap EMPTY = new WordMap(Map.of());
  static final int GOLDEN_RATIO = 0x9E3779B1;

  private static final int SKETCH_BITS = 13;

  private final CharArrayMap<char[]> terms;

  /** A bit for the length and outer letters of each word, which turns most others away. */
  private final long[] sketches = new long[(1 << SKETCH_BITS) / Long.SIZE];

  WordMap(Map<String, String> entries) {
    terms = new CharArrayMap<>(entries.size(), false);
    entries.forEach(
        (word, term) -> {
          terms.put(word, term.toCharArray());
          int sketch = sketch(word.toCharArray(), word.length());
          sketches[sketch / Long.SIZE] |= 1L << sketch;
        });
  }

  /** Words that are their own terms. */
  static WordMap of(Collection<String> words) {
    Map<String, String> entries = new HashMap<>();
    for (String word : words) {
      entries.put(word, word);
    }
    return new WordMap(entries);
  }

  boolean isEmpty() {
    return terms.isEmpty();
  }

  boolean contains(Word word) {
    return get(word) != null;
  }

  /** The word's term, or null. */
  char[] get(Word word) {
    int sketch = sketch(word.chars, word.length);
    boolean mayHave = (sketches[sketch / Long.SIZE] & 1L << sketch) != 0;
    return mayHave ? terms.get(word.chars, 0, word.length) : null;
  }

  private static int sketch(char[] word, int length) {
    int mixed = length == 0 ? 0 : (length << 20) + (word[0] << 10) + word[length - 1];
    return mixed * GOLDEN_RATIO >>> (Integer.SIZE - SKETCH_BITS);
  }
}
