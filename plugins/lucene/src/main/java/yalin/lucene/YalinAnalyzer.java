package yalin.lucene;

import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;

/**
 * {@link YalinTokenizer} and {@link YalinStemFilter}, which give the terms of Python's {@code
 * yalin.Analyzer}. It drops the built-in stop words unless the options say otherwise.
 */
public final class YalinAnalyzer extends Analyzer {
  private final YalinOptions options;

  /** An analyzer with the default options. */
  public YalinAnalyzer() {
    this(YalinOptions.builder().build());
  }

  /** An analyzer with the given options. */
  public YalinAnalyzer(YalinOptions options) {
    this.options = options;
  }

  @Override
  protected TokenStreamComponents createComponents(String fieldName) {
    Tokenizer tokenizer = new YalinTokenizer(options);
    return new TokenStreamComponents(tokenizer, new YalinStemFilter(tokenizer, options, true));
  }

  @Override
  protected TokenStream normalize(String fieldName, TokenStream input) {
    return new YalinNormalizeFilter(input, options);
  }
}
