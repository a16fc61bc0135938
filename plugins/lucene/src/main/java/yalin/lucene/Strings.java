package yalin.lucene;

import java.util.stream.IntStream;

/** An array of strings in letter codes, each ended by 0. */
final class Strings {
  private final Alphabet alphabet;
  private final byte[] codes;
  private final int[] starts;

  Strings(ModelReader reader, String name, Alphabet alphabet) {
    this.alphabet = alphabet;
    codes = reader.letters(name, alphabet.size());
    reader.require(name, codes.length == 0 || codes[codes.length - 1] == 0);
    starts =
        IntStream.rangeClosed(0, codes.length)
            .filter(at -> at == 0 || codes[at - 1] == 0)
            .toArray();
  }

  int size() {
    return starts.length - 1;
  }

  void appendTo(Word word, int index) {
    for (int at = starts[index]; codes[at] != 0; at++) {
      word.append(alphabet.letter(codes[at]));
    }
  }

  String get(int index) {
    Word word = new Word();
    appendTo(word, index);
    return word.toString();
  }

  int start(int index) {
    return starts[index];
  }

  /** Whether the string that starts at {@code start} is these letters. */
  boolean matches(int start, byte[] letters, int from, int to) {
    int at = start;
    for (int letter = from; letter < to; letter++, at++) {
      if (codes[at] != letters[letter] || codes[at] == 0) {
        return false;
      }
    }
    return codes[at] == 0;
  }

  int hash(int index) {
    return hash(codes, starts[index], starts[index + 1] - 1);
  }

  static int hash(byte[] letters, int from, int to) {
    int hash = 0;
    for (int at = from; at < to; at++) {
      hash = (hash + letters[at]) * 0x9E3779B1;
    }
    return hash ^ hash >>> 15;
  }
}
