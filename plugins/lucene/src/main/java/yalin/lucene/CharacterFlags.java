package yalin.lucene;

import java.util.Arrays;

/** What each character is to the tokenizer. The JVM's own Unicode tables are never asked. */
final class CharacterFlags {
  static final int LETTER = 1;
  static final int DIGIT = 1 << 1;
  static final int MARK = 1 << 2;
  static final int INVISIBLE = 1 << 3;
  static final int APOSTROPHE = 1 << 4;
  static final int NUMBER_JOINER = 1 << 5;
  static final int CLOSER = 1 << 6;
  static final int SOLO = 1 << 7;
  static final int HYPHEN = 1 << 8;
  static final int BLANK = 1 << 9;
  static final int LINE_END = 1 << 10;
  static final int DOT = 1 << 11;
  static final int SIGN = 1 << 12;
  static final int WEAK_SIGN = 1 << 13;

  /** What continues a run of letters or digits, and starts none. */
  static final int ACCENT = MARK | INVISIBLE;

  /** What a piece of letters holds beside them, and its term does not. */
  static final int PUNCTUATION = CLOSER | HYPHEN | BLANK | LINE_END;

  private final int[] runStarts;
  private final byte[] runFlags;

  /** The flags of the basic plane at least. Those of later code points are searched for. */
  private char[] direct;

  CharacterFlags(ModelReader reader) {
    runStarts = reader.ints("flag_starts", 1, ModelReader.CODE_POINTS);
    runFlags = reader.bytes("flags");
    reader.require("flag_starts", runStarts.length > 0 && runStarts[0] == 0);
    reader.require("flags", runFlags.length == runStarts.length);
    for (int run = 1; run < runStarts.length; run++) {
      reader.require("flag_starts", runStarts[run - 1] < runStarts[run]);
    }
    expand(Character.MIN_SUPPLEMENTARY_CODE_POINT);
  }

  /** Adds the flags that later formats keep further on in the file. */
  void readMore(ModelReader reader) {
    int[] more = reader.ints("more_flags", 2, ModelReader.CODE_POINTS);
    int highest = Arrays.stream(more).max().orElse(0);
    if (highest >= direct.length) {
      expand(highest + 1);
    }
    int lastFlag = reader.format > 2 ? WEAK_SIGN : DOT;
    for (int at = 0; at < more.length; at += 2) {
      reader.require("more_flags", more[at + 1] < 2 * lastFlag);
      direct[more[at]] |= (char) more[at + 1];
    }
  }

  private void expand(int size) {
    direct = new char[size];
    for (int run = 0; run < runStarts.length && runStarts[run] < size; run++) {
      int end = run + 1 < runStarts.length ? Math.min(runStarts[run + 1], size) : size;
      Arrays.fill(direct, runStarts[run], end, (char) Byte.toUnsignedInt(runFlags[run]));
    }
  }

  int of(int codePoint) {
    if (codePoint < direct.length) {
      return direct[codePoint];
    }
    int found = Arrays.binarySearch(runStarts, codePoint);
    return Byte.toUnsignedInt(runFlags[found < 0 ? ~found - 1 : found]);
  }

  boolean has(int codePoint, int anyOf) {
    return (of(codePoint) & anyOf) != 0;
  }

  /** A tight loop over characters with any of these flags, which stops at a surrogate too. */
  int skipUnits(char[] text, int at, int limit, int anyOf) {
    char[] table = direct;
    while (at < limit && (table[text[at]] & anyOf) != 0 && text[at] < Character.MIN_SURROGATE) {
      at++;
    }
    return at;
  }

  /** The flags that any character of the word has. */
  int union(Word word) {
    int union = 0;
    for (int at = 0; at < word.length; ) {
      int codePoint = word.codePointAt(at);
      union |= of(codePoint);
      at += Character.charCount(codePoint);
    }
    return union;
  }
}
