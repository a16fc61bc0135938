package yalin.lucene;

import static yalin.lucene.Samples.edition2;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.QueryBuilder;

/** Phrases and highlights in a real index, which also refuses offsets that go backwards. */
public class SearchTest extends LuceneTestCase {
  private static final String FIELD = "text";
  private static final List<String> DOCUMENTS =
      List.of("Hafta sonu gezisi", "Haftasonları gezi", "Son hafta", "Kahve 500gr", "Ev ve okul");

  /** The hits, with their matches marked. */
  private static List<String> search(Analyzer analyzer, Function<QueryBuilder, Query> queries)
      throws IOException {
    FieldType withOffsets = new FieldType(TextField.TYPE_STORED);
    withOffsets.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(analyzer))) {
      for (String text : DOCUMENTS) {
        writer.addDocument(List.of(new Field(FIELD, text, withOffsets)));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
        Query query = queries.apply(new QueryBuilder(analyzer));
        return Arrays.asList(
            UnifiedHighlighter.builder(searcher, analyzer)
                .build()
                .highlight(FIELD, query, searcher.search(query, 9, Sort.INDEXORDER)));
      }
    }
  }

  private static void checkPhrase(Analyzer analyzer, String phrase, String... hits)
      throws IOException {
    assertEquals(List.of(hits), search(analyzer, each -> each.createPhraseQuery(FIELD, phrase)));
  }

  public void testEitherSpellingFindsBoth() throws IOException {
    YalinOptions options = edition2().stopwords(true).build();
    try (Analyzer own = new YalinAnalyzer(options);
        Analyzer standard =
            Samples.chain(StandardTokenizer::new, words -> new YalinStemFilter(words, options))) {
      for (Analyzer analyzer : List.of(own, standard)) {
        for (String phrase : List.of("haftasonu", "HAFTA SONLARI")) {
          checkPhrase(analyzer, phrase, "<b>Hafta sonu</b> gezisi", "<b>Haftasonları</b> gezi");
        }
        checkPhrase(analyzer, "kahve 500 gr", "<b>Kahve 500gr</b>");
        checkPhrase(analyzer, "500", "Kahve <b>500</b>gr");
        checkPhrase(analyzer, "evler ve okullar", "<b>Ev ve okul</b>");
        checkPhrase(analyzer, "ev okul");
      }
    }
  }

  public void testAPairFindsWordsInOrder() throws IOException {
    try (Analyzer analyzer = new YalinAnalyzer(edition2().pairs(true).build())) {
      checkPhrase(analyzer, "son haftalar", "<b>Son hafta</b>");
      checkPhrase(analyzer, "ev okul", "<b>Ev ve okul</b>");
    }
  }

  public void testAPrefixFindsTheStartOfAPart() throws IOException {
    YalinOptions surface = edition2().depth(YalinOptions.Depth.SURFACE).build();
    try (Analyzer analyzer = new YalinAnalyzer(surface)) {
      Query prefix = new PrefixQuery(new Term(FIELD, analyzer.normalize(FIELD, "SONLAR")));
      assertEquals(List.of("Hafta<b>sonları</b> gezi"), search(analyzer, each -> prefix));
    }
  }
}
