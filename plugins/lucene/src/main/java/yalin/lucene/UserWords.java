package yalin.lucene;

import static yalin.lucene.Refusals.quote;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The user's lists, spelt as the words that they will be compared with.
 *
 * @param fixed the term of each root, protected word and override; unfolded, for a target that is
 *     read as text
 * @param number the same for equal lists, and different for any others
 */
record UserWords(WordMap stopwords, WordMap fixed, WordMap roots, int number) {
  static final UserWords NONE = new UserWords(WordMap.EMPTY, WordMap.EMPTY, WordMap.EMPTY, 0);

  static UserWords of(
      Prelude prelude,
      List<String> stopwords,
      List<String> protectedWords,
      List<Map.Entry<String, String>> overrides,
      List<String> roots) {
    Model model = prelude.model();
    if (model.readsTargets) {
      requireWords(model, "protected", protectedWords);
      requireWords(model, "overrides", overrides.stream().map(Map.Entry::getKey).toList());
      requireWords(model, "roots", roots);
    }
    List<String> rootKeys = keys(prelude, roots);
    Map<String, String> fixed = new HashMap<>();
    for (List<String> words : List.of(rootKeys, keys(prelude, protectedWords))) {
      words.forEach(word -> fixed.put(word, word));
    }
    fixed.putAll(stems(prelude, overrides));
    if (model.readsTargets) {
      overrides.forEach(each -> fixed.put(key(prelude, each.getKey()), target(prelude, each)));
    }
    List<String> stopwordKeys = keys(prelude, stopwords);
    int number = ListNumbers.of(List.of(stopwordKeys, fixed.keySet(), fixed.values(), rootKeys));
    return new UserWords(
        WordMap.of(stopwordKeys), new WordMap(fixed), WordMap.of(rootKeys), number);
  }

  /** Earlier editions take entries that can match nothing, and indexes have stored them. */
  private static void requireWords(Model model, String setting, List<String> entries) {
    for (String entry : entries) {
      boolean isWord =
          Words.firstEnd(model, entry) == entry.length() || endsWithLooseDot(model, entry);
      if (!isWord && !entry.isEmpty()) {
        throw new IllegalArgumentException(
            setting + " has " + quote(entry) + ", which is not one word, and so can match none");
      }
    }
  }

  private static String target(Prelude prelude, Map.Entry<String, String> override) {
    if (!Words.hasAny(prelude.model(), override.getValue())) {
      throw new IllegalArgumentException(
          "overrides has a stem that is no word: "
              + quote(override.getKey())
              + " => "
              + quote(override.getValue()));
    }
    return prelude.unfolded().normalize(override.getValue());
  }

  private static List<String> keys(Prelude prelude, List<String> words) {
    return words.stream().map(word -> key(prelude, word)).toList();
  }

  private static String key(Prelude prelude, String word) {
    boolean dropsDot = prelude.model().hasParts && endsWithLooseDot(prelude.model(), word);
    return prelude.bare(dropsDot ? word.substring(0, word.length() - 1) : word);
  }

  /** The last dot of A.Ş. is no part of the word that a text gives. */
  private static boolean endsWithLooseDot(Model model, String word) {
    return word.endsWith(".") && Words.firstEnd(model, word) == word.length() - 1;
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
