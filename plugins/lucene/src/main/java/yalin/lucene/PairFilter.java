package yalin.lucene;

import java.io.IOException;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;

/**
 * Joins each term to those at the position before it, with stop words skipped. A pair's second term
 * is the pair that a query of the same words asks for.
 */
final class PairFilter extends TokenFilter {
  private static final char JOINER = '_';

  /** Each term of a stack meets each of the next, so without a limit time would be quadratic. */
  private static final int MOST_STACKED = 16;

  /** The terms at one position. */
  private static final class Stack {
    final Word[] terms = new Word[MOST_STACKED];
    final Word[] askedTerms = new Word[MOST_STACKED];
    int size;
    int position;
    int start;

    void add(PartFilter part) {
      if (terms[size] == null) {
        terms[size] = new Word();
        askedTerms[size] = new Word();
      }
      Word term = terms[size].set(part.term.buffer(), part.term.length());
      boolean asksSecond = part.secondSource() == SecondTerms.Source.LETTERS;
      askedTerms[size++].set(asksSecond ? part.secondTerm() : term);
    }
  }

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);
  private final PartFilter parts;
  private final Word pair = new Word();
  private final Word askedPair = new Word();
  private boolean owesAskedPair;

  private Stack lefts = new Stack();
  private Stack rights = new Stack();

  /** The next of {@link #lefts} to join to the newest of {@link #rights}. */
  private int next;

  private int rightEnd;
  private int inputPosition = -1;
  private int lastPosition = -1;

  PairFilter(PartFilter parts) {
    super(parts);
    this.parts = parts;
  }

  @Override
  public boolean incrementToken() throws IOException {
    if (owesAskedPair) {
      owesAskedPair = false;
      show(askedPair);
      return true;
    }
    while (next == lefts.size) {
      if (!input.incrementToken()) {
        return false;
      }
      inputPosition += increment.getPositionIncrement();
      if (!parts.isStopword()) {
        keepTerm();
      }
    }
    int last = rights.size - 1;
    join(lefts.terms[next], rights.terms[last], pair);
    join(lefts.askedTerms[next++], rights.askedTerms[last], askedPair);
    owesAskedPair = !askedPair.isSame(pair);
    show(pair);
    return true;
  }

  private static void join(Word left, Word right, Word result) {
    result.set(left).append(JOINER);
    result.append(right);
  }

  private void show(Word joined) {
    clearAttributes();
    term.copyBuffer(joined.chars, 0, joined.length);
    offsets.setOffset(lefts.start, Math.max(lefts.start, rightEnd));
    increment.setPositionIncrement(lefts.position - lastPosition);
    lastPosition = lefts.position;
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
    lefts.size = 0;
    rights.size = 0;
    next = 0;
    owesAskedPair = false;
    inputPosition = -1;
    lastPosition = -1;
  }

  private void keepTerm() {
    if (rights.size == 0 || inputPosition > rights.position) {
      Stack spare = lefts;
      lefts = rights;
      rights = spare;
      rights.size = 0;
      rights.position = inputPosition;
      rights.start = offsets.startOffset();
    }
    if (rights.size < MOST_STACKED) {
      rights.add(parts);
      rightEnd = offsets.endOffset();
      next = 0;
    }
  }
}
