package yalin.lucene;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.analysis.BaseTokenStreamTestCase;
import org.apache.lucene.util.QueryBuilder;
import yalin.lucene.YalinOptions.Builder;
import yalin.lucene.YalinOptions.Depth;

public class YalinAnalyzerTest extends BaseTokenStreamTestCase {
  private static void check(Builder options, String text, String... terms) throws IOException {
    try (Analyzer analyzer = new YalinAnalyzer(options.build())) {
      assertAnalyzesTo(analyzer, text, terms);
    }
  }

  private static Builder options() {
    return YalinOptions.builder();
  }

  public void testTermsOffsetsAndPositions() throws IOException {
    try (Analyzer analyzer = new YalinAnalyzer()) {
      assertAnalyzesTo(
          analyzer,
          "İSTANBUL'daki ağaçlar ve kitapları ve",
          new String[] {"istanbul", "agac", "kitap"},
          new int[] {0, 14, 25},
          new int[] {13, 21, 34},
          new int[] {1, 1, 2});
    }
  }

  public void testDepth() throws IOException {
    check(options().depth(Depth.SURFACE), "Kitapçılar Ankara'da", "kitapcilar", "ankara");
    check(options().depth(Depth.STEM), "kitapçılar", "kitapci");
    check(options().depth(Depth.ROOT), "kitapçılar", "kitap");
  }

  public void testWithoutFoldingDottedAndDotlessLettersStayApart() throws IOException {
    check(options().fold(false), "IRMAKLAR İNSANLAR I\u0307NSANLAR", "ırmak", "insan", "insan");
  }

  public void testStopwords() throws IOException {
    check(options().stopwords(false), "ev ve okul", "ev", "ve", "okul");
    check(options().stopwords(List.of(" EV ")), "ev ve evler", "ve", "ev");
  }

  public void testUserWords() throws IOException {
    check(options().protectedWords(List.of("Kitaplar")), "KİTAPLAR'da kitabı", "kitaplar", "kitap");
    check(options().overrides(Map.of("Fareler", "SIÇAN")), "fareler", "sican");
    check(options().roots(List.of("zorpalar")), "zorpalar zorpalardan", "zorpalar", "zorpalar");
  }

  public void testPrefixCountsCodePoints() throws IOException {
    check(options().depth(Depth.SURFACE).prefix(3), "kitaplar 𐐀𐐀𐐀𐐀", "kit", "𐐨𐐨𐐨");
  }

  public void testNormalizeNeverStemsSplitsOrDrops() {
    try (Analyzer analyzer = new YalinAnalyzer(options().prefix(2).build())) {
      assertEquals("kitaplari* ve?", analyzer.normalize("text", "KİTAPLARI* ve?").utf8ToString());
      assertEquals("ve", analyzer.normalize("text", "VE").utf8ToString());
    }
  }

  public void testTermIsCutBetweenCodePointsToFitTheIndex() throws IOException {
    int most = IndexWriter.MAX_TERM_LENGTH;
    check(options(), "a".repeat(most), "a".repeat(most));
    check(options(), "a".repeat(most + 1), "a".repeat(most));
    check(options().fold(false), "a" + "ğ".repeat(most), "a" + "ğ".repeat((most - 1) / 2));
    check(options(), "𐐨".repeat(most), "𐐨".repeat(most / 4));
  }

  public void testIndexesAndFindsADocumentWithMegabyteWords() throws IOException {
    String text =
        String.join(
            " ",
            "lerdeki".repeat(150_000),
            "a'".repeat(500_000),
            "a" + "\u0301".repeat(1_000_000),
            "okulun kitapları");
    try (Analyzer analyzer = new YalinAnalyzer();
        Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(analyzer))) {
      Document document = new Document();
      document.add(new TextField("text", text, Field.Store.NO));
      writer.addDocument(document);
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        QueryBuilder queries = new QueryBuilder(analyzer);
        assertEquals(1, searcher.count(queries.createPhraseQuery("text", "OKULLARIN kitabi")));
        assertEquals(0, searcher.count(queries.createPhraseQuery("text", "kitabi okulun")));
      }
    }
  }

  public void testRandomText() throws IOException {
    for (Depth depth : Depth.values()) {
      for (boolean fold : new boolean[] {true, false}) {
        Builder options =
            options()
                .depth(depth)
                .fold(fold)
                .lexicon(random().nextBoolean())
                .prefix(random().nextBoolean() ? 0 : 5)
                .roots(random().nextBoolean() ? List.of() : List.of("ab", "zorpa"));
        try (Analyzer analyzer = new YalinAnalyzer(options.build())) {
          checkRandomData(random(), analyzer, 300);
          checkRandomData(random(), analyzer, 3, 8192);
        }
      }
    }
  }

  public void testAllocatesNothingPerToken() throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    String text =
        "Kitaplarımızdan ve I\u0307stanbul'daki 3,5 zorpalar fareler 𐐀 日本 haftasonu 5kg "
            .repeat(5_000);
    Builder withLists = options().roots(List.of("zorpa")).overrides(Map.of("fareler", "sıçan"));
    Builder inPairs = options().edition(2).pairs(true);
    for (Builder options : List.of(options(), withLists.prefix(5), inPairs)) {
      try (Analyzer analyzer = new YalinAnalyzer(options.build())) {
        countTokens(analyzer, text);
        long before = threads.getCurrentThreadAllocatedBytes();
        int tokens = countTokens(analyzer, text);
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;
        assertEquals(options == inPairs ? 59_999 : 50_000, tokens);
        // One object for each repeat of the sentence would already be over a byte a token.
        assertTrue(bytes + " bytes for " + tokens + " tokens", bytes < tokens / 4);
      }
    }
  }

  private static int countTokens(Analyzer analyzer, String text) throws IOException {
    int count = 0;
    try (TokenStream stream = analyzer.tokenStream("text", text)) {
      stream.reset();
      while (stream.incrementToken()) {
        count++;
      }
      stream.end();
    }
    return count;
  }
}
