package yalin.lucene;

import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.util.ArrayUtil;
import yalin.lucene.SecondTerms.Source;

/** The parts of one word: their terms, and their offsets inside the word. Reusable. */
final class Parts {
  private static final int START = 0;
  private static final int END = 1;
  private static final int TERM_START = 2;
  private static final int TERM_END = 3;

  /** A second term starts where the first ends. */
  private static final int SECOND_END = 4;

  private static final int SECOND_SOURCE = 5;
  private static final int IS_STOPWORD = 6;
  private static final int WIDTH = 7;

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
    int from = fields[WIDTH * part + TERM_END];
    term.set(terms.chars, from, fields[WIDTH * part + SECOND_END] - from);
  }
}
