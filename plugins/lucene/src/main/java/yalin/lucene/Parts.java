package yalin.lucene;

import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.util.ArrayUtil;

/** The parts of one word: their terms, and their offsets inside the word. Reusable. */
final class Parts {
  private static final int START = 0;
  private static final int END = 1;
  private static final int TERM_END = 2;
  private static final int IS_STOPWORD = 3;
  private static final int WIDTH = 4;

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
    terms.append(term);
    fields[at + START] = start;
    fields[at + END] = end;
    fields[at + TERM_END] = terms.length;
    fields[at + IS_STOPWORD] = isStopword ? 1 : 0;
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

  void copyTerm(int part, CharTermAttribute term) {
    int from = part == 0 ? 0 : fields[WIDTH * (part - 1) + TERM_END];
    term.copyBuffer(terms.chars, from, fields[WIDTH * part + TERM_END] - from);
  }
}
