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

  /** Words are found a group at a time, so that a filter can prepare for those to come. */
  final WordGroup group = new WordGroup();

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
    if (group.given == group.count && !findGroup()) {
      return false;
    }
    int start = group.starts[group.given];
    position = group.ends[group.given++];
    term.copyBuffer(window, start, position - start);
    offsets.setOffset(correctOffset(windowOffset + start), correctOffset(windowOffset + position));
    return true;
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
    group.clear(window);
  }

  private boolean findGroup() throws IOException {
    while (true) {
      group.clear(window);
      int start = position < limit ? addWholeWords() : limit;
      if (group.count > 0) {
        return true;
      }
      if (exhausted) {
        position = limit;
        return false;
      }
      // The window's last unit may be half of a letter.
      position = Math.max(position, Math.min(start, limit - 1));
      refill();
    }
  }

  /** Adds the words that more text cannot lengthen, and says where the next one starts. */
  private int addWholeWords() {
    int start = words.nextStart(position);
    while (start < limit && group.count < WordGroup.MOST_WORDS) {
      int end = words.end(start);
      if (!exhausted && limit - end < FlaggedText.LONGEST_JOINT) {
        break;
      }
      group.add(start, end);
      start = words.nextStart(end);
    }
    return start;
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
