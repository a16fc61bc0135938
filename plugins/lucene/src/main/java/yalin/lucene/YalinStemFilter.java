package yalin.lucene;

import org.apache.lucene.analysis.FilteringTokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.KeywordAttribute;

/**
 * Replaces each word with its term, and keeps its offsets and position. It does its own casing and
 * apostrophes, so no filter for those should come before it.
 *
 * <p>A token marked as a keyword is cased and folded, to meet the other terms of its field, and
 * loses nothing else. No stop words are dropped unless the options name some.
 */
public final class YalinStemFilter extends FilteringTokenFilter {
  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final KeywordAttribute keyword = addAttribute(KeywordAttribute.class);
  private final YalinOptions options;
  private final boolean builtInStopwords;
  private WordAnalyzer words;

  /** A filter with the default options. */
  public YalinStemFilter(TokenStream input) {
    this(input, YalinOptions.builder().build());
  }

  /** A filter with the given options. */
  public YalinStemFilter(TokenStream input, YalinOptions options) {
    this(input, options, false);
  }

  YalinStemFilter(TokenStream input, YalinOptions options, boolean stopsByDefault) {
    super(input);
    this.options = options;
    builtInStopwords = options.builtInStopwords.orElse(stopsByDefault);
  }

  @Override
  protected boolean accept() {
    // Servers build every analyzer for every index, so the model waits for a real token.
    if (words == null) {
      words = new WordAnalyzer(options, builtInStopwords);
    }
    return words.analyze(term, keyword.isKeyword());
  }
}
