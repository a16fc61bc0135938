package yalin.lucene;

import static yalin.lucene.CharacterFlags.LETTER;
import static yalin.lucene.CharacterFlags.MARK;
import static yalin.lucene.CodePointMap.ABSENT;
import static yalin.lucene.ModelReader.CODE_POINTS;

import java.util.Arrays;

/** Lower-cases, composes and folds by the model's tables. */
final class Normalizer {
  private static final int LOWER_WIDTH = 4;
  private static final int COMPOSE_WIDTH = 3;
  private static final int FOLD_WIDTH = 2;
  private static final int CODE_POINT_BITS = 21;
  private static final int NOTHING = -1;

  /** The shortcuts cover the Latin, Greek and Cyrillic blocks, and punctuation. */
  private static final int SHORTCUTS = 0x2100;

  private final CharacterFlags flags;
  private final int[] lower;
  private final CodePointMap lowerIndex;
  private final long[] compositions;
  private final int[] fold;
  private final CodePointMap foldIndex;

  // What a character becomes, if that is one character whatever stands before it; otherwise 0.
  private final char[] exactShortcuts = new char[SHORTCUTS];
  private final char[] foldedShortcuts = new char[SHORTCUTS];

  // The same, for letters that stay letters.
  private final char[] exactLetters = new char[SHORTCUTS];
  private final char[] foldedLetters = new char[SHORTCUTS];

  /** For a capital, the small letter that can stand in for it anywhere. Others are themselves. */
  private final char[] smallLetters = new char[SHORTCUTS];

  Normalizer(ModelReader reader, CharacterFlags flags) {
    this.flags = flags;
    lower = reader.ints("lower", LOWER_WIDTH, CODE_POINTS);
    lowerIndex = new CodePointMap(lower, LOWER_WIDTH);
    int[] compose = reader.ints("compose", COMPOSE_WIDTH, CODE_POINTS);
    compositions = new long[compose.length / COMPOSE_WIDTH];
    for (int at = 0; at < compose.length; at += COMPOSE_WIDTH) {
      compositions[at / COMPOSE_WIDTH] = pairKey(compose[at], compose[at + 1]) | compose[at + 2];
    }
    Arrays.sort(compositions);
    fold = reader.ints("fold", FOLD_WIDTH, CODE_POINTS);
    foldIndex = new CodePointMap(fold, FOLD_WIDTH);
  }

  /** Replaces {@code result} with the normalised text. */
  void normalize(char[] text, int from, int to, boolean folding, Word result) {
    if (!translate(text, from, to, folding ? foldedShortcuts : exactShortcuts, result)) {
      normalizeInFull(text, from, to, folding, result);
    }
  }

  /** As {@link #normalize} for most words of letters alone. For any other text it says false. */
  boolean normalizePlain(char[] text, int length, boolean folding, Word result) {
    return translate(text, 0, length, folding ? foldedLetters : exactLetters, result);
  }

  /** A character that gives the same terms as this one, in any word. */
  char withoutCapital(char character) {
    return character < smallLetters.length ? smallLetters[character] : character;
  }

  /** Replaces {@code result} with the folded letters of a normalised word. */
  void fold(Word word, Word result) {
    result.length = 0;
    for (int at = 0; at < word.length; ) {
      int codePoint = word.codePointAt(at);
      emit(codePoint, true, result);
      at += Character.charCount(codePoint);
    }
  }

  private static boolean translate(char[] text, int from, int to, char[] shortcuts, Word result) {
    result.reserve(to - from);
    char[] chars = result.chars;
    for (int at = from; at < to; at++) {
      char shortcut = text[at] < shortcuts.length ? shortcuts[text[at]] : 0;
      if (shortcut == 0) {
        return false;
      }
      chars[at - from] = shortcut;
    }
    result.length = to - from;
    return true;
  }

  private void normalizeInFull(char[] text, int from, int to, boolean folding, Word result) {
    result.length = 0;
    int pending = NOTHING;
    for (int at = from; at < to; ) {
      int codePoint = Character.codePointAt(text, at, to);
      at += Character.charCount(codePoint);
      int record = lowerIndex.find(codePoint);
      if (record == ABSENT) {
        pending = follow(pending, codePoint, folding, result);
        continue;
      }
      for (int field = record + 1; field < record + LOWER_WIDTH; field++) {
        if (lower[field] != 0) {
          pending = follow(pending, lower[field], folding, result);
        }
      }
    }
    emit(pending, folding, result);
  }

  /** Joins {@code next} to the pending character or emits that, and gives the new pending one. */
  private int follow(int pending, int next, boolean folding, Word result) {
    if (pending != NOTHING && flags.has(next, MARK)) {
      int composed = composed(pending, next);
      if (composed != NOTHING) {
        return composed;
      }
    }
    emit(pending, folding, result);
    return next;
  }

  private void emit(int codePoint, boolean folding, Word result) {
    if (codePoint == NOTHING) {
      return;
    }
    int record = folding ? foldIndex.find(codePoint) : ABSENT;
    if (record == ABSENT) {
      result.append(codePoint);
    } else if (fold[record + 1] != 0) {
      result.append(fold[record + 1]);
    }
  }

  private int composed(int base, int mark) {
    long key = pairKey(base, mark);
    int found = Arrays.binarySearch(compositions, key);
    int at = found < 0 ? ~found : found;
    boolean hasPair = at < compositions.length && compositions[at] - key < 1 << CODE_POINT_BITS;
    return hasPair ? (int) (compositions[at] - key) : NOTHING;
  }

  /** Packs a pair, and leaves the lowest bits for what it composes to. */
  private static long pairKey(int base, int mark) {
    return ((long) base << CODE_POINT_BITS | mark) << CODE_POINT_BITS;
  }

  /** To be called once, when all the flags are read. */
  void findShortcuts() {
    Word result = new Word();
    for (char character = 0; character < SHORTCUTS; character++) {
      char[] text = {character};
      normalizeInFull(text, 0, 1, false, result);
      if (result.length == 1 && !flags.has(character, MARK) && !flags.has(result.chars[0], MARK)) {
        exactShortcuts[character] = result.chars[0];
        normalizeInFull(text, 0, 1, true, result);
        foldedShortcuts[character] = result.length == 1 ? result.chars[0] : 0;
      }
      if (flags.of(character) == LETTER) {
        exactLetters[character] = ifLetter(exactShortcuts[character]);
        foldedLetters[character] = ifLetter(foldedShortcuts[character]);
      }
    }
    for (char character = 0; character < SHORTCUTS; character++) {
      char small = exactLetters[character];
      boolean standsIn = small != 0 && small < SHORTCUTS && exactLetters[small] == small;
      smallLetters[character] = standsIn ? small : character;
    }
  }

  private char ifLetter(char character) {
    return flags.of(character) == LETTER ? character : 0;
  }
}
