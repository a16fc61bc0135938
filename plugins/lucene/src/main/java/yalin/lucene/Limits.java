package yalin.lucene;

import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Holds users' lists to the limits of the Python package. */
final class Limits {
  static final int MAX_LIST_ENTRIES = 100_000;
  static final int MAX_ENTRY_LENGTH = 255;

  private static final char NEXT_LINE = 0x85;

  private Limits() {}

  /** The words without the spaces around them, and without the blank ones. */
  static List<String> words(String setting, Collection<String> words) {
    checkSize(setting, words);
    return words.stream().map(word -> word(setting, word)).filter(word -> !word.isEmpty()).toList();
  }

  static List<Map.Entry<String, String>> pairs(
      String setting, Collection<Map.Entry<String, String>> pairs) {
    checkSize(setting, pairs);
    return pairs.stream()
        .map(pair -> Map.entry(word(setting, pair.getKey()), word(setting, pair.getValue())))
        .toList();
  }

  static IllegalArgumentException invalidPrefix(Object prefix) {
    return Refusals.mustBe("prefix", "a whole number from 0 to " + MAX_ENTRY_LENGTH, prefix);
  }

  private static void checkSize(String setting, Collection<?> entries) {
    if (entries.size() > MAX_LIST_ENTRIES) {
      throw new IllegalArgumentException(
          setting + " is over the limit of " + MAX_LIST_ENTRIES + " entries");
    }
  }

  private static String word(String setting, String entry) {
    if (entry == null) {
      throw new IllegalArgumentException(setting + " must hold strings, not null");
    }
    String word = strip(entry);
    if (word.codePointCount(0, word.length()) > MAX_ENTRY_LENGTH) {
      throw new IllegalArgumentException(
          setting
              + " has a word over the limit of "
              + MAX_ENTRY_LENGTH
              + " characters: "
              + Refusals.quote(word));
    }
    return word;
  }

  /** Strips as Python does. {@link String#strip} would leave no-break spaces. */
  private static String strip(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char each) {
    return Character.isWhitespace(each) || Character.isSpaceChar(each) || each == NEXT_LINE;
  }
}
