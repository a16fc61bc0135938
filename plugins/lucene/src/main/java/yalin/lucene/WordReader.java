package yalin.lucene;

/** The steps from a normalised word, taken whole, to its stem. One per stream. */
final class WordReader {
  /** Shorter ones are too often listed by chance: aaa is a battery, and not a. */
  private static final int SHORTEST_FULL_WORD = 3;

  private static final int DRAWN_OUT = 3;

  private final Prelude prelude;
  private final Model model;
  private final Stripper stripper;
  private final Word squeezed = new Word();

  WordReader(Prelude prelude, YalinOptions options) {
    this.prelude = prelude;
    model = prelude.model();
    stripper = Stripper.of(model, options);
  }

  /** Puts the stem of {@code text} in {@code stem}, and gives the {@link Reading} that won. */
  int read(Word text, Word stem) {
    if (prelude.isStrippable(text)) {
      return strip(text, stem);
    }
    stem.set(text);
    return Reading.NONE;
  }

  /** As {@link #read}, for text that is known to be strippable. */
  int strip(Word text, Word stem) {
    int reading = stripper.read(text);
    stripper.apply(reading, stem.set(text));
    if (!Reading.isListed(reading) && model.hasParts && mayBeDrawnOut(text)) {
      int other = readSqueezed(text);
      if (Reading.isListed(other)) {
        stripper.apply(other, stem.set(squeezed));
        return Reading.listed(other, 0);
      }
      // So that the stripper is left with the word whose reading this gives.
      stripper.read(text);
    }
    return reading;
  }

  /** The cost of the reading that {@link #strip} gave last. */
  int cost() {
    return stripper.cost();
  }

  /** A close rival to the guess that {@link #strip} gave last. */
  int closeGuess(Word text, int margin) {
    return stripper.closeGuess(text, margin);
  }

  boolean isFullWord(Word text) {
    return text.isLongerThan(SHORTEST_FULL_WORD - 1) && Reading.isListed(read(text, new Word()));
  }

  /** The first listed reading with drawn-out letters written once, or else twice. */
  private int readSqueezed(Word text) {
    for (int times = 1; times < DRAWN_OUT && squeeze(text, times); times++) {
      if (squeezed.isLongerThan(SHORTEST_FULL_WORD - 1)) {
        int reading = stripper.read(squeezed);
        if (Reading.isListed(reading)) {
          return reading;
        }
      }
    }
    return Reading.NONE;
  }

  /** A quick test, which rules out nearly every word without copying it. */
  private static boolean mayBeDrawnOut(Word text) {
    char[] chars = text.chars;
    for (int at = 2; at < text.length; at++) {
      if (chars[at] == chars[at - 2]
          && (chars[at] == chars[at - 1] || Character.isSurrogate(chars[at]))) {
        return true;
      }
    }
    return false;
  }

  /** Says whether any letter was drawn out. */
  private boolean squeeze(Word text, int times) {
    squeezed.length = 0;
    for (int at = 0; at < text.length; ) {
      int codePoint = text.codePointAt(at);
      int run = 0;
      for (; at < text.length && text.codePointAt(at) == codePoint; run++) {
        at += Character.charCount(codePoint);
      }
      for (int left = run < DRAWN_OUT ? run : times; left > 0; left--) {
        squeezed.append(codePoint);
      }
    }
    return squeezed.length < text.length;
  }
}
