package yalin.lucene;

import static yalin.lucene.Samples.chain;
import static yalin.lucene.Samples.describe;
import static yalin.lucene.Samples.edition2;

import java.io.IOException;
import java.io.StringReader;
import java.text.ParseException;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.core.WhitespaceTokenizer;
import org.apache.lucene.analysis.miscellaneous.KeywordRepeatFilter;
import org.apache.lucene.analysis.ngram.NGramTokenFilter;
import org.apache.lucene.analysis.shingle.ShingleFilter;
import org.apache.lucene.analysis.synonym.SolrSynonymParser;
import org.apache.lucene.analysis.synonym.SynonymGraphFilter;
import org.apache.lucene.analysis.synonym.SynonymMap;
import org.apache.lucene.tests.analysis.BaseTokenStreamTestCase;
import org.apache.lucene.tests.analysis.CannedTokenStream;
import org.apache.lucene.tests.analysis.MockGraphTokenFilter;
import org.apache.lucene.tests.analysis.Token;

/** The stem filter behind other tokenizers and filters. */
public class AligningPartFilterTest extends BaseTokenStreamTestCase {
  private static final YalinOptions STEMS = edition2().stopwords(true).build();
  private static final YalinOptions PAIRS = edition2().stopwords(true).pairs(true).build();

  private static Analyzer behind(UnaryOperator<TokenStream> filters, YalinOptions options) {
    return chain(
        WhitespaceTokenizer::new, words -> new YalinStemFilter(filters.apply(words), options));
  }

  private static UnaryOperator<TokenStream> synonyms(String rules)
      throws IOException, ParseException {
    try (Analyzer words = new WhitespaceAnalyzer()) {
      SolrSynonymParser parser = new SolrSynonymParser(true, true, words);
      parser.parse(new StringReader(rules));
      SynonymMap map = parser.build();
      return input -> new SynonymGraphFilter(input, map, false);
    }
  }

  private static UnaryOperator<TokenStream> without(String... words) {
    return input -> new StopFilter(input, new CharArraySet(List.of(words), false));
  }

  public void testPunctuationIsLeftOutUnlessItIsTheWholeToken() throws IOException {
    assertEquals(
        "500 0>1 1-4, gr 1>2 4-6, 😀 2>3 8-10, ev 3>4 11-16, 4",
        describe(behind(words -> words, STEMS), "(500gr) 😀 evler,"));
  }

  public void testEarlierGapsStay() throws IOException {
    assertEquals(
        "5 1>2 2-3, kg 2>3 3-5, ev 4>5 12-14, 7",
        describe(behind(without("x"), STEMS), "x 5kg x nin ev x nin x"));
  }

  public void testAKeywordSpansThePartsOfItsCopy() throws IOException {
    assertEquals(
        "haftasonu 0>2 0-9, hafta 0>1 0-5, son 1>2 5-9, evler 2>3 10-15, ev 2>3 10-15, 3",
        describe(behind(KeywordRepeatFilter::new, STEMS), "Haftasonu evler"));
  }

  public void testEverySynonymIsStillAPath() throws Exception {
    try (Analyzer analyzer = behind(synonyms("tatil, haftasonu, izin"), STEMS)) {
      assertEquals(
          Set.of("tatil yol", "hafta son yol", "izin yol"), getGraphStrings(analyzer, "izin yolu"));
    }
    try (Analyzer analyzer = behind(synonyms("paket, kahve 500gr"), STEMS)) {
      assertEquals(
          Set.of("paket yol", "kahve 500 gr yol"), getGraphStrings(analyzer, "paket yolu"));
    }
  }

  public void testPairsJoinEachTermOfAStack() throws Exception {
    assertEquals(
        "eski_konut 0>1 0-7, eski_ev 0>1 0-7, konut_yol 1>2 5-12, ev_yol 1>2 5-12, 3",
        describe(behind(synonyms("ev, konut"), PAIRS), "eski ev yolu"));
  }

  public void testEachPartKeepsTheOtherAttributes() throws IOException {
    Token token = new Token("5kg", 0, 3);
    token.setType("weight");
    assertTokenStreamContents(
        new YalinStemFilter(new CannedTokenStream(token), STEMS),
        new String[] {"5", "kg"},
        new String[] {"weight", "weight"});
  }

  public void testGivesWhatTheAnalyzerGives() throws IOException {
    for (YalinOptions options : List.of(STEMS, PAIRS)) {
      try (Analyzer direct = new YalinAnalyzer(options);
          Analyzer aligned =
              chain(
                  () -> new YalinTokenizer(options),
                  words -> new YalinStemFilter(without().apply(words), options))) {
        for (int round = 0; round < 1000; round++) {
          String text = Samples.textWithParts(random());
          assertEquals(text, Samples.tokens(direct, text), Samples.tokens(aligned, text));
        }
      }
    }
  }

  public void testAMegabyteTokenOfManyParts() throws IOException {
    try (Analyzer analyzer =
        chain(KeywordTokenizer::new, whole -> new YalinStemFilter(whole, STEMS))) {
      List<String> tokens = Samples.tokens(analyzer, "evler 5kg ".repeat(100_000));
      assertEquals("kg 299999>300000 999997-999999", tokens.get(tokens.size() - 2));
    }
  }

  /**
   * Lucene checks that offsets are legal and never go backwards, and that reuse changes nothing.
   */
  public void testRandomTextBehindStacksAndOverlaps() throws Exception {
    List<UnaryOperator<TokenStream>> filters =
        List.of(
            words -> words,
            KeywordRepeatFilter::new,
            synonyms("kitap, haftasonu, 15.07.2020 nin\nokul ve, 5kg, bu"),
            words -> new ShingleFilter(words, 3),
            words -> new NGramTokenFilter(words, 3, 6, true),
            words -> new MockGraphTokenFilter(random(), words));
    for (UnaryOperator<TokenStream> filter : filters) {
      for (YalinOptions options : List.of(STEMS, PAIRS)) {
        try (Analyzer analyzer = behind(filter, options)) {
          checkRandomData(random(), analyzer, 20, 20, false, false);
          for (int round = 0; round < 100; round++) {
            String text = Samples.textWithParts(random());
            checkAnalysisConsistency(random(), analyzer, random().nextBoolean(), text, false);
          }
        }
      }
    }
  }
}
