package yalin.lucene;

import static yalin.lucene.CharacterFlags.APOSTROPHE;
import static yalin.lucene.CharacterFlags.BLANK;
import static yalin.lucene.CharacterFlags.CLOSER;
import static yalin.lucene.CharacterFlags.DIGIT;
import static yalin.lucene.CharacterFlags.HYPHEN;
import static yalin.lucene.CharacterFlags.LETTER;
import static yalin.lucene.CharacterFlags.LINE_END;
import static yalin.lucene.CharacterFlags.NUMBER_JOINER;
import static yalin.lucene.CharacterFlags.SIGN;
import static yalin.lucene.CharacterFlags.WEAK_SIGN;

/**
 * Someone else's buffer, read by the flags of its code points. Offsets count UTF-16 units. A method
 * that looks for a joint gives the offset after it, or the offset it was given if there is none.
 */
final class FlaggedText {
  /** How many blanks may stand before a line's end, and after it, in a word broken there. */
  private static final int MOST_BLANKS = 8;

  /** The most units that are read for a joint: a hyphen, blanks, a line end, blanks, a letter. */
  static final int LONGEST_JOINT = 2 * (2 * MOST_BLANKS + 3);

  private final CharacterFlags flags;
  char[] chars;
  int length;

  FlaggedText(CharacterFlags flags) {
    this.flags = flags;
  }

  void view(char[] chars, int length) {
    this.chars = chars;
    this.length = length;
  }

  int codePointAt(int at) {
    return Word.codePointAt(chars, at, length);
  }

  int flagsAt(int at) {
    return at < length ? flags.of(codePointAt(at)) : 0;
  }

  boolean has(int at, int anyOf) {
    return (flagsAt(at) & anyOf) != 0;
  }

  int after(int at) {
    return at + Character.charCount(codePointAt(at));
  }

  int before(int at) {
    boolean mayBePair = Character.isLowSurrogate(chars[at - 1]);
    return at - (mayBePair ? Character.charCount(Character.codePointBefore(chars, at)) : 1);
  }

  /** The first character from {@code at} on that has none of these flags. */
  int skip(int at, int anyOf) {
    at = flags.skipUnits(chars, at, length, anyOf);
    while (at < length) {
      int codePoint = codePointAt(at);
      if (!flags.has(codePoint, anyOf)) {
        break;
      }
      at += Character.charCount(codePoint);
    }
    return at;
  }

  /** The first character from {@code at} on that has any of these flags, or else {@code stop}. */
  int find(int at, int stop, int anyOf) {
    while (at < stop && !has(at, anyOf)) {
      at = after(at);
    }
    return at;
  }

  /** The signs of C# or C++ after a run from {@code start} to {@code at}: not C+, nor C++D. */
  int afterSigns(int start, int at) {
    if (!has(at, SIGN | WEAK_SIGN) || after(start) != at || !has(start, LETTER)) {
      return at;
    }
    int end = skip(at, SIGN | WEAK_SIGN);
    boolean isSigned = has(at, SIGN) || end > after(at);
    return isSigned && !has(end, LETTER) ? end : at;
  }

  /** An apostrophe, with or without a closer before it. */
  int afterApostrophe(int at) {
    if (has(at, CLOSER) && has(after(at), APOSTROPHE)) {
      return after(after(at));
    }
    return has(at, APOSTROPHE) ? after(at) : at;
  }

  /** A number joiner between two digits. */
  int afterNumberJoiner(int at) {
    boolean joins = has(at, NUMBER_JOINER) && has(before(at), DIGIT) && has(after(at), DIGIT);
    return joins ? after(at) : at;
  }

  /** A hyphen at a line's end, up to the next letter. A soft one is part of the run before. */
  int afterLineBreak(int at) {
    boolean isVisible = has(at, HYPHEN);
    if (!isVisible && !has(before(at), HYPHEN)) {
      return at;
    }
    int lineEnd = skipBlanks(isVisible ? after(at) : at);
    if (!has(lineEnd, LINE_END)) {
      return at;
    }
    int next = skipBlanks(after(lineEnd));
    return has(next, LETTER) ? next : at;
  }

  private int skipBlanks(int at) {
    for (int count = 0; count < MOST_BLANKS && has(at, BLANK); count++) {
      at = after(at);
    }
    return at;
  }
}
