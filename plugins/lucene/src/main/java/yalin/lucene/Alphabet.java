package yalin.lucene;

import java.util.Arrays;

/** The letters that the model's automata and tables are written in. Code 0 is any other. */
final class Alphabet {
  private static final int MOST_LETTERS = 255;

  /** The Latin blocks, whose codes are looked up directly. */
  private static final int DIRECT = 0x300;

  private final byte[] directCodes = new byte[DIRECT];
  private final int[] letters;
  private final CodePointMap index;

  Alphabet(ModelReader reader) {
    letters = reader.ints("alphabet", 1, ModelReader.CODE_POINTS);
    long distinct = Arrays.stream(letters).filter(letter -> letter != 0).distinct().count();
    reader.require("alphabet", distinct == letters.length && distinct <= MOST_LETTERS);
    index = new CodePointMap(letters, 1);
    for (int codePoint = 0; codePoint < DIRECT; codePoint++) {
      directCodes[codePoint] = findCode(codePoint);
    }
  }

  int size() {
    return letters.length;
  }

  byte code(int codePoint) {
    return codePoint < DIRECT ? directCodes[codePoint] : findCode(codePoint);
  }

  private byte findCode(int codePoint) {
    return (byte) (index.find(codePoint) - CodePointMap.ABSENT);
  }

  int letter(byte code) {
    return letters[Byte.toUnsignedInt(code) - 1];
  }

  /** Writes the code of each of the word's letters, and says how many there are. */
  int encode(Word word, byte[] letters) {
    int count = 0;
    for (int at = 0; at < word.length; ) {
      int codePoint = word.codePointAt(at);
      letters[count++] = code(codePoint);
      at += Character.charCount(codePoint);
    }
    return count;
  }
}
