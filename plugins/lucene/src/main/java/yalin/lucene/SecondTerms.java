package yalin.lucene;

/** Finds the second term that a document's word may have. Format 3 only. One per stream. */
final class SecondTerms {
  /** Where a second term comes from. A query asks only for one that its letters give. */
  enum Source {
    NONE,
    LETTERS,
    ALTERNATIVE,
    GUESS
  }

  private static final Source[] SOURCES = Source.values();

  /** A finding is a {@link Reading}'s cut and edit, under a byte that is 1 more than its source. */
  private static final int SOURCE_SHIFT = Integer.SIZE - Byte.SIZE;

  private static final int NOTHING = finding(Source.NONE, Reading.NONE);

  private final Prelude prelude;
  private final Model model;
  private final Model.SecondReadings tables;
  private final WordReader reader;
  private final Stripper exact;
  private final boolean toRoot;

  /** Findings by the written letters. Null with a user's roots. */
  private final ReadingCache cache;

  private final byte[] letters;
  private final Word unfolded = new Word();

  /** The second term that was found last. */
  final Word term = new Word();

  SecondTerms(Prelude prelude, YalinOptions options, WordReader reader) {
    this.prelude = prelude;
    this.reader = reader;
    model = prelude.model();
    tables = model.secondReadings;
    toRoot = options.depth == YalinOptions.Depth.ROOT;
    exact = Stripper.ofWrittenLetters(model, toRoot);
    cache = options.userWords.roots().isEmpty() ? model.secondsCache(options.fold, toRoot) : null;
    letters = new byte[model.longestWord];
  }

  /**
   * Sets {@link #term}, unless it gives {@link Source#NONE}.
   *
   * @param written a strippable word, not folded
   * @param text the same as the analyzer spells it
   * @param reading that of {@code text}
   * @param stem the term of that reading
   */
  Source find(Word written, Word text, int reading, Word stem) {
    int length = model.alphabet.encode(written, letters);
    int found;
    if (Reading.isListed(reading) && written.isSame(text)) {
      found = alternative(length);
    } else if (isCacheable(length)) {
      long head = ReadingCache.head(letters, length);
      long tail = ReadingCache.tail(letters, length);
      found = cache.get(head, tail);
      if (found == ReadingCache.MISS) {
        found = search(written, length, text, reading, stem);
        cache.put(head, tail, found);
      }
    } else {
      found = search(written, length, text, reading, stem);
    }

    Source source = SOURCES[(found >>> SOURCE_SHIFT) - 1];
    if (source == Source.GUESS) {
      apply(found, term.set(text));
    } else if (source != Source.NONE) {
      applyToWritten(found, written);
    }
    return source;
  }

  /** Letters outside the alphabet all have one code, and may still fold to different ones. */
  private boolean isCacheable(int length) {
    boolean isCacheable = cache != null && length <= ReadingCache.LONGEST_WORD;
    for (int at = 0; isCacheable && at < length; at++) {
      isCacheable = letters[at] != 0;
    }
    return isCacheable;
  }

  private int search(Word written, int length, Word text, int reading, Word stem) {
    int found = byLetters(written, text, stem);
    if (found == NOTHING) {
      found = alternative(length);
    }
    return found == NOTHING && !Reading.isListed(reading) ? guess(text) : found;
  }

  /** Folded, işi is also ısı. Its own letters say that it is iş. */
  private int byLetters(Word written, Word text, Word stem) {
    if (written.isSame(text) || tables.settledTerms().contains(stem)) {
      return NOTHING;
    }
    // Nearly always the best root gives the first term again, and then its rivals do not matter.
    int root = exact.bestRoot(written);
    if (!Reading.isListed(root) || Reading.split(root) > 0) {
      return NOTHING;
    }
    applyToWritten(root, written);
    boolean wins = !term.isSame(stem) && exact.readAfresh(written) == root;
    boolean isLikely = wins && exact.cost() - tables.lettersMargin() <= reader.cost(text);
    return isLikely ? finding(Source.LETTERS, root) : NOTHING;
  }

  private int alternative(int length) {
    Table table = tables.alternatives();
    int list = table.find(letters, 0, length);
    if (list == Table.NONE || table.listStart(list) == table.listStart(list + 1)) {
      return NOTHING;
    }
    int entry = table.listStart(list);
    int edit = toRoot ? table.rootEdit(entry) : table.stemEdit(entry);
    return finding(Source.ALTERNATIVE, Reading.guessed(length, edit));
  }

  /** Nothing says whether an unlisted word ends in a suffix, so a close call keeps both. */
  private int guess(Word text) {
    int other = reader.closeGuess(text, tables.guessMargin());
    return other == Reading.NONE ? NOTHING : finding(Source.GUESS, other);
  }

  private void applyToWritten(int reading, Word written) {
    apply(reading, unfolded.set(written));
    prelude.foldIfAsked(unfolded, term);
  }

  private void apply(int reading, Word word) {
    model.edits.apply(Reading.edit(reading), Reading.cut(reading), word, word.codePointCount());
  }

  private static int finding(Source source, int reading) {
    int cutAndEdit = Reading.guessed(Reading.cut(reading), Reading.edit(reading));
    return (source.ordinal() + 1) << SOURCE_SHIFT | cutAndEdit;
  }
}
