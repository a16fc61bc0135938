package yalin.lucene;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.charfilter.HTMLStripCharFilter;
import org.apache.lucene.tests.analysis.BaseTokenStreamTestCase;
import org.apache.lucene.tests.analysis.MockReaderWrapper;

public class YalinTokenizerTest extends BaseTokenStreamTestCase {
  private static Tokenizer tokenizer(Reader text) {
    return tokenizer(1, text);
  }

  private static Tokenizer tokenizer(int edition, Reader text) {
    Tokenizer tokenizer = new YalinTokenizer(YalinOptions.builder().edition(edition).build());
    tokenizer.setReader(text);
    return tokenizer;
  }

  private static void check(String text, String... words) throws IOException {
    assertTokenStreamContents(tokenizer(new StringReader(text)), words);
  }

  public void testJoints() throws IOException {
    check("Ankara'da 'ev' A.Ş.’nin", "Ankara'da", "ev", "A", "Ş.’nin");
    check("3,14 1.000. a.b 1,a a''b", "3,14", "1.000", "a", "b", "1", "a", "a", "b");
  }

  public void testEdition2JoinsAtHyphensDotsAndLineBreaks() throws IOException {
    assertTokenStreamContents(
        tokenizer(2, new StringReader("e-posta T.C. “Kanun”un ki-\r\n tap a--b a-\n\nb a-\n1")),
        new String[] {"e-posta", "T.C", "Kanun”un", "ki-\r\n tap", "a", "b", "a", "b", "a", "1"});
  }

  public void testMarksAndInvisiblesOnlyContinueAWord() throws IOException {
    check("\u0301\u00adki\u00adtap s\u0327u", "ki\u00adtap", "s\u0327u");
  }

  public void testAnIdeographIsAWord() throws IOException {
    check("ev日本\u0301𠀀ev", "ev", "日", "本\u0301", "𠀀", "ev");
  }

  public void testLoneSurrogatesAndNulSplit() throws IOException {
    check("a\ud801b\udc00c\0d\ud801", "a", "b", "c", "d");
  }

  public void testWordsAcrossTheEdgeOfTheWindow() throws IOException {
    checkAcrossTheEdge(1, "𐐀.'𐐀1,2");
    checkAcrossTheEdge(2, "𐐀-" + " ".repeat(8) + "\n" + " ".repeat(8) + "𐐀.a");
  }

  private static void checkAcrossTheEdge(int edition, String word) throws IOException {
    for (int start = 950; start < 1040; start++) {
      String text = " ".repeat(start) + word + ".";
      for (Reader reader :
          new Reader[] {
            new StringReader(text), new MockReaderWrapper(random(), new StringReader(text))
          }) {
        assertTokenStreamContents(
            tokenizer(edition, reader),
            new String[] {word},
            new int[] {start},
            new int[] {start + word.length()},
            text.length());
      }
    }
  }

  public void testOffsetsPointThroughACharFilter() throws IOException {
    String html = "<p>k&ouml;y <b>evi</b> yolu </p>";
    assertTokenStreamContents(
        tokenizer(new HTMLStripCharFilter(new StringReader(html))),
        new String[] {"köy", "evi", "yolu"},
        new int[] {3, 15, 23},
        new int[] {11, 22, 27},
        html.length());
  }
}
