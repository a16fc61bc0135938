package yalin.lucene;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A language whose models ship in the jar, as the manifest editions.json lists it.
 *
 * @param models of its editions, which count from 1
 */
record Language(String code, String title, List<ModelFile> models) {
  record ModelFile(String name, int format) {}

  static final List<Language> ALL = readManifest();
  static final Language TURKISH = of("tr");

  static Language of(String code) {
    for (Language language : ALL) {
      if (language.code.equals(code)) {
        return language;
      }
    }
    String codes = ALL.stream().map(Language::code).collect(Collectors.joining(", "));
    throw Refusals.mustBe("language", "one of " + codes, code);
  }

  int newestEdition() {
    return models.size();
  }

  private static List<Language> readManifest() {
    String text = new String(Resources.read("editions.json"), StandardCharsets.UTF_8);
    Map<?, ?> languages = (Map<?, ?>) Json.readObject(text).get("languages");
    return languages.entrySet().stream()
        .map(each -> language((String) each.getKey(), (Map<?, ?>) each.getValue()))
        .toList();
  }

  private static Language language(String code, Map<?, ?> entry) {
    String name = (String) entry.get("name");
    String title = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    List<?> editions = (List<?>) entry.get("editions");
    return new Language(code, title, editions.stream().map(Language::modelFile).toList());
  }

  private static ModelFile modelFile(Object edition) {
    Map<?, ?> entry = (Map<?, ?>) edition;
    int format = Integer.parseInt((String) entry.get("format"));
    return new ModelFile((String) entry.get("model"), format);
  }
}
