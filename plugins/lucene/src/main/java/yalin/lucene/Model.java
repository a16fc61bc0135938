package yalin.lucene;

import static yalin.lucene.ModelReader.ANY_U16;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** All that the runtime knows about the language. It is shared by every stream. */
final class Model {
  private static final int SETTING_COUNT = 5;
  private static final int MORE_SETTING_COUNT = 2;
  private static final int MARGIN_COUNT = 2;
  private static final int LONGEST_WORD_LIMIT = 255;

  /** The last letters of roots that no lexicon has, and the cost of such a root's length. */
  record Guesser(Table endings, char[] lengthCosts) {}

  /** The arrays that exist twice: for words as written, and for folded ones. */
  record Spelling(
      WordMap stopwords, Automaton suffixes, Table roots, Guesser cautious, Guesser bare) {}

  /** The words that can start an unlisted compound, and the roots that can end one. */
  record Compounds(Table firsts, Table seconds) {}

  /** What format 2 adds to each spelling. Format 1 has empty lists, and null for compounds. */
  record Splitting(WordMap detached, WordMap numberSuffixes, WordMap aliases, Compounds compounds) {
    static final Splitting NONE = new Splitting(WordMap.EMPTY, WordMap.EMPTY, WordMap.EMPTY, null);
  }

  /** What format 3 adds, for second terms. */
  record SecondReadings(
      int lettersMargin, int guessMargin, WordMap settledTerms, Table alternatives) {}

  private record CacheKey(
      YalinOptions.Depth depth, boolean fold, boolean lexicon, boolean hasSeconds) {}

  /** From format 2 on, a word has parts. */
  final boolean hasParts;

  /** From format 3 on, an override's target is read as a text is. */
  final boolean readsTargets;

  /** Null before format 3. */
  final SecondReadings secondReadings;

  final int decimalMark;
  final int longestWord;
  final int apostrophe;
  final int userRootCost;
  final int longestEnding;
  final CharacterFlags flags;
  final Normalizer normalizer;
  final Alphabet alphabet;
  final Edits edits;
  final Automaton tails;
  private final KindSets kindSets;
  private final char[] cautiousLengths;
  private final char[] bareLengths;
  private final Spelling exact;
  private final Spelling folded;
  private final Splitting exactSplitting;
  private final Splitting foldedSplitting;
  final Map<CacheKey, PartCache> caches = new ConcurrentHashMap<>();

  Model(byte[] bytes, String fileName, int edition) {
    ModelReader reader = new ModelReader(bytes, fileName);
    if (reader.edition != edition) {
      throw reader.damaged(
          "it holds edition " + Integer.toUnsignedString(reader.edition) + ", not " + edition);
    }
    int[] settings = reader.ints("settings", 1, ModelReader.CODE_POINTS);
    reader.require("settings", settings.length == SETTING_COUNT);
    longestWord = settings[0];
    apostrophe = settings[1];
    userRootCost = settings[2];
    longestEnding = settings[3];
    int kindCount = settings[4];
    reader.require("settings", 0 < longestEnding && longestEnding <= longestWord);
    reader.require("settings", longestWord <= LONGEST_WORD_LIMIT && userRootCost < ANY_U16);
    reader.require("settings", 0 < kindCount && kindCount < ANY_U16);

    flags = new CharacterFlags(reader);
    normalizer = new Normalizer(reader, flags);
    alphabet = new Alphabet(reader);
    edits = new Edits(reader, alphabet);
    kindSets = new KindSets(reader, kindCount);
    cautiousLengths = readLengths(reader, "cautious.lengths");
    bareLengths = readLengths(reader, "bare.lengths");
    tails = new Automaton(reader, "tails", alphabet, kindSets, edits);
    exact = readSpelling(reader, "exact");
    folded = readSpelling(reader, "folded");

    hasParts = reader.format > 1;
    decimalMark = hasParts ? readDecimalMark(reader) : 0;
    if (hasParts) {
      flags.readMore(reader);
    }
    exactSplitting = hasParts ? readSplitting(reader, "exact", exact) : Splitting.NONE;
    foldedSplitting = hasParts ? readSplitting(reader, "folded", folded) : Splitting.NONE;
    readsTargets = reader.format > 2;
    secondReadings = reader.format > 2 ? readSecondReadings(reader) : null;
    reader.finish();
    normalizer.findShortcuts();
  }

  Spelling spelling(boolean fold) {
    return fold ? folded : exact;
  }

  Splitting splitting(boolean fold) {
    return fold ? foldedSplitting : exactSplitting;
  }

  /** The cache for the streams that read words this way. */
  PartCache cache(YalinOptions options) {
    CacheKey key = new CacheKey(options.depth, options.fold, options.lexicon, hasSeconds(options));
    return caches.computeIfAbsent(key, unused -> new PartCache());
  }

  /** Whether a part may have a second term. */
  boolean hasSeconds(YalinOptions options) {
    return secondReadings != null
        && options.depth != YalinOptions.Depth.SURFACE
        && options.lexicon
        && options.side != YalinOptions.Side.BOTH;
  }

  private char[] readLengths(ModelReader reader, String name) {
    char[] costs = reader.shorts(name, ANY_U16);
    reader.require(name, costs.length == longestWord + 1);
    return costs;
  }

  private Spelling readSpelling(ModelReader reader, String name) {
    return new Spelling(
        readWords(reader, name + ".stopwords"),
        new Automaton(reader, name + ".suffixes", alphabet, kindSets, edits),
        readTable(reader, name + ".roots"),
        new Guesser(readTable(reader, name + ".cautious"), cautiousLengths),
        new Guesser(readTable(reader, name + ".bare"), bareLengths));
  }

  /** The other setting is the verb mark, which only a stemmer of single words has to drop. */
  private static int readDecimalMark(ModelReader reader) {
    int[] settings = reader.ints("more_settings", 1, ModelReader.CODE_POINTS);
    reader.require("more_settings", settings.length == MORE_SETTING_COUNT);
    return settings[1];
  }

  private Splitting readSplitting(ModelReader reader, String name, Spelling spelling) {
    WordMap detached = readWords(reader, name + ".detached");
    WordMap numberSuffixes = readWords(reader, name + ".number_suffixes");
    WordMap aliases = readAliases(reader, name + ".aliases");
    spelling.roots().withExtras(reader, name + ".roots");
    Table firsts = readTable(reader, name + ".firsts").withExtras(reader, name + ".firsts");
    Table seconds = readTable(reader, name + ".seconds").withExtras(reader, name + ".seconds");
    return new Splitting(detached, numberSuffixes, aliases, new Compounds(firsts, seconds));
  }

  private SecondReadings readSecondReadings(ModelReader reader) {
    int[] margins = reader.ints("margins", 1, ANY_U16);
    reader.require("margins", margins.length == MARGIN_COUNT);
    // Only Python's queries use these two.
    readWords(reader, "loose_suffixes");
    readWords(reader, "loose_number_suffixes");
    WordMap settledTerms = readWords(reader, "settled_terms");
    return new SecondReadings(
        margins[0], margins[1], settledTerms, readTable(reader, "alternatives"));
  }

  private Table readTable(ModelReader reader, String name) {
    return new Table(reader, name, alphabet, kindSets, edits);
  }

  private WordMap readWords(ModelReader reader, String name) {
    return WordMap.of(new Strings(reader, name, alphabet).toList());
  }

  private WordMap readAliases(ModelReader reader, String name) {
    List<String> terms = new Strings(reader, name, alphabet).toList();
    reader.require(name, terms.size() % 2 == 0);
    Map<String, String> aliases = new HashMap<>();
    for (int index = 0; index < terms.size(); index += 2) {
      aliases.put(terms.get(index), terms.get(index + 1));
    }
    return new WordMap(aliases);
  }
}
