package yalin.lucene;

import static yalin.lucene.CharacterFlags.ACCENT;
import static yalin.lucene.CharacterFlags.DIGIT;

/** Gives a number one term, however it is written: 1.5 and 1,5, or 10.000 and 10000. */
final class DigitGroups {
  private static final int THOUSANDS_DIGITS = 3;

  private final FlaggedText word;
  private final Prelude prelude;
  private final int[] starts;
  private final int[] stops;
  private final Word group = new Word();
  private int count;

  DigitGroups(FlaggedText word, Prelude prelude) {
    this.word = word;
    this.prelude = prelude;
    starts = new int[prelude.model().longestWord];
    stops = new int[starts.length];
  }

  /** Finds the groups of a number that is not over the longest length, and counts them. */
  int read(int start, int stop) {
    count = 0;
    for (int at = start; at < stop; at = word.find(stops[count++], stop, DIGIT)) {
      starts[count] = at;
      stops[count] = word.skip(at, DIGIT | ACCENT);
    }
    return count;
  }

  int start(int index) {
    return starts[index];
  }

  int stop(int index) {
    return stops[index];
  }

  /** Puts the term of all the groups in {@code term}, if they are one number. */
  boolean asOneNumber(Word term) {
    normalize(0, term);
    int whole = 1;
    if (term.length > 0 && term.chars[0] != '0' && !term.isLongerThan(THOUSANDS_DIGITS)) {
      while (whole < count && isThousands(whole)) {
        term.append(group);
        whole++;
      }
    }
    dropLeadingZero(term);
    if (whole == count) {
      return true;
    }
    boolean hasFraction = whole == count - 1 && (whole == 1 || !followsFirstJoiner(whole));
    if (hasFraction) {
      term.append(prelude.model().decimalMark);
      normalize(whole, group);
      term.append(group);
    }
    return hasFraction;
  }

  /** Puts the term of one group, as of a date, in {@code term}. */
  void asGroup(int index, Word term) {
    normalize(index, term);
    dropLeadingZero(term);
  }

  private boolean isThousands(int index) {
    normalize(index, group);
    return group.codePointCount() == THOUSANDS_DIGITS && followsFirstJoiner(index);
  }

  private boolean followsFirstJoiner(int index) {
    return word.codePointAt(stops[index - 1]) == word.codePointAt(stops[0]);
  }

  private void normalize(int index, Word result) {
    prelude.normalize(word.chars, starts[index], stops[index], result);
  }

  /** Only a day's or a month's: a longer number with one is a code. */
  private static void dropLeadingZero(Word digits) {
    if (digits.codePointCount() == 2 && digits.chars[0] == '0') {
      System.arraycopy(digits.chars, 1, digits.chars, 0, --digits.length);
    }
  }
}
