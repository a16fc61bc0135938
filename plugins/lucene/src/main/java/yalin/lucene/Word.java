package yalin.lucene;

import org.apache.lucene.util.ArrayUtil;

/** A reusable UTF-16 buffer, edited by code points. Setting {@link #length} cuts it. */
final class Word {
  char[] chars = new char[64];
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

  void append(char[] text, int count) {
    reserve(length + count);
    System.arraycopy(text, 0, chars, length, count);
    length += count;
  }

  int codePointAt(int index) {
    return Character.codePointAt(chars, index, length);
  }

  int codePointBefore(int index) {
    return Character.codePointBefore(chars, index);
  }

  boolean isLongerThan(int codePoints) {
    return length > codePoints && Character.codePointCount(chars, 0, length) > codePoints;
  }

  /** Keeps at most this many code points. */
  void keep(int codePoints) {
    int end = 0;
    for (int kept = 0; kept < codePoints && end < length; kept++) {
      end += Character.charCount(codePointAt(end));
    }
    length = end;
  }

  /** Keeps the whole code points that fit in this many bytes of UTF-8. */
  void keepBytes(int bytes) {
    if (length <= bytes / 3) {
      return;
    }
    int end = 0;
    for (int room = bytes; end < length; ) {
      int codePoint = codePointAt(end);
      room -= codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
      if (room < 0) {
        break;
      }
      end += Character.charCount(codePoint);
    }
    length = end;
  }

  @Override
  public String toString() {
    return new String(chars, 0, length);
  }
}
