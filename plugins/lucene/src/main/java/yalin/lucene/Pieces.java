package yalin.lucene;

import static yalin.lucene.CharacterFlags.ACCENT;
import static yalin.lucene.CharacterFlags.CLOSER;
import static yalin.lucene.CharacterFlags.DIGIT;
import static yalin.lucene.CharacterFlags.DOT;
import static yalin.lucene.CharacterFlags.LETTER;
import static yalin.lucene.CharacterFlags.MARK;
import static yalin.lucene.CharacterFlags.PUNCTUATION;
import static yalin.lucene.CharacterFlags.SOLO;

/** Steps through a word, cut where its characters say so: at hyphens, dots and digits. */
final class Pieces {
  private enum Sort {
    LETTERS,
    NUMBER,
    SOLO
  }

  /** What stands between a run of letters and the piece before it. */
  private enum Joint {
    TOUCHING,
    APOSTROPHE,
    DOT,
    CLOSER,
    APART
  }

  private final FlaggedText word;
  private final Prelude prelude;
  private final WordMap numberSuffixes;
  private final Word unpunctuated = new Word();
  private final Word suffix = new Word();

  int start;

  /** Where the piece's own characters end. */
  int stop;

  /** Where its suffixes end. */
  int end;

  private Sort sort;

  /** Whether it is one letter, or several with dots between them. */
  private boolean isInitials;

  Pieces(FlaggedText word, Prelude prelude) {
    this.word = word;
    this.prelude = prelude;
    numberSuffixes = prelude.model().splitting(prelude.fold()).numberSuffixes();
  }

  void rewind() {
    end = 0;
  }

  /** Moves to the next piece, if there is one. */
  boolean next() {
    start = nextChunk();
    if (start == word.length) {
      return false;
    }
    if (word.has(start, LETTER)) {
      sort = Sort.LETTERS;
      stop = endOfLetters(start);
    } else if (word.has(start, DIGIT)) {
      sort = Sort.NUMBER;
      stop = endOfNumber(start);
    } else {
      sort = Sort.SOLO;
      stop = word.skip(word.after(start), MARK);
    }
    end = stop;
    isInitials = isOneLetter(start, stop);
    int chunk;
    do {
      chunk = nextChunk();
    } while (word.has(chunk, LETTER) && takes(chunk, endOfLetters(chunk)));
    return true;
  }

  boolean isNumber() {
    return sort == Sort.NUMBER;
  }

  /** Normalises some of the word, without the dots of initials and the breaks at line ends. */
  void joined(int from, int to, Word result) {
    joined(from, to, prelude, result);
  }

  void joined(int from, int to, Prelude speller, Word result) {
    unpunctuated.length = 0;
    for (int at = from; at < to; at = word.after(at)) {
      if (!word.has(at, PUNCTUATION)) {
        unpunctuated.append(word.codePointAt(at));
      }
    }
    speller.normalize(unpunctuated.chars, 0, unpunctuated.length, result);
  }

  private int nextChunk() {
    return word.find(end, word.length, LETTER | DIGIT | SOLO);
  }

  private int endOfLetters(int from) {
    int signed = word.afterSigns(from, word.after(from));
    if (signed > word.after(from)) {
      return signed;
    }
    int to;
    do {
      to = word.skip(from, LETTER | ACCENT);
      from = word.afterLineBreak(to);
    } while (from != to);
    return to;
  }

  private int endOfNumber(int from) {
    int to;
    do {
      to = word.skip(from, DIGIT | ACCENT);
      from = word.afterNumberJoiner(to);
    } while (from != to);
    return to;
  }

  private boolean isOneLetter(int from, int to) {
    return word.has(from, LETTER) && word.skip(word.after(from), ACCENT) == to;
  }

  private Joint jointBefore(int chunk) {
    if (chunk == end) {
      return Joint.TOUCHING;
    }
    if (chunk == word.afterApostrophe(end)) {
      return Joint.APOSTROPHE;
    }
    if (chunk == word.after(end) && word.has(end, DOT | CLOSER)) {
      return word.has(end, DOT) ? Joint.DOT : Joint.CLOSER;
    }
    return Joint.APART;
  }

  /** Adds a run of letters to the piece, if it belongs there. */
  private boolean takes(int from, int to) {
    Joint joint = jointBefore(from);
    if (joint == Joint.DOT && isInitials && isOneLetter(from, to)) {
      boolean hasSuffix = end > stop;
      if (hasSuffix) {
        return false;
      }
      stop = to;
    } else if (word.has(to, DIGIT) || !isSuffix(joint, from, to)) {
      if (joint != Joint.APOSTROPHE || sort != Sort.LETTERS) {
        return false;
      }
      stop = to;
      isInitials = false;
    }
    end = to;
    return true;
  }

  private boolean isSuffix(Joint joint, int from, int to) {
    // What follows a) or a full stop is a word, with the space before it left out.
    boolean isListMark = word.after(start) == stop;
    boolean mayBeSuffix =
        switch (joint) {
          case TOUCHING -> sort == Sort.NUMBER;
          case APOSTROPHE -> true;
          case DOT -> isInitials && !isListMark;
          case CLOSER -> !isListMark;
          case APART -> false;
        };
    if (!mayBeSuffix) {
      return false;
    }
    joined(from, to, suffix);
    return joint == Joint.TOUCHING ? numberSuffixes.contains(suffix) : prelude.isTail(suffix);
  }
}
