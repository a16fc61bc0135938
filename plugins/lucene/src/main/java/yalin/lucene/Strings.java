package yalin.lucene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An array of strings in letter codes, each ended by 0. */
final class Strings {
  private final Alphabet alphabet;
  private final byte[] codes;
  private final int[] starts;

  Strings(ModelReader reader, String name, Alphabet alphabet) {
    this.alphabet = alphabet;
    codes = reader.letters(name, alphabet.size());
    reader.require(name, codes.length == 0 || codes[codes.length - 1] == 0);
    int[] found = new int[codes.length + 1];
    int count = 1;
    for (int at = 0; at < codes.length; at++) {
      if (codes[at] == 0) {
        found[count++] = at + 1;
      }
    }
    starts = Arrays.copyOf(found, count);
  }

  int size() {
    return starts.length - 1;
  }

  void appendTo(Word word, int index) {
    for (int at = starts[index]; codes[at] != 0; at++) {
      word.append(alphabet.letter(codes[at]));
    }
  }

  List<String> toList() {
    List<String> strings = new ArrayList<>();
    for (int index = 0; index < size(); index++) {
      Word word = new Word();
      appendTo(word, index);
      strings.add(word.toString());
    }
    return strings;
  }

  /** A string's letter codes, without the 0 that ends them. */
  byte[] codes(int index) {
    return Arrays.copyOfRange(codes, starts[index], starts[index + 1] - 1);
  }
}
