package yalin.lucene;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Names one of the models in the jar. Each is loaded once, when first used. */
record Edition(Language language, int number) {
  /** What settings without an edition or a language mean. Indexes depend on it permanently. */
  static final Edition UNNAMED = new Edition(Language.TURKISH, 1);

  private static final Map<Edition, Model> LOADED = new ConcurrentHashMap<>();

  Edition {
    if (number < 1) {
      throw invalid(number);
    }
    if (number > language.newestEdition()) {
      throw new IllegalArgumentException(
          "this yalin has no edition "
              + number
              + (language == Language.TURKISH ? "" : " of " + language.title())
              + " (its newest is "
              + language.newestEdition()
              + "): upgrade yalin, or index again with edition "
              + language.newestEdition());
    }
  }

  static IllegalArgumentException invalid(Object number) {
    return Refusals.mustBe("edition", "a whole number from 1 up", number);
  }

  /** Whether a word can have several parts. This is known without loading the model. */
  boolean splitsWords() {
    return file().format() > 1;
  }

  Model model() {
    return LOADED.computeIfAbsent(this, key -> new Model(bytes(), file().name(), number));
  }

  byte[] bytes() {
    return Resources.read(file().name());
  }

  private Language.ModelFile file() {
    return language.models().get(number - 1);
  }
}
