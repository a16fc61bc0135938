package yalin.lucene;

import static yalin.lucene.Refusals.quote;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.CharArrayMap;
import org.apache.lucene.analysis.CharArraySet;

/**
 * The user's lists, spelt as the words that they will be compared with.
 *
 * @param fixed the term of each root, protected word and override
 */
record UserWords(CharArraySet stopwords, CharArrayMap<char[]> fixed, CharArraySet roots) {
  static final UserWords NONE =
      new UserWords(CharArraySet.EMPTY_SET, CharArrayMap.emptyMap(), CharArraySet.EMPTY_SET);

  static UserWords of(
      Prelude prelude,
      List<String> stopwords,
      List<String> protectedWords,
      List<Map.Entry<String, String>> overrides,
      List<String> roots) {
    CharArrayMap<char[]> fixed = new CharArrayMap<>(roots.size() + protectedWords.size(), false);
    for (List<String> words : List.of(roots, protectedWords)) {
      keys(prelude, words).forEach(word -> fixed.put(word, word.toCharArray()));
    }
    fixed.putAll(stems(prelude, overrides));
    return new UserWords(bareSet(prelude, stopwords), fixed, bareSet(prelude, roots));
  }

  private static CharArraySet bareSet(Prelude prelude, List<String> words) {
    return new CharArraySet(keys(prelude, words), false);
  }

  private static List<String> keys(Prelude prelude, List<String> words) {
    return words.stream().map(word -> key(prelude, word)).toList();
  }

  /** The last dot of A.Ş. is no part of the word that a text gives. */
  private static String key(Prelude prelude, String word) {
    Model model = prelude.model();
    boolean dropsDot =
        model.hasParts && word.endsWith(".") && Words.firstEnd(model, word) == word.length() - 1;
    return prelude.bare(dropsDot ? word.substring(0, word.length() - 1) : word);
  }

  private static CharArrayMap<char[]> stems(
      Prelude prelude, List<Map.Entry<String, String>> overrides) {
    CharArrayMap<char[]> stems = new CharArrayMap<>(overrides.size(), false);
    for (Map.Entry<String, String> override : overrides) {
      String word = key(prelude, override.getKey());
      String stem = prelude.normalize(override.getValue());
      if (word.isEmpty() || stem.isEmpty()) {
        throw new IllegalArgumentException(
            "overrides has an empty word or stem: "
                + quote(override.getKey())
                + " => "
                + quote(override.getValue()));
      }
      char[] earlier = stems.put(word, stem.toCharArray());
      if (earlier != null && !Arrays.equals(earlier, stem.toCharArray())) {
        throw new IllegalArgumentException(
            "overrides gives two stems for words that both read "
                + quote(word)
                + ": "
                + quote(new String(earlier))
                + " and "
                + quote(stem));
      }
    }
    return stems;
  }
}
