package yalin.lucene;

/** Finds a word's cheapest reading: one walk from its end, then a few look-ups. One per stream. */
final class Stripper {
  /** A cost above any. */
  static final int NO_READING = 1 << 30;

  /** In place of a split, for a root that no list has. */
  private static final int GUESS = -1;

  private final Model model;
  private final Automaton suffixes;
  private final Table roots;
  private final Model.Compounds compounds;
  private final Model.Guesser guesser;
  private final WordMap userRoots;
  private final boolean lexicon;
  private final boolean toRoot;

  // The word at hand.
  private final byte[] letters;
  private int length;

  private final Word guessedRoot = new Word();

  // Each place where a chain of suffixes can begin, from the right, with its state and cost.
  private final int[] cuts;
  private final int[] cutStates;
  private final int[] cutCosts;
  private int cutCount;

  /** The least that the suffixes after each cut can cost, which rules out most look-ups. */
  private final int[] cutFloors;

  /** The first entry of the root before each cut. */
  private final int[] cutRoots;

  // The cheapest reading so far.
  private int leastCost;
  private int best;

  private Stripper(Model model, boolean fold, boolean lexicon, boolean toRoot, WordMap userRoots) {
    this.model = model;
    this.lexicon = lexicon;
    this.toRoot = toRoot;
    this.userRoots = userRoots;
    Model.Spelling spelling = model.spelling(fold);
    suffixes = spelling.suffixes();
    roots = spelling.roots();
    compounds = model.splitting(fold).compounds();
    guesser = lexicon ? spelling.cautious() : spelling.bare();
    letters = new byte[model.longestWord];
    cuts = new int[model.longestWord];
    cutStates = new int[model.longestWord];
    cutCosts = new int[model.longestWord];
    cutFloors = new int[model.longestWord];
    cutRoots = new int[model.longestWord];
  }

  static Stripper of(Model model, YalinOptions options) {
    boolean toRoot = options.depth == YalinOptions.Depth.ROOT;
    return new Stripper(model, options.fold, options.lexicon, toRoot, options.userWords.roots());
  }

  /** One that reads unfolded words by the lexicon, with no user's roots. */
  static Stripper ofWrittenLetters(Model model, boolean toRoot) {
    return new Stripper(model, false, true, toRoot, WordMap.EMPTY);
  }

  /** The {@link Reading} of a bare word, neither empty nor over the longest length. */
  int read(Word word) {
    bestRoot(word, NO_READING);
    if (lexicon && compounds != null) {
      readAsCompound();
    }
    for (int index = cutCount - 1; index >= 0; index--) {
      guess(index, word);
    }
    return best;
  }

  /** That of the word that was read last, or {@link #NO_READING}. */
  int cost() {
    return leastCost;
  }

  /**
   * The cheapest reading from the table of roots alone. It is not listed unless one costs less than
   * {@code limit}.
   */
  int bestRoot(Word word, int limit) {
    length = model.alphabet.encode(word, letters);
    findCuts();
    leastCost = limit;
    best = Reading.guessed(length, Edits.NO_CHANGE);
    if (lexicon) {
      readFromLexicon();
    }
    return best;
  }

  /**
   * The cheapest guess that cuts the word elsewhere than its best reading does, and costs less than
   * {@code margin} more; or else {@link Reading#NONE}. The word was read last.
   */
  int closeGuess(Word word, int margin) {
    int cut = Reading.cut(best);
    if (leastCost == NO_READING) {
      return Reading.NONE;
    }
    leastCost += margin;
    best = Reading.NONE;
    for (int index = cutCount - 1; index >= 0; index--) {
      if (cuts[index] != cut) {
        guess(index, word);
      }
    }
    return best;
  }

  /** Turns the word that was read last into the term of its reading. */
  void apply(int reading, Word word) {
    model.edits.apply(Reading.edit(reading), Reading.cut(reading), word, length);
  }

  private void findCuts() {
    cutCount = 0;
    int state = Automaton.START;
    int cost = 0;
    for (int cut = length; cut > 0; cut--) {
      if (suffixes.isAccepting(state)) {
        cuts[cutCount] = cut;
        cutStates[cutCount] = state;
        cutFloors[cutCount] = cost + suffixes.leastAcceptCost(state);
        cutCosts[cutCount++] = cost;
      }
      int edge = suffixes.edge(state, letters[cut - 1]);
      if (edge == Automaton.NONE) {
        return;
      }
      state = suffixes.target(edge);
      cost += suffixes.edgeCost(edge);
    }
  }

  private void readFromLexicon() {
    // All look-ups come first, so that they wait for memory together.
    for (int index = 0; index < cutCount; index++) {
      boolean mayWin = mayWin(index, roots.leastCost);
      cutRoots[index] = mayWin ? roots.find(letters, 0, cuts[index]) : Table.NONE;
    }
    for (int index = 0; index < cutCount; index++) {
      int first = mayWin(index, roots.leastCost) ? cutRoots[index] : Table.NONE;
      for (int entry = first; entry != Table.NONE; entry = roots.next(entry)) {
        offer(index, roots, entry, roots.cost(entry), roots.extra(entry));
      }
    }
  }

  private void readAsCompound() {
    Table firsts = compounds.firsts();
    int leastRootCost = firsts.leastCost + compounds.seconds().leastCost;
    int rightmost = 0;
    while (rightmost < cutCount && !mayWin(rightmost, leastRootCost)) {
      rightmost++;
    }
    int end = rightmost < cutCount ? cuts[rightmost] : 0;
    for (int split = 1; split < end; split++) {
      int found = firsts.find(letters, 0, split);
      for (int first = found; first != Table.NONE; first = firsts.next(first)) {
        for (int index = rightmost; index < cutCount && cuts[index] > split; index++) {
          readSecondWord(index, split, firsts.cost(first), firsts.extra(first));
        }
      }
    }
  }

  private void readSecondWord(int index, int split, int firstCost, int patterns) {
    Table seconds = compounds.seconds();
    boolean mayWin = mayWin(index, firstCost + seconds.leastCost);
    int first = mayWin ? seconds.find(letters, split, cuts[index]) : Table.NONE;
    for (int entry = first; entry != Table.NONE; entry = seconds.next(entry)) {
      if ((seconds.extra(entry) & patterns) != 0) {
        offer(index, seconds, entry, firstCost + seconds.cost(entry), split);
      }
    }
  }

  private void guess(int index, Word word) {
    int cut = cuts[index];
    int lengthCost = guesser.lengthCosts()[cut];
    boolean hasUserRoots = !userRoots.isEmpty();
    int floor = lengthCost + guesser.endings().floors.of(letters, cut);
    int leastRootCost = hasUserRoots ? Math.min(floor, model.userRootCost) : floor;
    if (!mayWin(index, leastRootCost)) {
      return;
    }
    Table endings = guesser.endings();
    for (int size = Math.min(cut, model.longestEnding); size > 0; size--) {
      int first = endings.find(letters, cut - size, cut);
      for (int entry = first; entry != Table.NONE; entry = endings.next(entry)) {
        if (hasUserRoots && isUserRoot(word, cut, endings.rootEdit(entry))) {
          offer(index, endings, entry, model.userRootCost, 0);
        } else {
          offer(index, endings, entry, lengthCost + endings.cost(entry), GUESS);
        }
      }
    }
  }

  private boolean isUserRoot(Word word, int cut, int edit) {
    model.edits.apply(edit, cut, guessedRoot.set(word), length);
    return userRoots.contains(guessedRoot);
  }

  private boolean mayWin(int index, int rootCost) {
    return cutFloors[index] + rootCost < leastCost;
  }

  /** Takes an entry's reading at a cut, if it fits there and is cheaper than all before it. */
  private void offer(int index, Table table, int entry, int rootCost, int split) {
    if (!mayWin(index, rootCost)) {
      return;
    }
    int cost = cutCosts[index] + rootCost;
    int accept = suffixes.accept(cutStates[index], table.kind(entry));
    if (accept == Automaton.NONE || cost + suffixes.acceptCost(accept) >= leastCost) {
      return;
    }
    leastCost = cost + suffixes.acceptCost(accept);
    int derived = suffixes.acceptEdit(accept);
    int toStem = derived == Edits.NO_CHANGE ? table.stemEdit(entry) : derived;
    best = Reading.guessed(cuts[index], toRoot ? table.rootEdit(entry) : toStem);
    if (split != GUESS) {
      best = Reading.listed(best, split);
    }
  }
}
