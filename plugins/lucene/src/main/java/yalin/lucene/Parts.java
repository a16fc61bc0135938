package yalin.lucene;

import java.util.Arrays;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.util.ArrayUtil;
import yalin.lucene.SecondTerms.Source;

/** The parts of one word: their terms, and their offsets inside the word. Reusable. */
final class Parts {
  private static final int START = 0;
  private static final int END = 1;
  private static final int TERM_START = 2;
  private static final int TERM_END = 3;
  private static final int SECOND_START = 4;
  private static final int SECOND_END = 5;
  private static final int SECOND_SOURCE = 6;
  private static final int IS_STOPWORD = 7;
  private static final int WIDTH = 8;

  /** A packed part's start and end, the ends of its two terms, and its flags. */
  private static final int PACKED_WIDTH = 5;

  private static final Source[] SOURCES = Source.values();

  private final Word terms = new Word();
  private int[] fields = new int[WIDTH];
  private int count;
  private int wordLength;

  /** Starts on a word of this length. */
  void clear(int wordLength) {
    this.wordLength = wordLength;
    terms.length = 0;
    count = 0;
  }

  void add(Word term, int start, int end, boolean isStopword) {
    int at = WIDTH * count++;
    fields = ArrayUtil.grow(fields, at + WIDTH);
    fields[at + TERM_START] = terms.length;
    terms.append(term);
    fields[at + START] = start;
    fields[at + END] = end;
    fields[at + TERM_END] = terms.length;
    fields[at + SECOND_START] = terms.length;
    fields[at + SECOND_END] = terms.length;
    fields[at + SECOND_SOURCE] = Source.NONE.ordinal();
    fields[at + IS_STOPWORD] = isStopword ? 1 : 0;
  }

  /** Gives the last part a second term. */
  void addSecond(Word term, Source source) {
    int at = WIDTH * (count - 1);
    terms.append(term);
    fields[at + SECOND_END] = terms.length;
    fields[at + SECOND_SOURCE] = source.ordinal();
  }

  /** Moves the parts from {@code first} on, those of an override's target, to its word's place. */
  void moveTo(int first, int start, int end, boolean isStopword) {
    for (int at = WIDTH * first; at < WIDTH * count; at += WIDTH) {
      fields[at + START] = start;
      fields[at + END] = end;
      fields[at + IS_STOPWORD] |= isStopword ? 1 : 0;
    }
  }

  /** Leaves each part the one term that a query asks for. */
  void keepAskedTerms() {
    for (int at = 0; at < WIDTH * count; at += WIDTH) {
      if (fields[at + SECOND_SOURCE] == Source.LETTERS.ordinal()) {
        fields[at + TERM_START] = fields[at + SECOND_START];
        fields[at + TERM_END] = fields[at + SECOND_END];
      }
      fields[at + SECOND_SOURCE] = Source.NONE.ordinal();
    }
  }

  /**
   * Cuts each term to so many code points, and drops a second that is then the same as its first.
   */
  void cutTerms(int codePoints) {
    for (int at = 0; at < WIDTH * count; at += WIDTH) {
      int first = fields[at + TERM_START];
      int second = fields[at + SECOND_START];
      int firstEnd = terms.advance(first, fields[at + TERM_END], codePoints);
      int secondEnd = terms.advance(second, fields[at + SECOND_END], codePoints);
      fields[at + TERM_END] = firstEnd;
      fields[at + SECOND_END] = secondEnd;
      if (Arrays.equals(terms.chars, first, firstEnd, terms.chars, second, secondEnd)) {
        fields[at + SECOND_SOURCE] = Source.NONE.ordinal();
      }
    }
  }

  int packedSize() {
    return 1 + PACKED_WIDTH * count + terms.length;
  }

  /** Writes the count, each part's fields, and all the terms. They must be as they were added. */
  void pack(char[] packed, int to) {
    packed[to++] = (char) count;
    for (int at = 0; at < WIDTH * count; at += WIDTH) {
      packed[to++] = (char) fields[at + START];
      packed[to++] = (char) fields[at + END];
      packed[to++] = (char) fields[at + TERM_END];
      packed[to++] = (char) fields[at + SECOND_END];
      packed[to++] = (char) (fields[at + SECOND_SOURCE] << 1 | fields[at + IS_STOPWORD]);
    }
    System.arraycopy(terms.chars, 0, packed, to, terms.length);
  }

  /** Replaces these parts with what {@link #pack} wrote. */
  void unpack(char[] packed, int from, int wordLength) {
    this.wordLength = wordLength;
    count = packed[from++];
    fields = ArrayUtil.grow(fields, WIDTH * count);
    int termsLength = 0;
    for (int at = 0; at < WIDTH * count; at += WIDTH) {
      fields[at + START] = packed[from++];
      fields[at + END] = packed[from++];
      fields[at + TERM_START] = termsLength;
      fields[at + TERM_END] = packed[from++];
      fields[at + SECOND_START] = fields[at + TERM_END];
      fields[at + SECOND_END] = packed[from++];
      int flags = packed[from++];
      fields[at + SECOND_SOURCE] = flags >> 1;
      fields[at + IS_STOPWORD] = flags & 1;
      termsLength = fields[at + SECOND_END];
    }
    terms.set(packed, from, termsLength);
  }

  int count() {
    return count;
  }

  int wordLength() {
    return wordLength;
  }

  int start(int part) {
    return fields[WIDTH * part + START];
  }

  int end(int part) {
    return fields[WIDTH * part + END];
  }

  boolean isStopword(int part) {
    return fields[WIDTH * part + IS_STOPWORD] != 0;
  }

  Source secondSource(int part) {
    return SOURCES[fields[WIDTH * part + SECOND_SOURCE]];
  }

  void copyTerm(int part, CharTermAttribute term) {
    int from = fields[WIDTH * part + TERM_START];
    term.copyBuffer(terms.chars, from, fields[WIDTH * part + TERM_END] - from);
  }

  void copySecondTerm(int part, Word term) {
    int from = fields[WIDTH * part + SECOND_START];
    term.set(terms.chars, from, fields[WIDTH * part + SECOND_END] - from);
  }
}
