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

  private static final Source[] SOURCES = Source.values();

  /** A finding is a {@link Reading}'s cut and edit, under a byte for its source. */
  private static final int SOURCE_SHIFT = Integer.SIZE - Byte.SIZE;

  private static final int NOTHING = finding(Source.NONE, Reading.NONE);

  private final Prelude prelude;
  private final Model model;
  private final Model.SecondReadings tables;
  private final WordReader reader;
  private final Stripper exact;
  private final boolean toRoot;

  /**
   * By the written letters: a finding in the upper half, and the first reading in the lower. Null
   * with a user's roots.
   */
  private final ReadingCache cache;

  private final byte[] letters;
  private final Word unfolded = new Word();

  // Of the word that was read last. The term means nothing if it has no source.
  final Word term = new Word();
  Source source;

  SecondTerms(Prelude prelude, YalinOptions options) {
    this.prelude = prelude;
    reader = new WordReader(prelude, options, false);
    model = prelude.model();
    tables = model.secondReadings;
    toRoot = options.depth == YalinOptions.Depth.ROOT;
    exact = Stripper.ofWrittenLetters(model, toRoot);
    cache = options.userWords.roots().isEmpty() ? model.secondsCache(options.fold, toRoot) : null;
    letters = new byte[model.longestWord];
  }

  /**
   * As {@link WordReader#read}, and sets {@link #source} and {@link #term}.
   *
   * @param written a strippable word, not folded
   * @param text the same as the analyzer spells it
   */
  int read(Word written, Word text, Word stem) {
    int length = model.alphabet.encode(written, letters);
    boolean isCacheable = isCacheable(length);
    long head = isCacheable ? ReadingCache.head(letters, length) : 0;
    long tail = isCacheable ? ReadingCache.tail(letters, length) : 0;
    long both = isCacheable ? cache.get(head, tail) : ReadingCache.MISS;
    if (both != ReadingCache.MISS) {
      apply((int) both, stem.set(text));
    } else {
      both = search(written, length, text, stem);
      // Only a cut of the text itself can be made again from the cache.
      if (isCacheable && (int) both != Reading.NONE && !WordReader.mayBeDrawnOut(text)) {
        cache.put(head, tail, both);
      }
    }

    int found = (int) (both >>> Integer.SIZE);
    source = SOURCES[found >>> SOURCE_SHIFT];
    if (source == Source.GUESS) {
      apply(found, term.set(text));
    } else if (source != Source.NONE) {
      applyToWritten(found, written);
    }
    return (int) both;
  }

  /** Letters outside the alphabet all have one code, and may still fold to different ones. */
  private boolean isCacheable(int length) {
    boolean isCacheable = cache != null && length <= ReadingCache.LONGEST_WORD;
    for (int at = 0; at < length; at++) {
      isCacheable &= letters[at] != 0;
    }
    return isCacheable;
  }

  private long search(Word written, int length, Word text, Word stem) {
    int reading = reader.read(text, stem);
    boolean isRead = reading != Reading.NONE;
    int found = byLetters(written, text, stem, isRead ? reader.cost() : Stripper.NO_READING);
    if (found == NOTHING) {
      found = alternative(length);
    }
    if (found == NOTHING && isRead && !Reading.isListed(reading)) {
      found = guess(text);
    }
    return (long) found << Integer.SIZE | Integer.toUnsignedLong(reading);
  }

  /** Folded, işi is also ısı. Its own letters say that it is iş. */
  private int byLetters(Word written, Word text, Word stem, int firstCost) {
    if (written.isSame(text) || tables.settledTerms().contains(stem)) {
      return NOTHING;
    }
    // Nearly always the best root gives the first term again, and then its rivals do not matter.
    int root = exact.bestRoot(written, firstCost + tables.lettersMargin() + 1);
    if (!Reading.isListed(root) || Reading.split(root) > 0) {
      return NOTHING;
    }
    applyToWritten(root, written);
    boolean wins = !term.isSame(stem) && exact.read(written) == root;
    return wins ? finding(Source.LETTERS, root) : NOTHING;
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
    return source.ordinal() << SOURCE_SHIFT | cutAndEdit;
  }
}
