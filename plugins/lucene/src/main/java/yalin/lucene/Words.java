package yalin.lucene;

import static yalin.lucene.CharacterFlags.ACCENT;
import static yalin.lucene.CharacterFlags.APOSTROPHE;
import static yalin.lucene.CharacterFlags.CLOSER;
import static yalin.lucene.CharacterFlags.DIGIT;
import static yalin.lucene.CharacterFlags.HYPHEN;
import static yalin.lucene.CharacterFlags.LETTER;
import static yalin.lucene.CharacterFlags.MARK;
import static yalin.lucene.CharacterFlags.NUMBER_JOINER;
import static yalin.lucene.CharacterFlags.SIGN;
import static yalin.lucene.CharacterFlags.SOLO;
import static yalin.lucene.CharacterFlags.WEAK_SIGN;

/** Finds where words start and end in a text. */
final class Words {
  private static final int STARTS_RUN = LETTER | DIGIT;
  private static final int JOINS_RUNS = APOSTROPHE | NUMBER_JOINER | CLOSER | HYPHEN;

  final FlaggedText text;
  private final boolean joinsPieces;

  Words(Model model) {
    text = new FlaggedText(model.flags);
    joinsPieces = model.hasParts;
  }

  /** Where the word that starts an entry of a user's list ends, or -1 if none starts it. */
  static int firstEnd(Model model, String entry) {
    Words words = of(model, entry);
    return !entry.isEmpty() && words.nextStart(0) == 0 ? words.end(0) : -1;
  }

  static boolean hasAny(Model model, String text) {
    return of(model, text).nextStart(0) < text.length();
  }

  private static Words of(Model model, String text) {
    Words words = new Words(model);
    words.text.view(text.toCharArray(), text.length());
    return words;
  }

  /** Where the next word starts, or else the text's length. */
  int nextStart(int from) {
    return text.find(from, text.length, STARTS_RUN | SOLO);
  }

  int end(int start) {
    if (!text.has(start, STARTS_RUN)) {
      return text.skip(text.after(start), MARK);
    }
    int run = start;
    while (true) {
      int end = text.skip(run, STARTS_RUN | ACCENT);
      // Most words end here, at a space. A soft hyphen is the last character of its run.
      if (!text.has(end, JOINS_RUNS | SIGN | WEAK_SIGN) && !text.has(text.before(end), HYPHEN)) {
        return end;
      }
      end = text.afterSigns(run, end);
      run = nextRun(end);
      if (run == end) {
        return end;
      }
    }
  }

  /** Where the word's next run starts, or {@code at} if the word ends there. */
  private int nextRun(int at) {
    if (!text.has(at, JOINS_RUNS)) {
      return joinsPieces ? text.afterLineBreak(at) : at;
    }
    int next = text.afterApostrophe(at);
    if (text.has(next, STARTS_RUN)) {
      return next;
    }
    next = text.afterNumberJoiner(at);
    if (next != at || !joinsPieces) {
      return next;
    }
    boolean isJoined = text.has(at, CLOSER | HYPHEN) && text.has(text.after(at), STARTS_RUN);
    return isJoined ? text.after(at) : text.afterLineBreak(at);
  }
}
