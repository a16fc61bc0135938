package yalin.lucene;

import java.io.IOException;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/**
 * Cases and folds, and never stems or drops: for the text of prefix, wildcard and fuzzy queries.
 */
public final class YalinNormalizeFilter extends TokenFilter {
  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final Word word = new Word();
  private final YalinOptions options;
  private Prelude prelude;

  /** A filter that follows the language, edition and {@code fold} of the options. */
  public YalinNormalizeFilter(TokenStream input, YalinOptions options) {
    super(input);
    this.options = options;
  }

  @Override
  public boolean incrementToken() throws IOException {
    if (!input.incrementToken()) {
      return false;
    }
    if (prelude == null) {
      prelude = options.prelude();
    }
    prelude.normalize(term.buffer(), 0, term.length(), word);
    term.copyBuffer(word.chars, 0, word.length);
    return true;
  }
}
