package yalin.lucene;

import org.apache.lucene.analysis.FilteringTokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.index.IndexWriter;

/**
 * Replaces each word with the terms of its parts, each with its own position and offsets. In
 * Turkish edition 1 a word is always one part. It does its own casing and apostrophes, so no filter
 * for those should come before it.
 *
 * <p>On the {@linkplain YalinOptions.Side#INDEX index side}, a part may have a second term at the
 * same position.
 *
 * <p>A token marked as a keyword is cased and folded, to meet the other terms of its field, and is
 * neither split nor cut. No stop words are dropped unless the options name some.
 *
 * <p>A stop word leaves a gap in the positions, and a token with no letter or digit stays. Offsets
 * count UTF-16 units. If a char filter or a synonym changed a word's length, each part has the
 * offsets of the whole word.
 *
 * <p>Stacked tokens take as many positions as the longest has parts, and each still matches. If two
 * of them split, the first part of one can also match with the second of the other. Pairs are made
 * for up to 16 stacked terms.
 */
public final class YalinStemFilter extends FilteringTokenFilter {
  private static final int MOST_BYTES_PER_CHAR = 3;

  private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
  private final PartFilter parts;

  /** A filter with the default options. */
  public YalinStemFilter(TokenStream input) {
    this(input, YalinOptions.builder().build());
  }

  /** A filter with the given options. */
  public YalinStemFilter(TokenStream input, YalinOptions options) {
    this(input, options, false);
  }

  YalinStemFilter(TokenStream input, YalinOptions options, boolean stopsByDefault) {
    this(PartFilter.of(input, options, options.builtInStopwords.orElse(stopsByDefault)), options);
  }

  private YalinStemFilter(PartFilter parts, YalinOptions options) {
    super(termsOf(parts, options));
    this.parts = parts;
  }

  private static TokenStream termsOf(PartFilter parts, YalinOptions options) {
    if (options.pairs) {
      return new PairFilter(parts);
    }
    return options.side == YalinOptions.Side.INDEX ? new SecondTermFilter(parts) : parts;
  }

  /** The last part that was read is never a stop word when a pair is given. */
  @Override
  protected boolean accept() {
    // Lucene rejects the whole document for one longer term.
    if (term.length() > IndexWriter.MAX_TERM_LENGTH / MOST_BYTES_PER_CHAR) {
      keepBytes(IndexWriter.MAX_TERM_LENGTH);
    }
    return !parts.isStopword();
  }

  /** Keeps the whole code points of the term that fit in this many bytes of UTF-8. */
  private void keepBytes(int bytes) {
    int end = 0;
    for (int room = bytes; end < term.length(); ) {
      int codePoint = Character.codePointAt(term, end);
      room -= codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
      if (room < 0) {
        break;
      }
      end += Character.charCount(codePoint);
    }
    term.setLength(end);
  }
}
