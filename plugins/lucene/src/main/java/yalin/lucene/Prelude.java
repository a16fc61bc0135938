package yalin.lucene;

import static yalin.lucene.CharacterFlags.APOSTROPHE;
import static yalin.lucene.CharacterFlags.BLANK;
import static yalin.lucene.CharacterFlags.CLOSER;
import static yalin.lucene.CharacterFlags.DIGIT;
import static yalin.lucene.CharacterFlags.LINE_END;

/** What happens to a word before any look-up: it is normalised, and loses apostrophe suffixes. */
record Prelude(Model model, boolean fold) {
  void normalize(char[] text, int from, int to, Word result) {
    model.normalizer.normalize(text, from, to, fold, result);
  }

  /** Replaces {@code result} with a normalised word, folded if this prelude folds. */
  void foldIfAsked(Word word, Word result) {
    if (fold) {
      model.normalizer.fold(word, result);
    } else {
      result.set(word);
    }
  }

  Prelude unfolded() {
    return new Prelude(model, false);
  }

  /** A short cut for most words. If it says true, {@code result} is bare and strippable. */
  boolean normalizePlain(char[] text, int length, Word result) {
    return 0 < length
        && length <= model.longestWord
        && model.normalizer.normalizePlain(text, length, fold, result);
  }

  /** Puts the bare word in {@code result}. */
  void bare(char[] text, int length, Word result) {
    int from = 0;
    int to = length;
    while (from < to && model.flags.has(text[from], BLANK | LINE_END)) {
      from++;
    }
    while (from < to && model.flags.has(text[to - 1], BLANK | LINE_END)) {
      to--;
    }
    normalize(text, from, to, result);
    if (!result.isLongerThan(model.longestWord)) {
      cutTails(result);
    }
  }

  boolean isStrippable(Word word) {
    return word.length > 0
        && !word.isLongerThan(model.longestWord)
        && (model.flags.union(word) & (DIGIT | APOSTROPHE)) == 0;
  }

  /** Whether these letters may follow an apostrophe. */
  boolean isTail(Word letters) {
    return startOfTail(letters) == 0;
  }

  String normalize(String text) {
    Word result = new Word();
    normalize(text.toCharArray(), 0, text.length(), result);
    return result.toString();
  }

  String bare(String word) {
    Word result = new Word();
    bare(word.toCharArray(), word.length(), result);
    return result.toString();
  }

  private void cutTails(Word word) {
    int width = Character.charCount(model.apostrophe);
    for (int mark = startOfTail(word) - width; mark > 0; mark = startOfTail(word) - width) {
      int before = word.codePointBefore(mark);
      int closer = mark - Character.charCount(before);
      word.length = closer > 0 && model.flags.has(before, CLOSER) ? closer : mark;
    }
  }

  /** Where the letters after the last apostrophe start (with none: 0), or -1 if no suffixes. */
  private int startOfTail(Word word) {
    Automaton tails = model.tails;
    int state = Automaton.START;
    int at = word.length;
    while (at > 0 && word.codePointBefore(at) != model.apostrophe) {
      int codePoint = word.codePointBefore(at);
      int edge = tails.edge(state, model.alphabet.code(codePoint));
      if (edge == Automaton.NONE) {
        return -1;
      }
      state = tails.target(edge);
      at -= Character.charCount(codePoint);
    }
    return tails.isAccepting(state) ? at : -1;
  }
}
