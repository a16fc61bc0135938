package yalin.lucene;

/**
 * Reads a word for its first term, and for the second that it may have. Format 3 only. One per
 * stream.
 */
final class SecondTerms {
  /** Where a second term comes from. A query asks only for one that its letters give. */
  enum Source {
    NONE,
    LETTERS,
    ALTERNATIVE,
    GUESS
  }

  private final Prelude prelude;
  private final Model model;
  private final Model.SecondReadings tables;
  private final WordReader reader;
  private final Stripper exact;
  private final boolean toRoot;

  private final byte[] letters;
  private final Word unfolded = new Word();

  // Of the word that was read last. The term means nothing if it has no source.
  final Word term = new Word();
  Source source;

  SecondTerms(Prelude prelude, YalinOptions options) {
    this.prelude = prelude;
    reader = new WordReader(prelude, options);
    model = prelude.model();
    tables = model.secondReadings;
    toRoot = options.depth == YalinOptions.Depth.ROOT;
    exact = Stripper.ofWrittenLetters(model, toRoot);
    letters = new byte[model.longestWord];
  }

  /**
   * As {@link WordReader#read}, and sets {@link #source} and {@link #term}.
   *
   * @param written a strippable word, not folded
   * @param text the same as the analyzer spells it
   */
  int read(Word written, Word text, Word stem) {
    int reading = reader.read(text, stem);
    boolean isRead = reading != Reading.NONE;
    if (findByLetters(written, text, stem, isRead ? reader.cost() : Stripper.NO_READING)) {
      source = Source.LETTERS;
    } else if (findAlternative(written)) {
      source = Source.ALTERNATIVE;
    } else if (isRead && !Reading.isListed(reading) && findCloseGuess(text)) {
      source = Source.GUESS;
    } else {
      source = Source.NONE;
    }
    return reading;
  }

  /** Folded, işi is also ısı. Its own letters say that it is iş. */
  private boolean findByLetters(Word written, Word text, Word stem, int firstCost) {
    if (written.isSame(text) || tables.settledTerms().contains(stem)) {
      return false;
    }
    // Nearly always the best root gives the first term again, and then its rivals do not matter.
    int root = exact.bestRoot(written, firstCost + tables.lettersMargin() + 1);
    if (!Reading.isListed(root) || Reading.split(root) > 0) {
      return false;
    }
    applyToWritten(root, written);
    return !term.isSame(stem) && exact.read(written) == root;
  }

  private boolean findAlternative(Word written) {
    Table table = tables.alternatives();
    int length = model.alphabet.encode(written, letters);
    int entry = table.find(letters, 0, length);
    if (entry == Table.NONE) {
      return false;
    }
    int edit = toRoot ? table.rootEdit(entry) : table.stemEdit(entry);
    applyToWritten(Reading.guessed(length, edit), written);
    return true;
  }

  /** Nothing says whether an unlisted word ends in a suffix, so a close call keeps both. */
  private boolean findCloseGuess(Word text) {
    int other = reader.closeGuess(text, tables.guessMargin());
    if (other == Reading.NONE) {
      return false;
    }
    apply(other, term.set(text));
    return true;
  }

  private void applyToWritten(int reading, Word written) {
    apply(reading, unfolded.set(written));
    prelude.foldIfAsked(unfolded, term);
  }

  private void apply(int reading, Word word) {
    model.edits.apply(Reading.edit(reading), Reading.cut(reading), word, word.codePointCount());
  }
}
