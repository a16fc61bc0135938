package yalin.lucene;

import java.io.IOException;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;

/** Joins each term to those at the position before it, with stop words skipped. */
final class PairFilter extends TokenFilter {
  private static final char JOINER = '_';

  /** Each term of a stack meets each of the next, so without a limit time would be quadratic. */
  private static final int MOST_STACKED = 16;

  /** The terms at one position. */
  private static final class Stack {
    final Word[] terms = new Word[MOST_STACKED];
    int size;
    int position;
    int start;

    void add(CharTermAttribute term) {
      if (terms[size] == null) {
        terms[size] = new Word();
      }
      terms[size++].set(term.buffer(), term.length());
    }
  }

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);
  private final PartFilter parts;
  private final Word pair = new Word();

  private Stack firsts = new Stack();
  private Stack seconds = new Stack();

  /** The next of {@link #firsts} to join to the newest of {@link #seconds}. */
  private int next;

  private int secondEnd;
  private int inputPosition = -1;
  private int lastPosition = -1;

  PairFilter(PartFilter parts) {
    super(parts);
    this.parts = parts;
  }

  @Override
  public boolean incrementToken() throws IOException {
    while (next == firsts.size) {
      if (!input.incrementToken()) {
        return false;
      }
      inputPosition += increment.getPositionIncrement();
      if (!parts.isStopword()) {
        keepTerm();
      }
    }
    Word first = firsts.terms[next++];
    pair.set(first).append(JOINER);
    pair.append(seconds.terms[seconds.size - 1]);
    clearAttributes();
    term.copyBuffer(pair.chars, 0, pair.length);
    offsets.setOffset(firsts.start, Math.max(firsts.start, secondEnd));
    increment.setPositionIncrement(firsts.position - lastPosition);
    lastPosition = firsts.position;
    return true;
  }

  /** Counts the last term's position too, so that a field's next value starts as without pairs. */
  @Override
  public void end() throws IOException {
    super.end();
    increment.setPositionIncrement(increment.getPositionIncrement() + inputPosition - lastPosition);
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    firsts.size = 0;
    seconds.size = 0;
    next = 0;
    inputPosition = -1;
    lastPosition = -1;
  }

  private void keepTerm() {
    if (seconds.size == 0 || inputPosition > seconds.position) {
      Stack spare = firsts;
      firsts = seconds;
      seconds = spare;
      seconds.size = 0;
      seconds.position = inputPosition;
      seconds.start = offsets.startOffset();
    }
    if (seconds.size < MOST_STACKED) {
      seconds.add(term);
      secondEnd = offsets.endOffset();
      next = 0;
    }
  }
}
