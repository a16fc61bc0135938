package yalin.lucene;

import java.io.IOException;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;

/** Gives a part's second term after its first, at the same position and offsets. */
final class SecondTermFilter extends TokenFilter {
  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);
  private final PartFilter parts;

  /** The token of a first term whose second is still to come, or null. */
  private State first;

  SecondTermFilter(PartFilter parts) {
    super(parts);
    this.parts = parts;
  }

  @Override
  public boolean incrementToken() throws IOException {
    if (first != null) {
      restoreState(first);
      first = null;
      Word second = parts.secondTerm();
      term.copyBuffer(second.chars, 0, second.length);
      increment.setPositionIncrement(0);
      return true;
    }
    if (!input.incrementToken()) {
      return false;
    }
    if (parts.secondSource() != SecondTerms.Source.NONE) {
      first = captureState();
    }
    return true;
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    first = null;
  }
}
