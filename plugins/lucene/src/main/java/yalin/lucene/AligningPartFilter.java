package yalin.lucene;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionLengthAttribute;

/**
 * Gives the parts of tokens that may be stacked, as synonyms are, or span positions.
 *
 * <p>The tokens at one position become as many positions as the longest has parts. Their first
 * parts are stacked, then their second, and each token's last part stretches to where the token
 * ended. So every path through the input is still a path, and an index can hold the result. It
 * reads ahead only as far as the tokens at one position reach.
 */
final class AligningPartFilter extends PartFilter {
  private record Token(State state, Parts parts, int endPosition) {}

  /** The tokens at one position of the input. */
  private static final class Stack {
    final int position;

    /** Where its first parts go. */
    final int newPosition;

    final List<Token> tokens = new ArrayList<>(1);
    int width;
    int reach;

    Stack(int position, int newPosition) {
      this.position = position;
      this.newPosition = newPosition;
    }

    /** Where a later position of the input goes, if no other stack comes between. */
    int moved(int later) {
      return newPosition + width + later - position - 1;
    }
  }

  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);
  private final PositionLengthAttribute positionLength =
      addAttribute(PositionLengthAttribute.class);

  private final TreeMap<Integer, Stack> waiting = new TreeMap<>();
  private Stack newest;
  private boolean exhausted;

  // The next token to give is this part of this token of this stack.
  private Stack current;
  private int nextPart;
  private int nextToken;

  private int lastPosition = -1;
  private int lastStart;

  AligningPartFilter(TokenStream input, YalinOptions options, boolean builtInStopwords) {
    super(input, options, builtInStopwords);
  }

  @Override
  public boolean incrementToken() throws IOException {
    while (current == null || nextToken == current.tokens.size()) {
      if (current != null && nextPart + 1 < current.width) {
        nextPart++;
        current.tokens.removeIf(token -> token.parts.count() == nextPart);
      } else if (!takeNextStack()) {
        return false;
      }
      nextToken = 0;
    }
    give(current.tokens.get(nextToken++));
    return true;
  }

  @Override
  public void end() throws IOException {
    super.end();
    if (newest != null) {
      int skipped = newest.newPosition + newest.width - 1 - lastPosition;
      increment.setPositionIncrement(increment.getPositionIncrement() + skipped);
    }
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    waiting.clear();
    newest = null;
    current = null;
    exhausted = false;
    lastPosition = -1;
    lastStart = 0;
  }

  private boolean takeNextStack() throws IOException {
    if (current != null) {
      waiting.remove(current.position);
    }
    while (!exhausted && (waiting.isEmpty() || newest.position < oldest().reach)) {
      exhausted = !input.incrementToken();
      if (!exhausted) {
        keepToken();
      }
    }
    current = waiting.isEmpty() ? null : oldest();
    nextPart = 0;
    return current != null;
  }

  private Stack oldest() {
    return waiting.get(waiting.firstKey());
  }

  private void keepToken() {
    int position = (newest == null ? -1 : newest.position) + increment.getPositionIncrement();
    if (newest == null || position > newest.position) {
      newest = new Stack(position, newest == null ? position : newest.moved(position));
      waiting.put(position, newest);
    }
    Parts parts = new Parts();
    findParts(parts);
    int endPosition = position + positionLength.getPositionLength();
    newest.width = Math.max(newest.width, parts.count());
    newest.reach = Math.max(newest.reach, endPosition);
    if (parts.count() > 0) {
      // Or the whole word would be copied back for each of its parts.
      term.setEmpty();
      newest.tokens.add(new Token(captureState(), parts, endPosition));
    }
  }

  private void give(Token token) {
    restoreState(token.state);
    show(token.parts, nextPart, offsets.startOffset(), offsets.endOffset());
    // Tokens that overlap, once split, could start before a part that is already out.
    lastStart = Math.max(lastStart, offsets.startOffset());
    offsets.setOffset(lastStart, Math.max(lastStart, offsets.endOffset()));

    int position = current.newPosition + nextPart;
    increment.setPositionIncrement(position - lastPosition);
    lastPosition = position;
    boolean isLast = nextPart == token.parts.count() - 1;
    positionLength.setPositionLength(isLast ? moved(token.endPosition) - position : 1);
  }

  private int moved(int position) {
    return waiting.lowerEntry(position).getValue().moved(position);
  }
}
