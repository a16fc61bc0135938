package yalin.lucene;

import static yalin.lucene.Refusals.quote;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The user's lists, spelt as the words that they will be compared with.
 *
 * @param fixed the term of each root, protected word and override
 */
record UserWords(WordMap stopwords, WordMap fixed, WordMap roots) {
  static final UserWords NONE = new UserWords(WordMap.EMPTY, WordMap.EMPTY, WordMap.EMPTY);

  static UserWords of(
      Prelude prelude,
      List<String> stopwords,
      List<String> protectedWords,
      List<Map.Entry<String, String>> overrides,
      List<String> roots) {
    List<String> rootKeys = keys(prelude, roots);
    Map<String, String> fixed = new HashMap<>();
    for (List<String> words : List.of(rootKeys, keys(prelude, protectedWords))) {
      words.forEach(word -> fixed.put(word, word));
    }
    fixed.putAll(stems(prelude, overrides));
    return new UserWords(
        WordMap.of(keys(prelude, stopwords)), new WordMap(fixed), WordMap.of(rootKeys));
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

  private static Map<String, String> stems(
      Prelude prelude, List<Map.Entry<String, String>> overrides) {
    Map<String, String> stems = new HashMap<>();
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
      String earlier = stems.put(word, stem);
      if (earlier != null && !earlier.equals(stem)) {
        throw new IllegalArgumentException(
            "overrides gives two stems for words that both read "
                + quote(word)
                + ": "
                + quote(earlier)
                + " and "
                + quote(stem));
      }
    }
    return stems;
  }
}
