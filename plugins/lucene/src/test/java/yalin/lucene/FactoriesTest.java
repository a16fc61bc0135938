package yalin.lucene;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.tests.analysis.BaseTokenStreamTestCase;

/** {@link CustomAnalyzer} finds and sets up factories as Solr does. */
public class FactoriesTest extends BaseTokenStreamTestCase {
  private final Path folder = createTempDir();

  private Analyzer analyzer(String... filterSettings) throws IOException {
    return CustomAnalyzer.builder(folder)
        .withTokenizer("yalin", "edition", "1")
        .addTokenFilter("yalin_stem", filterSettings)
        .build();
  }

  public void testLookUpByName() throws IOException {
    try (Analyzer analyzer = analyzer("fold", "false", "stopwords", "_yalin_", "edition", "1")) {
      assertAnalyzesTo(analyzer, "Ağaçlar ve İzmir'in", new String[] {"ağaç", "izmir"});
      assertEquals("ağaçları", analyzer.normalize("text", "AĞAÇLARI").utf8ToString());
    }
  }

  public void testListsComeFromFiles() throws IOException {
    Files.writeString(folder.resolve("a.txt"), "\ufeffEvler\r\n\r\n# brands\r\n");
    Files.writeString(folder.resolve("b.txt"), " okullar ");
    Files.writeString(folder.resolve("stems.txt"), "fareler => sıçan\n");
    Files.writeString(folder.resolve("stop.txt"), "şey\n");
    try (Analyzer analyzer =
        analyzer("protected", "a.txt, b.txt", "overrides", "stems.txt", "stopwords", "stop.txt")) {
      assertAnalyzesTo(
          analyzer,
          "evler okullar fareler şey ve",
          new String[] {"evler", "okullar", "sican", "ve"});
    }
  }

  public void testOtherEncodingsAreRefusedByName() throws IOException {
    Charset[] charsets = {
      Charset.forName("windows-1254"), StandardCharsets.UTF_16, StandardCharsets.UTF_16LE
    };
    for (Charset charset : charsets) {
      Files.writeString(folder.resolve("roots.txt"), "ağız\n", charset);
      IOException error = expectThrows(IOException.class, () -> analyzer("roots", "roots.txt"));
      assertEquals("roots.txt is not UTF-8: save it in that encoding", error.getMessage());
    }
  }

  public void testBadSettingsFailAtOnce() {
    expectThrows(IllegalArgumentException.class, () -> analyzer("depth", "deep"));
    expectThrows(IllegalArgumentException.class, () -> analyzer("bogus", "1"));
    expectThrows(IllegalArgumentException.class, () -> analyzer("stopwords", "_turkish_"));
    expectThrows(IOException.class, () -> analyzer("roots", "missing.txt"));
    expectThrows(
        IllegalArgumentException.class,
        () -> CustomAnalyzer.builder().withTokenizer("yalin", "edition", "99"));
  }
}
