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
    Tokenizer tokenizer = new YalinTokenizer(YalinOptions.builder().build());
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
    String word = "𐐀.'𐐀1,2";
    for (int start = 1000; start < 1040; start++) {
      String text = " ".repeat(start) + word + ".";
      for (Reader reader :
          new Reader[] {
            new StringReader(text), new MockReaderWrapper(random(), new StringReader(text))
          }) {
        assertTokenStreamContents(
            tokenizer(reader),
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
