package yalin.lucene;

import java.util.Arrays;
import java.util.stream.Collectors;

/** The languages whose models ship in the jar. Each counts its editions from 1. */
enum Language {
  TURKISH("tr", "Turkish", 2),
  AZERBAIJANI("az", "Azerbaijani", 1),
  TURKMEN("tk", "Turkmen", 1);

  final String code;
  final String title;
  final int newestEdition;

  Language(String code, String title, int newestEdition) {
    this.code = code;
    this.title = title;
    this.newestEdition = newestEdition;
  }

  static Language of(String code) {
    for (Language language : values()) {
      if (language.code.equals(code)) {
        return language;
      }
    }
    String codes = Arrays.stream(values()).map(each -> each.code).collect(Collectors.joining(", "));
    throw Refusals.mustBe("language", "one of " + codes, code);
  }
}
