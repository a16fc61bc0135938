package yalin.lucene;

import static yalin.lucene.CharacterFlags.APOSTROPHE;
import static yalin.lucene.CharacterFlags.CLOSER;
import static yalin.lucene.CharacterFlags.DIGIT;

/** What happens to a word before any look-up: it is normalised, and loses apostrophe suffixes. */
record Prelude(Model model, boolean fold) {
  void normalize(char[] text, int length, Word result) {
    model.normalizer.normalize(text, length, fold, result);
  }

  /** Puts the bare word in {@code result}, and says whether it may be stripped further. */
  boolean bare(char[] text, int length, Word result) {
    normalize(text, length, result);
    if (result.isLongerThan(model.longestWord)) {
      return false;
    }
    int flags = model.flags.union(result);
    if ((flags & APOSTROPHE) != 0) {
      cutTails(result);
      flags = model.flags.union(result);
    }
    return result.length > 0 && (flags & (DIGIT | APOSTROPHE)) == 0;
  }

  String normalize(String text) {
    Word result = new Word();
    normalize(text.toCharArray(), text.length(), result);
    return result.toString();
  }

  String bare(String word) {
    Word result = new Word();
    bare(word.toCharArray(), word.length(), result);
    return result.toString();
  }

  private void cutTails(Word word) {
    for (int mark = apostropheOfTail(word); mark > 0; mark = apostropheOfTail(word)) {
      int before = word.codePointBefore(mark);
      int closer = mark - Character.charCount(before);
      word.length = closer > 0 && model.flags.has(before, CLOSER) ? closer : mark;
    }
  }

  /** Where the last apostrophe is, if suffixes follow it; otherwise -1. */
  private int apostropheOfTail(Word word) {
    Automaton tails = model.tails;
    int state = Automaton.START;
    for (int at = word.length; at > 0; ) {
      int codePoint = word.codePointBefore(at);
      at -= Character.charCount(codePoint);
      if (codePoint == model.apostrophe) {
        return tails.isAccepting(state) ? at : -1;
      }
      int edge = tails.edge(state, model.alphabet.code(codePoint));
      if (edge == Automaton.NONE) {
        break;
      }
      state = tails.target(edge);
    }
    return -1;
  }
}
