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

  private final byte[] flags = new byte[ModelReader.CODE_POINTS];

  CharacterFlags(ModelReader reader) {
    int[] starts = reader.ints("flag_starts", 1, flags.length);
    byte[] runs = reader.bytes("flags");
    reader.require("flag_starts", starts.length > 0 && starts[0] == 0);
    reader.require("flags", runs.length == starts.length);
    for (int run = 0; run < runs.length; run++) {
      int end = run + 1 < runs.length ? starts[run + 1] : flags.length;
      reader.require("flag_starts", starts[run] < end);
      Arrays.fill(flags, starts[run], end, runs[run]);
    }
  }

  int of(int codePoint) {
    return Byte.toUnsignedInt(flags[codePoint]);
  }

  boolean has(int codePoint, int anyOf) {
    return (flags[codePoint] & anyOf) != 0;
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
