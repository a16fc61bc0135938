package yalin.lucene;

import static yalin.lucene.Samples.describe;
import static yalin.lucene.Samples.edition2;
import static yalin.lucene.Samples.edition3;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.tests.analysis.BaseTokenStreamTestCase;
import yalin.lucene.YalinOptions.Builder;
import yalin.lucene.YalinOptions.Depth;
import yalin.lucene.YalinOptions.Side;

/** Words with parts, and pairs, behind our own tokenizer. */
public class PartsTest extends BaseTokenStreamTestCase {
  private static void check(Builder options, String text, String expected) throws IOException {
    assertEquals(expected, describe(new YalinAnalyzer(options.build()), text));
  }

  public void testEachPartHasItsPositionAndOffsets() throws IOException {
    check(
        edition2(),
        "Haftasonları 500gr'lık",
        "hafta 0>1 0-5, son 1>2 5-12, 500 2>3 13-16, gr 3>4 16-22, 4");
    check(edition2().depth(Depth.SURFACE), "haftasonu", "hafta 0>1 0-5, sonu 1>2 5-9, 2");
    check(YalinOptions.builder(), "500gr", "500gr 0>1 0-5, 1");
  }

  public void testAStopWordLeavesAGapAndADetachedSuffixNone() throws IOException {
    check(edition2(), "ev-ve-okul nin yolu ve", "ev 0>1 0-2, okul 2>3 6-10, yol 3>4 15-19, 5");
  }

  public void testAProtectedWordIsNeverSplit() throws IOException {
    check(
        edition2().protectedWords(List.of("haftasonu", "F-16", "A.Ş.")),
        "Haftasonu F-16'lar A.Ş.",
        "haftasonu 0>1 0-9, f-16 1>2 10-18, a.s 2>3 19-22, 3");
  }

  public void testPairsSkipStopWords() throws IOException {
    Builder pairs = edition2().pairs(true);
    check(pairs, "ve haftasonu ve okullar", "hafta_son 1>2 3-12, son_okul 2>3 8-23, 5");
    check(pairs, "okullar", "1");
    check(YalinOptions.builder().pairs(true), "evler ve okullar", "ev_okul 0>1 0-16, 3");
  }

  public void testAPairIsCutToFitTheIndex() throws IOException {
    String word = "x".repeat(20_000);
    String pair = (word + "_" + word).substring(0, IndexWriter.MAX_TERM_LENGTH);
    check(edition2().pairs(true), word + " " + word, pair + " 0>1 0-40001, 2");
  }

  public void testNormalizeGivesOneTokenAndNoPair() {
    try (Analyzer analyzer = new YalinAnalyzer(edition2().pairs(true).build())) {
      assertEquals("haftasonu-1.5", analyzer.normalize("text", "HAFTASONU-1.5").utf8ToString());
    }
  }

  private static Analyzer behindHtml() throws IOException {
    return CustomAnalyzer.builder()
        .addCharFilter("htmlStrip")
        .withTokenizer("yalin", "edition", "2")
        .addTokenFilter("yalin_stem", "edition", "2")
        .build();
  }

  public void testPartsShareTheOffsetsOfAWordThatACharFilterChanged() throws IOException {
    assertEquals(
        "5 0>1 3-4, kg 1>2 4-6, 5 2>3 7-16, koy 3>4 7-16, 4",
        describe(behindHtml(), "<p>5kg 5k&ouml;y </p>"));
  }

  public void testRandomText() throws IOException {
    for (Depth depth : Depth.values()) {
      for (boolean pairs : new boolean[] {false, true}) {
        Builder options = edition2().depth(depth).pairs(pairs).fold(random().nextBoolean());
        checkRandomParts(new YalinAnalyzer(options.build()));
      }
    }
    checkRandomParts(behindHtml());
  }

  public void testASecondTermSharesThePositionAndOffsetsOfItsFirst() throws IOException {
    String text = "ve işi zor";
    check(edition3(Side.INDEX), text, "isi 1>2 3-6, is 1>2 3-6, zor 2>3 7-10, 3");
    check(edition3(Side.QUERY), text, "is 1>2 3-6, zor 2>3 7-10, 3");
    check(edition3(Side.BOTH), text, "isi 1>2 3-6, zor 2>3 7-10, 3");
    check(edition3(Side.INDEX).pairs(true), text, "isi_zor 1>2 3-10, is_zor 1>2 3-10, 3");
    check(edition2().side(Side.INDEX), text, "isi 1>2 3-6, zor 2>3 7-10, 3");
  }

  public void testAnOverrideGivesThePartsOfItsTarget() throws IOException {
    Builder options = edition3(Side.INDEX).overrides(Map.of("hs", "haftasonu işi"));
    check(options, "hs ev", "hafta 0>1 0-2, son 1>2 0-2, isi 2>3 0-2, is 2>3 0-2, ev 3>4 3-5, 4");
  }

  public void testRandomTextWithSecondTerms() throws IOException {
    for (boolean pairs : new boolean[] {false, true}) {
      YalinOptions options = edition3(Side.INDEX).pairs(pairs).build();
      checkRandomParts(new YalinAnalyzer(options));
      checkRandomParts(
          Samples.chain(StandardTokenizer::new, words -> new YalinStemFilter(words, options)));
    }
  }

  private static void checkRandomParts(Analyzer analyzer) throws IOException {
    try (analyzer) {
      checkRandomData(random(), analyzer, 100);
      checkRandomData(random(), analyzer, 2, 8192);
      for (int round = 0; round < 300; round++) {
        String text = Samples.textWithParts(random());
        checkAnalysisConsistency(random(), analyzer, random().nextBoolean(), text);
      }
    }
  }
}
