package yalin.solr;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.solr.client.solrj.SolrQuery;
import org.apache.solr.client.solrj.SolrServerException;
import org.apache.solr.client.solrj.embedded.EmbeddedSolrServer;
import org.apache.solr.client.solrj.response.QueryResponse;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrInputDocument;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Indexes and searches in a real core. The embedded server opens no port. */
public class SolrTest {
  private static final String CORE = "products";
  private static final String[] DOCUMENTS = {
    "Hafta sonu kitapları",
    "Haftasonları kahve 500gr",
    "Son hafta ve ağaçlar",
    "Evler marka F-16",
    "Ev fareler zorpalardan şey",
    "Kediler",
    "Hakemin işi",
    "Odada ısı"
  };

  @ClassRule public static final TemporaryFolder HOMES = new TemporaryFolder();

  private static EmbeddedSolrServer solr;

  private static Path newHome() throws IOException {
    Path template = Path.of("src/test/home");
    Path home = HOMES.newFolder().toPath().resolve("home");
    try (Stream<Path> files = Files.walk(template)) {
      for (Path file : files.toList()) {
        Files.copy(file, home.resolve(template.relativize(file)));
      }
    }
    Path jar = Path.of(System.getProperty("yalin.jar"));
    Files.copy(jar, Files.createDirectory(home.resolve("lib")).resolve(jar.getFileName()));
    return home;
  }

  @BeforeClass
  public static void index() throws IOException, SolrServerException {
    solr = new EmbeddedSolrServer(newHome(), CORE);
    for (int id = 0; id < DOCUMENTS.length; id++) {
      solr.add(new SolrInputDocument("id", String.valueOf(id), "text", DOCUMENTS[id]));
    }
    solr.commit();
  }

  @AfterClass
  public static void stop() throws IOException {
    solr.close();
  }

  private static QueryResponse search(String text) throws IOException, SolrServerException {
    SolrQuery query = new SolrQuery(text).setSort("id", SolrQuery.ORDER.asc);
    return solr.query(query.setHighlight(true).addHighlightField("text"));
  }

  private static void assertFinds(String query, String... ids) throws Exception {
    List<Object> found = search(query).getResults().stream().map(hit -> hit.get("id")).toList();
    assertEquals(query, List.of(ids), found);
  }

  @Test
  public void findsOtherFormsAndSpellings() throws Exception {
    assertFinds("text:KİTABI", "0");
    assertFinds("text:agaci", "2");
    assertFinds("text:\"haftasonu\"", "0", "1");
    assertFinds("text:\"kahve 500 gr\"", "1");
    assertFinds("text:ve");
  }

  @Test
  public void eachSideHasItsOwnTerms() throws Exception {
    assertFinds("sides:iş", "6");
    assertFinds("sides:\"hakem işi\"", "6");
    assertFinds("sides:isi", "6", "7");
  }

  @Test
  public void theTermsOfABareWordAreAPhraseOnlyIfTheQueryIsSplitOnWhitespace() throws Exception {
    assertFinds("{!lucene sow=true}text:haftasonu", "0", "1");
    assertFinds("text:haftasonu", "0", "1", "2");
  }

  @Test
  public void aPrefixIsCasedAndFolded() throws Exception {
    assertFinds("text:AĞA*", "2");
  }

  @Test
  public void highlightsOnePartOfAWord() throws Exception {
    assertEquals(
        List.of("Haftasonları kahve <em>500</em>gr"),
        search("text:500").getHighlighting().get("1").get("text"));
  }

  @Test
  public void readsWordListsFromFiles() throws Exception {
    assertFinds("text:evler", "3");
    assertFinds("lists:evler", "3", "4");
    assertFinds("text:16");
    assertFinds("lists:16", "3");
    assertFinds("text:kedi", "5");
    assertFinds("lists:kedi", "4", "5");
    assertFinds("text:şey", "4");
    assertFinds("lists:şey");
    assertFinds("text:zorpa", "4");
    assertFinds("lists:zorpa");
    assertFinds("lists:zorpalara", "4");
  }

  @Test
  public void pairsFindWordsInOrder() throws Exception {
    assertFinds("pairs:\"son haftalar\"", "2");
  }

  @Test
  public void noEditionMeansTheFirst() throws Exception {
    assertFinds("unnamed:500gr", "1");
    assertFinds("unnamed:500");
  }

  @Test
  public void aListInAnotherEncodingStopsTheCoreAndIsNamed() throws IOException {
    Path home = newHome();
    Path roots = home.resolve(CORE).resolve("conf/roots.txt");
    Files.writeString(roots, "ağız\n", Charset.forName("windows-1254"));
    try (EmbeddedSolrServer broken = new EmbeddedSolrServer(home, CORE)) {
      String message =
          assertThrows(SolrException.class, () -> broken.query(new SolrQuery("*:*"))).getMessage();
      assertTrue(message, message.contains("roots.txt is not UTF-8"));
    }
  }
}
