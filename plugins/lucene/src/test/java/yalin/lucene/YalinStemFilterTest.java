package yalin.lucene;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.core.KeywordTokenizer;
import org.apache.lucene.analysis.miscellaneous.KeywordRepeatFilter;
import org.apache.lucene.analysis.miscellaneous.SetKeywordMarkerFilter;
import org.apache.lucene.analysis.miscellaneous.StemmerOverrideFilter;
import org.apache.lucene.tests.analysis.BaseTokenStreamTestCase;

public class YalinStemFilterTest extends BaseTokenStreamTestCase {
  private static void check(TokenStream stream, String... terms) throws IOException {
    assertTokenStreamContents(stream, terms);
  }

  private static TokenStream words(String text) throws IOException {
    return whitespaceMockTokenizer(new StringReader(text));
  }

  public void testKeepsStopwordsByDefault() throws IOException {
    check(new YalinStemFilter(words("EVLER ve İzmir'in")), "ev", "ve", "izmir");
  }

  public void testDroppedStopwordsLeaveGaps() throws IOException {
    YalinOptions options = YalinOptions.builder().stopwords(true).build();
    assertTokenStreamContents(
        new YalinStemFilter(words("ve evler ve ve okullar"), options),
        new String[] {"ev", "okul"},
        new int[] {2, 3});
  }

  public void testKeywordsAreOnlyCasedAndFolded() throws IOException {
    CharArraySet keywords = new CharArraySet(List.of("Ağaçlar", "İzmir'in"), false);
    TokenStream marked = new SetKeywordMarkerFilter(words("Ağaçlar İzmir'in ağaçlar"), keywords);
    YalinOptions options = YalinOptions.builder().prefix(3).build();
    check(new YalinStemFilter(marked, options), "agaclar", "izmir'in", "aga");
  }

  public void testAnEarlierOverrideMeetsOurStems() throws IOException {
    StemmerOverrideFilter.Builder rules = new StemmerOverrideFilter.Builder();
    rules.add("eşcar", "ağaç");
    TokenStream overridden = new StemmerOverrideFilter(words("eşcar ağaçlar"), rules.build());
    check(new YalinStemFilter(overridden), "agac", "agac");
  }

  public void testKeywordRepeatStacksTheWordOnItsStem() throws IOException {
    assertTokenStreamContents(
        new YalinStemFilter(new KeywordRepeatFilter(words("Evler"))),
        new String[] {"evler", "ev"},
        new int[] {1, 0});
  }

  public void testEmptyAndRandomTokens() throws IOException {
    try (Analyzer analyzer = Samples.chain(KeywordTokenizer::new, YalinStemFilter::new)) {
      checkOneTerm(analyzer, "", "");
      checkRandomData(random(), analyzer, 1000);
    }
  }
}
