package yalin.lucene;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import yalin.lucene.YalinOptions.Depth;
import yalin.lucene.YalinOptions.Side;

/** Reads {@link YalinOptions} from a server's settings, in which every value is text. */
public final class YalinSettings {
  /** The settings of the filter and the analyzer that take one value. */
  public static final List<String> VALUES =
      List.of("depth", "fold", "lexicon", "prefix", "edition", "pairs", "language", "side");

  /** The settings of the tokenizer. */
  public static final List<String> TOKENIZER_VALUES = List.of("edition", "language");

  /** The settings of the filter and the analyzer that take a list. */
  public static final List<String> LISTS = List.of("stopwords", "protected", "overrides", "roots");

  private static final List<Depth> DEPTHS =
      List.of(Depth.SURFACE, Depth.WHOLE, Depth.STEM, Depth.ROOT);
  private static final String BUILT_IN_STOPWORDS = "_yalin_";
  private static final String NO_STOPWORDS = "_none_";
  private static final String ARROW = "=>";

  private YalinSettings() {}

  /**
   * Parses the settings. A name that its map lacks keeps its default.
   *
   * @throws IllegalArgumentException with the name and the value of a bad setting
   */
  public static YalinOptions parse(Map<String, String> values, Map<String, List<String>> lists) {
    YalinOptions.Builder options = YalinOptions.builder();
    // An edition is checked against its language, so that comes first.
    if (values.containsKey("language")) {
      options.language(values.get("language"));
    }
    values.forEach((name, value) -> setValue(options, name, value));
    lists.forEach((name, entries) -> setList(options, name, entries));
    return options.build();
  }

  /** Parses the settings of a ready-made analyzer whose name fixes its edition. */
  public static YalinOptions parseForEdition(
      int edition, Map<String, String> values, Map<String, List<String>> lists) {
    return parse(fixing("yalin_" + edition, "edition", Integer.toString(edition), values), lists);
  }

  /** Parses the settings of a ready-made analyzer whose name fixes its edition and its side. */
  public static YalinOptions parseForSide(
      int edition, Side side, Map<String, String> values, Map<String, List<String>> lists) {
    String analyzer = "yalin_" + edition + (side == Side.QUERY ? "_query" : "");
    Map<String, String> withEdition =
        fixing(analyzer, "edition", Integer.toString(edition), values);
    return parse(fixing(analyzer, "side", nameOf(side), withEdition), lists);
  }

  private static Map<String, String> fixing(
      String analyzer, String name, String value, Map<String, String> values) {
    Map<String, String> fixed = new HashMap<>(values);
    String given = fixed.put(name, value);
    if (given != null && !given.equals(value)) {
      throw Refusals.mustBe("the " + name + " of " + analyzer, value, given);
    }
    return fixed;
  }

  /** Parses the tokenizer's settings, which are {@link #TOKENIZER_VALUES}. */
  public static YalinOptions parseTokenizer(Map<String, String> values) {
    for (String name : values.keySet()) {
      if (!TOKENIZER_VALUES.contains(name)) {
        throw new IllegalArgumentException(
            "the yalin tokenizer has no setting "
                + Refusals.quote(name)
                + ", only "
                + String.join(" and ", TOKENIZER_VALUES));
      }
    }
    return parse(values, Map.of());
  }

  /** Whether a value is written like the name of a built-in list, ours or the server's. */
  static boolean isListName(String value) {
    return value.matches("_[a-z]+_");
  }

  private static void setValue(YalinOptions.Builder options, String name, String value) {
    switch (name) {
      case "depth" -> options.depth(choice(name, value, DEPTHS));
      case "side" -> options.side(choice(name, value, List.of(Side.values())));
      case "fold" -> options.fold(flag(name, value));
      case "lexicon" -> options.lexicon(flag(name, value));
      case "prefix" -> options.prefix(number(value, Limits::invalidPrefix));
      case "edition" -> options.edition(number(value, Edition::invalid));
      case "pairs" -> options.pairs(flag(name, value));
      case "language" -> options.language(value);
      default -> throw unknown(name);
    }
  }

  private static void setList(YalinOptions.Builder options, String name, List<String> entries) {
    switch (name) {
      case "stopwords" -> setStopwords(options, entries);
      case "protected" -> options.protectedWords(entries);
      case "roots" -> options.roots(entries);
      case "overrides" ->
          options.overrides(
              entries.stream()
                  .filter(rule -> !rule.isBlank())
                  .map(YalinSettings::override)
                  .toList());
      default -> throw unknown(name);
    }
  }

  private static IllegalArgumentException unknown(String name) {
    return new IllegalArgumentException(
        "yalin has no setting "
            + Refusals.quote(name)
            + "; its settings are "
            + String.join(", ", VALUES)
            + " and the lists "
            + String.join(", ", LISTS));
  }

  private static <T extends Enum<T>> T choice(String name, String value, List<T> choices) {
    List<String> names = choices.stream().map(YalinSettings::nameOf).toList();
    if (!names.contains(value)) {
      throw Refusals.mustBe(name, "one of " + String.join(", ", names), value);
    }
    return choices.get(names.indexOf(value));
  }

  private static String nameOf(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  private static boolean flag(String name, String value) {
    return switch (value) {
      case "true" -> true;
      case "false" -> false;
      default -> throw Refusals.mustBe(name, "true or false", value);
    };
  }

  private static int number(String value, Function<String, IllegalArgumentException> refusal) {
    if (!value.matches("[0-9]{1,9}")) {
      throw refusal.apply(value);
    }
    return Integer.parseInt(value);
  }

  private static void setStopwords(YalinOptions.Builder options, List<String> words) {
    if (words.equals(List.of(BUILT_IN_STOPWORDS)) || words.equals(List.of(NO_STOPWORDS))) {
      options.stopwords(words.contains(BUILT_IN_STOPWORDS));
      return;
    }
    // Taken as words, `_turkish_` or Python's `true` would silently stop nothing.
    for (String word : words) {
      if (isListName(word) || (words.size() == 1 && word.matches("true|false"))) {
        throw Refusals.mustBe(
            "stopwords",
            BUILT_IN_STOPWORDS + " alone, " + NO_STOPWORDS + " or a list of words",
            word);
      }
    }
    options.stopwords(words);
  }

  private static Map.Entry<String, String> override(String rule) {
    String[] sides = rule.split(ARROW, -1);
    if (sides.length != 2) {
      throw Refusals.mustBe("each of overrides", "'word " + ARROW + " stem'", rule);
    }
    return Map.entry(sides[0], sides[1]);
  }
}
