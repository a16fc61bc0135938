package yalin.lucene;

import static yalin.lucene.CharacterFlags.LETTER;
import static yalin.lucene.CharacterFlags.LINE_END;
import static yalin.lucene.CharacterFlags.PUNCTUATION;

import java.util.Arrays;
import yalin.lucene.SecondTerms.Source;

/**
 * The steps from a word to the terms of its parts, in buffers of its own. One per stream. The terms
 * are uncut, and for the query side they are still those of a document.
 */
final class PartFinder {
  private static final int NOWHERE = -1;

  /** A word of an override's target may be overridden in turn, once. */
  private static final int MOST_OVERRIDES = 2;

  private final Prelude prelude;
  private final Prelude unfolded;
  private final Model model;
  private final YalinOptions options;
  private final boolean builtInStopwords;
  private final boolean stems;
  private final WordMap stopwords;
  private final WordMap fixed;
  private final Model.Splitting splitting;
  private final WordReader reader;
  private final FlaggedText word;
  private final Pieces pieces;
  private final DigitGroups groups;

  /** Null where no part has a second term. */
  private final SecondTerms seconds;

  /** How many overrides have led to the text that this finder reads. */
  private final int overridden;

  /** Reads the targets of overrides. It is made for the first. */
  private PartFinder targetFinder;

  /** The normalised characters of the part at hand. */
  private final Word text = new Word();

  /** The same without folding, for second terms. */
  private final Word written = new Word();

  private final Word stem = new Word();
  private final Word scratch = new Word();
  private Parts parts;

  PartFinder(Prelude prelude, YalinOptions options, boolean builtInStopwords) {
    this(prelude, options, builtInStopwords, 0);
  }

  private PartFinder(
      Prelude prelude, YalinOptions options, boolean builtInStopwords, int overridden) {
    this.prelude = prelude;
    this.options = options;
    this.builtInStopwords = builtInStopwords;
    this.overridden = overridden;
    unfolded = prelude.unfolded();
    model = prelude.model();
    stems = options.depth != YalinOptions.Depth.SURFACE;
    stopwords =
        builtInStopwords ? model.spelling(options.fold).stopwords() : options.userWords.stopwords();
    fixed = options.userWords.fixed();
    splitting = model.splitting(options.fold);
    word = new FlaggedText(model.flags);
    pieces = new Pieces(word, prelude);
    groups = new DigitGroups(word, prelude);
    seconds = model.hasSeconds(options) ? new SecondTerms(prelude, options) : null;
    reader = new WordReader(prelude, options);
  }

  /** Replaces {@code result} with the parts of a word. */
  void find(char[] chars, int length, Parts result) {
    result.clear(length);
    addWord(chars, length, result);
  }

  /** Replaces {@code result} with one part: the word, only normalised. */
  void keepWhole(char[] chars, int length, Parts result) {
    prelude.bare(chars, length, text);
    prelude.normalize(chars, 0, length, stem);
    result.clear(length);
    result.add(stem, 0, length, stopwords.contains(text));
  }

  private void addWord(char[] chars, int length, Parts result) {
    parts = result;
    word.view(chars, length);
    boolean isPlain = prelude.normalizePlain(chars, length, text);
    if (!isPlain) {
      prelude.bare(chars, length, text);
    }
    if (isNeverSplit()) {
      addUnsplit(0, length);
    } else if (isPlain && (stems || model.hasParts)) {
      addReading(0, length, length, true);
    } else if (model.hasParts) {
      addPieces();
    } else {
      addUnsplit(0, length);
    }
  }

  private boolean isNeverSplit() {
    return stopwords.contains(text) || fixed.contains(text);
  }

  private void addPieces() {
    pieces.rewind();
    if (!pieces.next()) {
      // Another tokenizer took it for a word, as it may an emoji.
      parts.add(text, 0, word.length, false);
      return;
    }
    do {
      if (pieces.isNumber()) {
        addNumber(pieces.start, pieces.stop, pieces.end);
      } else {
        addLetters(pieces.start, pieces.stop, pieces.end);
      }
    } while (pieces.next());
  }

  private void addNumber(int start, int stop, int end) {
    if (Character.codePointCount(word.chars, start, stop - start) > model.longestWord) {
      prelude.normalize(word.chars, start, stop, text);
      addUnsplit(start, end);
      return;
    }
    int count = groups.read(start, stop);
    if (groups.asOneNumber(text)) {
      addUnsplit(start, end);
      return;
    }
    for (int group = 0; group < count; group++) {
      groups.asGroup(group, text);
      addUnsplit(groups.start(group), group == count - 1 ? end : groups.stop(group));
    }
  }

  private void addLetters(int start, int stop, int end) {
    pieces.joined(start, stop, text);
    if (isNeverSplit()) {
      addUnsplit(start, end);
    } else {
      addReading(start, stop, end, false);
    }
  }

  /** Adds letters that are in no list of words, as one part or as those of a compound. */
  private void addReading(int start, int stop, int end, boolean isPlain) {
    if (text.length == 0 || splitting.detached().contains(text)) {
      return;
    }
    boolean mayHaveSecond = seconds != null && spellAsWritten(start, stop, isPlain);
    int reading;
    if (mayHaveSecond) {
      reading = seconds.read(written, text, stem);
    } else {
      reading = isPlain ? reader.strip(text, stem) : reader.read(text, stem);
    }
    int second = NOWHERE;
    if (Reading.split(reading) > 0 && options.depth != YalinOptions.Depth.WHOLE) {
      second = offsetAfter(start, stop, Reading.split(reading));
    } else if (!Reading.isListed(reading) && !isPlain) {
      second = afterRealHyphen(start, stop);
    }
    if (second == NOWHERE) {
      addStem(mayHaveSecond && !fixed.contains(stem) ? seconds.source : Source.NONE, start, end);
      return;
    }
    int firstEnd = second;
    while (firstEnd > word.after(start) && word.has(word.before(firstEnd), PUNCTUATION)) {
      firstEnd = word.before(firstEnd);
    }
    addLetters(start, firstEnd, firstEnd);
    addLetters(second, stop, end);
  }

  /** Sets {@link #written}, and says whether it is strippable. */
  private boolean spellAsWritten(int start, int stop, boolean isPlain) {
    if (isPlain && unfolded.normalizePlain(word.chars, word.length, written)) {
      return true;
    }
    pieces.joined(start, stop, unfolded, written);
    return prelude.isStrippable(written);
  }

  private void addStem(Source source, int start, int end) {
    parts.add(stems ? aliased(stem) : text, start, end, false);
    if (source != Source.NONE && !aliased(seconds.term).isSame(stem)) {
      parts.addSecond(seconds.term, source);
    }
  }

  /** Where the letter starts that has so many normalised letters before it. */
  private int offsetAfter(int start, int stop, int letters) {
    int count = 0;
    int at = start;
    while (count < letters) {
      int previous = at;
      at = word.find(word.after(at), stop, LETTER);
      if (at == stop) {
        return NOWHERE;
      }
      pieces.joined(previous, at, scratch);
      count += scratch.codePointCount();
    }
    return count == letters ? at : NOWHERE;
  }

  /** Where the next line starts, if the only line's end stands between two listed words. */
  private int afterRealHyphen(int start, int stop) {
    int lineEnd = word.find(start, stop, LINE_END);
    if (lineEnd == stop || word.find(word.after(lineEnd), stop, LINE_END) < stop) {
      return NOWHERE;
    }
    int second = word.find(word.after(lineEnd), stop, LETTER);
    return isFullWord(start, second) && isFullWord(second, stop) ? second : NOWHERE;
  }

  private boolean isFullWord(int start, int stop) {
    pieces.joined(start, stop, scratch);
    return reader.isFullWord(scratch);
  }

  private void addUnsplit(int start, int end) {
    boolean isStopword = stopwords.contains(text);
    char[] target = stems && model.readsTargets ? fixed.get(text) : null;
    if (target != null) {
      addTarget(target, start, end, isStopword);
      return;
    }
    // No stop word's term is ever given out.
    parts.add(stems && !isStopword ? stemOfText() : text, start, end, isStopword);
  }

  /** Adds the parts of an override's target, each in the place of the overridden word. */
  private void addTarget(char[] target, int start, int end, boolean isStopword) {
    int first = parts.count();
    prelude.normalize(target, 0, target.length, scratch);
    if (overridden < MOST_OVERRIDES && !scratch.isSame(text)) {
      if (targetFinder == null) {
        targetFinder = new PartFinder(prelude, options, builtInStopwords, overridden + 1);
      }
      targetFinder.addText(target, parts);
      parts.moveTo(first, start, end, isStopword);
    }
    if (parts.count() == first) {
      parts.add(text, start, end, isStopword);
    }
  }

  private void addText(char[] chars, Parts result) {
    Words words = new Words(model);
    words.text.view(chars, chars.length);
    for (int start = words.nextStart(0), end; start < chars.length; start = words.nextStart(end)) {
      end = words.end(start);
      addWord(Arrays.copyOfRange(chars, start, end), end - start, result);
    }
  }

  private Word stemOfText() {
    char[] users = fixed.get(text);
    if (users != null) {
      return stem.set(users, users.length);
    }
    reader.read(text, stem);
    return aliased(stem);
  }

  private Word aliased(Word term) {
    char[] alias = splitting.aliases().get(term);
    return alias == null ? term : term.set(alias, alias.length);
  }
}
