package yalin.lucene;

import static yalin.lucene.CharacterFlags.APOSTROPHE;
import static yalin.lucene.CharacterFlags.CLOSER;
import static yalin.lucene.CharacterFlags.DIGIT;
import static yalin.lucene.CharacterFlags.INVISIBLE;
import static yalin.lucene.CharacterFlags.LETTER;
import static yalin.lucene.CharacterFlags.MARK;
import static yalin.lucene.CharacterFlags.NUMBER_JOINER;
import static yalin.lucene.CharacterFlags.SOLO;

import java.io.IOException;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.util.AttributeFactory;

/**
 * Splits text into words as Python's {@code yalin.Analyzer} does. A word keeps its case, its
 * apostrophes and its whole length, all of which {@link YalinStemFilter} deals with.
 */
public final class YalinTokenizer extends Tokenizer {
  private static final int STARTS_RUN = LETTER | DIGIT;
  private static final int CONTINUES_RUN = STARTS_RUN | MARK | INVISIBLE;

  /** The most that is looked at before it is taken: a closer, an apostrophe and a letter. */
  private static final int LOOKAHEAD = 3 * 2;

  private static final int WINDOW_SIZE = 1024;

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final int edition;
  private CharacterFlags flags;

  private final char[] window = new char[WINDOW_SIZE];
  private int windowOffset;
  private int position;
  private int limit;
  private boolean exhausted;

  /** Where the part of the word that is not yet in the term starts, or -1 between words. */
  private int wordStart = -1;

  /** A tokenizer that follows the edition of the options. */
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
    while (hasNext() && (flagsAt(position) & (STARTS_RUN | SOLO)) == 0) {
      position = after(position);
    }
    if (position == limit) {
      return false;
    }
    int start = windowOffset + position;
    wordStart = position;
    if ((flagsAt(position) & STARTS_RUN) != 0) {
      takeRuns();
    } else {
      position = after(position);
      takeWhile(MARK);
    }
    saveWord();
    wordStart = -1;
    offsets.setOffset(correctOffset(start), correctOffset(windowOffset + position));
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
    windowOffset = 0;
    position = 0;
    limit = 0;
    exhausted = false;
    wordStart = -1;
  }

  private void takeRuns() throws IOException {
    while (true) {
      int last = takeWhile(CONTINUES_RUN);
      int nextRun = afterJoint(last);
      if (nextRun == position) {
        return;
      }
      position = nextRun;
    }
  }

  /** Takes characters that have any of these flags, and gives the flags of the last. */
  private int takeWhile(int anyOf) throws IOException {
    int last = 0;
    while (hasNext()) {
      int codePoint = Character.codePointAt(window, position, limit);
      int next = flags.of(codePoint);
      if ((next & anyOf) == 0) {
        break;
      }
      last = next;
      position += Character.charCount(codePoint);
    }
    return last;
  }

  /** Where the word's next run starts, or the present position if the word ends here. */
  private int afterJoint(int last) {
    int first = flagsAt(position);
    if ((first & (CLOSER | APOSTROPHE | NUMBER_JOINER)) == 0) {
      return position;
    }
    int secondAt = after(position);
    int second = flagsAt(secondAt);
    if ((first & CLOSER) != 0
        && (second & APOSTROPHE) != 0
        && (flagsAt(after(secondAt)) & STARTS_RUN) != 0) {
      return after(secondAt);
    }
    boolean joinsRuns = (first & APOSTROPHE) != 0 && (second & STARTS_RUN) != 0;
    boolean joinsDigits = (first & NUMBER_JOINER) != 0 && (last & second & DIGIT) != 0;
    return joinsRuns || joinsDigits ? secondAt : position;
  }

  private int flagsAt(int index) {
    return index < limit ? flags.of(Character.codePointAt(window, index, limit)) : 0;
  }

  private int after(int index) {
    return index + Character.charCount(Character.codePointAt(window, index, limit));
  }

  /** Whether text is left. If so the window holds {@link #LOOKAHEAD} of it, or all. */
  private boolean hasNext() throws IOException {
    if (limit - position < LOOKAHEAD && !exhausted) {
      slideWindow();
    }
    return position < limit;
  }

  private void slideWindow() throws IOException {
    if (wordStart >= 0) {
      saveWord();
      wordStart = 0;
    }
    System.arraycopy(window, position, window, 0, limit - position);
    windowOffset += position;
    limit -= position;
    position = 0;
    while (limit < LOOKAHEAD && !exhausted) {
      int count = input.read(window, limit, window.length - limit);
      exhausted = count < 0;
      limit += Math.max(count, 0);
    }
    // Servers run an empty string through every analyzer of every index: that loads no model.
    if (flags == null && limit > 0) {
      flags = Editions.model(edition).flags;
    }
  }

  private void saveWord() {
    int saved = term.length();
    int count = position - wordStart;
    System.arraycopy(window, wordStart, term.resizeBuffer(saved + count), saved, count);
    term.setLength(saved + count);
  }
}
