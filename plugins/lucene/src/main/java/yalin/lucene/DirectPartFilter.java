package yalin.lucene;

import java.io.IOException;
import org.apache.lucene.analysis.TokenStream;

/**
 * Gives a word's parts at once, and allocates nothing. That is right where no word is split, or
 * where the input is {@link YalinTokenizer}, whose words are never stacked and carry nothing else.
 */
final class DirectPartFilter extends PartFilter {
  private final Parts parts = new Parts();

  /** Null behind another tokenizer. */
  private final WordGroup group;

  private int next;
  private int wordStart;
  private int wordEnd;

  DirectPartFilter(TokenStream input, YalinOptions options, boolean builtInStopwords) {
    super(input, options, builtInStopwords);
    group = input instanceof YalinTokenizer tokenizer ? tokenizer.group : null;
  }

  @Override
  public boolean incrementToken() throws IOException {
    if (next < parts.count()) {
      clearAttributes();
    }
    while (next == parts.count()) {
      if (!input.incrementToken()) {
        return false;
      }
      if (group == null) {
        findParts(parts);
      } else {
        finder().findInGroup(group, term.buffer(), parts);
      }
      next = 0;
      wordStart = offsets.startOffset();
      wordEnd = offsets.endOffset();
    }
    show(parts, next++, wordStart, wordEnd);
    return true;
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    next = parts.count();
  }
}
