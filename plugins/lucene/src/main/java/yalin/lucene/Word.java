package yalin.lucene;

import java.util.Arrays;
import org.apache.lucene.util.ArrayUtil;

/** A reusable UTF-16 buffer, edited by code points. Setting {@link #length} cuts it. */
final class Word {
  char[] chars = new char[16];
  int length;

  void reserve(int capacity) {
    if (capacity > chars.length) {
      chars = ArrayUtil.grow(chars, capacity);
    }
  }

  void append(int codePoint) {
    reserve(length + 2);
    length += Character.toChars(codePoint, chars, length);
  }

  void append(Word other) {
    reserve(length + other.length);
    System.arraycopy(other.chars, 0, chars, length, other.length);
    length += other.length;
  }

  Word set(char[] text, int count) {
    return set(text, 0, count);
  }

  Word set(char[] text, int from, int count) {
    reserve(count);
    System.arraycopy(text, from, chars, 0, count);
    length = count;
    return this;
  }

  Word set(Word other) {
    return set(other.chars, other.length);
  }

  boolean isSame(Word other) {
    return Arrays.equals(chars, 0, length, other.chars, 0, other.length);
  }

  int codePointCount() {
    return Character.codePointCount(chars, 0, length);
  }

  int codePointAt(int index) {
    return codePointAt(chars, index, length);
  }

  /** As {@link Character#codePointAt(char[], int, int)}, which is slower in the usual case. */
  static int codePointAt(char[] text, int index, int limit) {
    char unit = text[index];
    return unit < Character.MIN_SURROGATE ? unit : Character.codePointAt(text, index, limit);
  }

  int codePointBefore(int index) {
    return Character.codePointBefore(chars, index);
  }

  boolean isLongerThan(int codePoints) {
    return length > codePoints && codePointCount() > codePoints;
  }

  /** Keeps at most this many code points. */
  void keep(int codePoints) {
    length = advance(0, length, codePoints);
  }

  /** The offset so many code points after {@code at}, or else {@code limit}. */
  int advance(int at, int limit, int codePoints) {
    for (int passed = 0; passed < codePoints && at < limit; passed++) {
      at += Character.charCount(codePointAt(chars, at, limit));
    }
    return at;
  }

  @Override
  public String toString() {
    return new String(chars, 0, length);
  }
}
