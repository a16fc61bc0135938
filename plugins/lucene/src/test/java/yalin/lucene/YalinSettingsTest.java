package yalin.lucene;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.tests.analysis.BaseTokenStreamTestCase;

public class YalinSettingsTest extends BaseTokenStreamTestCase {
  private static void assertRefused(String message, ThrowingRunnable parse) {
    String actual = expectThrows(IllegalArgumentException.class, parse).getMessage();
    assertTrue(actual, actual.contains(message));
  }

  private static void assertValueRefused(String name, String value, String message) {
    assertRefused(message, () -> YalinSettings.parse(Map.of(name, value), Map.of()));
  }

  private static void assertListRefused(String name, List<String> entries, String message) {
    assertRefused(message, () -> YalinSettings.parse(Map.of(), Map.of(name, entries)));
  }

  private static void check(String name, List<String> entries, String text, String... terms)
      throws IOException {
    YalinOptions options = YalinSettings.parse(Map.of(), Map.of(name, entries));
    try (Analyzer analyzer = new YalinAnalyzer(options)) {
      assertAnalyzesTo(analyzer, text, terms);
    }
  }

  public void testNamesAndDefaultsNeverChange() {
    assertEquals(
        List.of("depth", "fold", "lexicon", "prefix", "edition", "pairs", "language", "side"),
        YalinSettings.VALUES);
    assertEquals(List.of("stopwords", "protected", "overrides", "roots"), YalinSettings.LISTS);
    YalinOptions options = YalinSettings.parse(Map.of(), Map.of());
    assertEquals(
        List.of(YalinOptions.Depth.STEM, true, true, 0, false, new Edition(Language.TURKISH, 1)),
        List.of(
            options.depth,
            options.fold,
            options.lexicon,
            options.prefix,
            options.pairs,
            options.edition));
  }

  public void testBadValuesAreNamed() {
    assertValueRefused(
        "depth", "deep", "depth must be one of surface, whole, stem, root, not 'deep'");
    assertValueRefused("side", "search", "side must be one of both, index, query, not 'search'");
    assertValueRefused("fold", "ture", "fold must be true or false, not 'ture'");
    assertValueRefused("lexicon", "", "lexicon must be true or false, not ''");
    for (String prefix : List.of("-1", "256", "1.5", "99999999999")) {
      assertValueRefused("prefix", prefix, "from 0 to 255, not '" + prefix + "'");
    }
    assertValueRefused("edition", "0", "edition must be a whole number from 1 up, not '0'");
    assertValueRefused("edition", "new", "edition must be a whole number from 1 up, not 'new'");
    assertValueRefused("edition", "99", "has no edition 99");
    assertValueRefused("pairs", "yes", "pairs must be true or false, not 'yes'");
    assertValueRefused("language", "TR", "language must be one of tr, az, tk, not 'TR'");
    assertValueRefused("dept", "root", "no setting 'dept'");
    assertRefused("no setting 'fold'", () -> YalinSettings.parseTokenizer(Map.of("fold", "true")));
  }

  public void testEachLanguageCountsItsOwnEditions() {
    String message = "has no edition 2 of Turkmen (its newest is 1)";
    assertRefused(message, () -> YalinOptions.builder().edition(2).language("tk").build());
    assertRefused(message, () -> YalinOptions.builder().language("tk").edition(2));
    assertRefused(
        "has no edition 3 of Turkmen (its newest is 1)",
        () -> YalinSettings.parseTokenizer(Map.of("edition", "3", "language", "tk")));
    assertEquals(
        new Edition(Language.of("az"), 1),
        YalinSettings.parse(Map.of("language", "az"), Map.of()).edition);
  }

  public void testAReadyMadeAnalyzerKeepsItsEdition() {
    assertEquals(2, YalinSettings.parseForEdition(2, Map.of(), Map.of()).edition.number());
    assertFalse(
        YalinSettings.parseForEdition(2, Map.of("edition", "2", "fold", "false"), Map.of()).fold);
    assertRefused(
        "the edition of yalin_2 must be 2, not '1'",
        () -> YalinSettings.parseForEdition(2, Map.of("edition", "1"), Map.of()));
  }

  public void testAReadyMadeAnalyzerKeepsItsSide() {
    YalinOptions.Side query = YalinOptions.Side.QUERY;
    YalinOptions options = YalinSettings.parseForSide(3, query, Map.of(), Map.of());
    assertEquals(List.of(3, query), List.of(options.edition.number(), options.side));
    assertRefused(
        "the side of yalin_3_query must be query, not 'index'",
        () -> YalinSettings.parseForSide(3, query, Map.of("side", "index"), Map.of()));
  }

  public void testEdition3RefusesEntriesThatCanMatchNothing() {
    Map<String, String> edition3 = Map.of("edition", "3");
    for (String name : List.of("protected", "roots")) {
      assertRefused(
          name + " has 'iki söz', which is not one word",
          () -> YalinSettings.parse(edition3, Map.of(name, List.of("A.Ş.", "C++", "iki söz"))));
    }
    assertRefused(
        "overrides has 'iki söz', which is not one word",
        () -> YalinSettings.parse(edition3, Map.of("overrides", List.of("iki söz => ev"))));
    assertRefused(
        "a stem that is no word: 'ev' => '?'",
        () -> YalinSettings.parse(edition3, Map.of("overrides", List.of("ev => ?"))));
  }

  public void testAValueIsQuotedShortAndOnOneLine() {
    assertValueRefused("depth", "a\nb" + "c".repeat(999), "not 'a?b" + "c".repeat(57) + "'...");
  }

  public void testStopwordLists() throws IOException {
    check("stopwords", List.of("_yalin_"), "ev ve", "ev");
    check("stopwords", List.of("_none_"), "ev ve", "ev", "ve");
    check("stopwords", List.of(), "ev ve", "ev", "ve");
    check("stopwords", List.of("\u00a0Ev\t", ""), "ev ve", "ve");
    assertListRefused("stopwords", List.of("_turkish_"), "not '_turkish_'");
    assertListRefused("stopwords", List.of("_yalin_", "ev"), "_yalin_ alone");
    assertListRefused("stopwords", List.of("true"), "not 'true'");
  }

  public void testOverrides() throws IOException {
    check("overrides", List.of("Evler=>konut", " ", "evler => KONUT"), "evler", "konut");
    assertListRefused("overrides", List.of("evler"), "'word => stem', not 'evler'");
    assertListRefused("overrides", List.of("a => b => c"), "not 'a => b => c'");
    assertListRefused("overrides", List.of("evler => "), "empty word or stem: 'evler'");
    assertListRefused("overrides", List.of("köy => a", "KOY => b"), "both read 'koy': 'a' and 'b'");
  }

  public void testLimits() throws IOException {
    for (String name : YalinSettings.LISTS) {
      String rest = name.equals("overrides") ? " => b" : "";
      check(name, List.of("𐐀".repeat(255) + rest), "evler", "ev");
      check(name, Collections.nCopies(100_000, "a" + rest), "evler", "ev");
      assertListRefused(name, List.of("a".repeat(256) + rest), name + " has a word over the limit");
      assertListRefused(
          name, Collections.nCopies(100_001, "a" + rest), name + " is over the limit");
    }
  }
}
