package yalin.lucene;

import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.KeywordAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import yalin.lucene.SecondTerms.Source;

/** Gives a token for each part of each word. Stop words are among them, for others to drop. */
abstract class PartFilter extends TokenFilter {
  final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  final OffsetAttribute offsets = addAttribute(OffsetAttribute.class);
  private final KeywordAttribute keyword = addAttribute(KeywordAttribute.class);
  private final YalinOptions options;
  private final boolean builtInStopwords;
  private CachedPartFinder finder;
  private boolean isStopword;
  private Source secondSource = Source.NONE;
  private final Word secondTerm = new Word();

  PartFilter(TokenStream input, YalinOptions options, boolean builtInStopwords) {
    super(input);
    this.options = options;
    this.builtInStopwords = builtInStopwords;
  }

  static PartFilter of(TokenStream input, YalinOptions options, boolean builtInStopwords) {
    return input instanceof YalinTokenizer || !options.edition.splitsWords()
        ? new DirectPartFilter(input, options, builtInStopwords)
        : new AligningPartFilter(input, options, builtInStopwords);
  }

  /** Whether the present token is a stop word. */
  final boolean isStopword() {
    return isStopword;
  }

  /** Only on the index side is it ever more than {@link Source#NONE}. */
  final Source secondSource() {
    return secondSource;
  }

  /** That of the present token, if it has one. */
  final Word secondTerm() {
    return secondTerm;
  }

  /** Finds the parts of the input's present token. */
  final void findParts(Parts parts) {
    finder().find(term.buffer(), term.length(), keyword.isKeyword(), parts);
  }

  /** Servers build every analyzer for every index, so the model waits for a real token. */
  final CachedPartFinder finder() {
    if (finder == null) {
      finder = new CachedPartFinder(options, builtInStopwords);
    }
    return finder;
  }

  /** Makes a part the present token, given the offsets of its word. */
  final void show(Parts parts, int part, int wordStart, int wordEnd) {
    parts.copyTerm(part, term);
    isStopword = parts.isStopword(part);
    secondSource = parts.secondSource(part);
    if (secondSource != Source.NONE) {
      parts.copySecondTerm(part, secondTerm);
    }
    // A char filter or a synonym can leave no way to tell where a part stood in the text.
    if (wordEnd - wordStart == parts.wordLength()) {
      offsets.setOffset(wordStart + parts.start(part), wordStart + parts.end(part));
    } else {
      offsets.setOffset(wordStart, wordEnd);
    }
  }
}
