package yalin.lucene;

import static yalin.lucene.Samples.edition2;
import static yalin.lucene.Samples.edition3;

import java.io.IOException;
import java.io.StringReader;
import java.text.ParseException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.synonym.SolrSynonymParser;
import org.apache.lucene.analysis.synonym.SynonymGraphFilter;
import org.apache.lucene.analysis.synonym.SynonymMap;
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
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.util.QueryBuilder;
import yalin.lucene.YalinOptions.Side;

/** Phrases and highlights in a real index, which also refuses offsets that go backwards. */
public class SearchTest extends LuceneTestCase {
  private static final String FIELD = "text";
  private static final List<String> DOCUMENTS =
      List.of(
          "Hafta sonu gezisi",
          "Haftasonları gezi",
          "Son hafta",
          "Kahve 500gr",
          "Ev ve okul",
          "Hakemin işi zordu",
          "Odada ısı düşük");

  /** The hits, with their matches marked. */
  private static List<String> search(Analyzer analyzer, Function<QueryBuilder, Query> queries)
      throws IOException {
    return search(analyzer, queries.apply(new QueryBuilder(analyzer)));
  }

  private static List<String> search(Analyzer analyzer, Query query) throws IOException {
    FieldType withOffsets = new FieldType(TextField.TYPE_STORED);
    withOffsets.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    try (Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(analyzer))) {
      for (String text : DOCUMENTS) {
        writer.addDocument(List.of(new Field(FIELD, text, withOffsets)));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        IndexSearcher searcher = new IndexSearcher(reader);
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

  private static List<String> searchSides(Analyzer queries, String phrase) throws IOException {
    try (queries;
        Analyzer documents = new YalinAnalyzer(edition3(Side.INDEX).build())) {
      return search(documents, new QueryBuilder(queries).createPhraseQuery(FIELD, phrase));
    }
  }

  private static List<String> searchSides(String phrase) throws IOException {
    return searchSides(new YalinAnalyzer(edition3(Side.QUERY).build()), phrase);
  }

  public void testASecondTermIsFoundAndMarked() throws IOException {
    assertEquals(List.of("Hakemin <b>işi</b> zordu"), searchSides("iş"));
    assertEquals(List.of("Hakemin <b>işi</b> zordu", "Odada <b>ısı</b> düşük"), searchSides("isi"));
    for (String phrase : List.of("hakem iş zor", "hakemin işi zor", "hakemin isi zor")) {
      assertEquals(List.of("<b>Hakemin işi zordu</b>"), searchSides(phrase));
    }
  }

  public void testASynonymFilterTakesTheQuerySide() throws IOException, ParseException {
    YalinOptions options = edition3(Side.QUERY).build();
    try (Analyzer rules = new YalinAnalyzer(options)) {
      SolrSynonymParser parser = new SolrSynonymParser(true, true, rules);
      parser.parse(new StringReader("vazifesi, işi"));
      SynonymMap synonyms = parser.build();
      Analyzer queries =
          Samples.chain(
              () -> new YalinTokenizer(options),
              words ->
                  new SynonymGraphFilter(new YalinStemFilter(words, options), synonyms, false));
      assertEquals(List.of("<b>Hakemin işi</b> zordu"), searchSides(queries, "hakem vazifesi"));
    }
  }

  public void testASecondTermAddsNothingToTheLength() throws IOException {
    try (Analyzer analyzer = new YalinAnalyzer(edition3(Side.INDEX).build());
        Directory directory = newDirectory();
        IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(analyzer))) {
      for (String text : List.of("hakem işi", "hakem iş", "hakem iş masa")) {
        writer.addDocument(List.of(new TextField(FIELD, text, Field.Store.NO)));
      }
      try (DirectoryReader reader = DirectoryReader.open(writer)) {
        ScoreDoc[] hits =
            new IndexSearcher(reader).search(new TermQuery(new Term(FIELD, "hakem")), 3).scoreDocs;
        assertEquals(hits[0].score, hits[1].score, 0);
        assertTrue(hits[1].score > hits[2].score);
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
