package yalin.lucene;

import java.io.IOException;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.util.AttributeFactory;

/**
 * Splits text into words as Python's {@code yalin.Analyzer} does. A word keeps its case, its
 * apostrophes, its parts and its whole length, all of which {@link YalinStemFilter} deals with.
 */
public final class YalinTokenizer extends Tokenizer {
  private static final int WINDOW_SIZE = 1024;

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final Edition edition;
  private Words words;

  /** Holds a whole word and what may follow it, and grows for a word that needs more. */
  private char[] window = new char[WINDOW_SIZE];

  private int windowOffset;
  private int position;
  private int limit;
  private boolean exhausted;

  /** A tokenizer that follows the language and edition of the options. */
  public YalinTokenizer(YalinOptions options) {
    this(DEFAULT_TOKEN_ATTRIBUTE_FACTORY, options);
  }

  YalinTokenizer(AttributeFactory factory, YalinOptions options) {
    super(factory);
    edition = options.edition;
  }

  @Override
  public boolean incrementToken() throws IOException {
    clearAttributes();
    while (true) {
      if (position < limit) {
        int start = words.nextStart(position);
        int end = start < limit ? words.end(start) : limit;
        if (start < limit && (exhausted || limit - end >= FlaggedText.LONGEST_JOINT)) {
          term.copyBuffer(window, start, end - start);
          offsets.setOffset(correctOffset(windowOffset + start), correctOffset(windowOffset + end));
          position = end;
          return true;
        }
        // The window's last unit may be half of a letter.
        position = exhausted ? limit : Math.min(start, limit - 1);
      }
      if (exhausted) {
        return false;
      }
      refill();
    }
  }

  @Override
  public void end() throws IOException {
    super.end();
    int end = correctOffset(windowOffset + position);
    offsets.setOffset(end, end);
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    if (window.length > WINDOW_SIZE) {
      window = new char[WINDOW_SIZE];
    }
    windowOffset = 0;
    position = 0;
    limit = 0;
    exhausted = false;
  }

  /** Reads at least as much as is left, so a long word is scanned again only as it doubles. */
  private void refill() throws IOException {
    int left = limit - position;
    char[] old = window;
    if (left > window.length / 2) {
      window = new char[Math.multiplyExact(2, window.length)];
    }
    System.arraycopy(old, position, window, 0, left);
    windowOffset += position;
    position = 0;
    limit = left;
    while (limit < window.length && !exhausted) {
      int count = input.read(window, limit, window.length - limit);
      exhausted = count < 0;
      limit += Math.max(count, 0);
    }
    // Servers run an empty string through every analyzer of every index: that loads no model.
    if (limit > 0) {
      if (words == null) {
        words = new Words(edition.model());
      }
      words.text.view(window, limit);
    }
  }
}
