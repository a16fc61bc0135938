package yalin.lucene;

import org.apache.lucene.analysis.CharArrayMap;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.index.IndexWriter;

/** Turns one word at a time into its term, in buffers of its own. One per stream. */
final class WordAnalyzer {
  private final YalinOptions options;
  private final Prelude prelude;
  private final Stripper stripper;
  private final CharArraySet stopwords;
  private final CharArrayMap<char[]> fixed;
  private final Word word = new Word();

  WordAnalyzer(YalinOptions options, boolean builtInStopwords) {
    this.options = options;
    prelude = options.prelude();
    Model model = prelude.model();
    stripper = new Stripper(model, options);
    stopwords =
        builtInStopwords ? model.spelling(options.fold).stopwords() : options.userWords.stopwords();
    fixed = options.userWords.fixed();
  }

  /** Replaces a word with its term, or returns false for a stop word. */
  boolean analyze(CharTermAttribute token, boolean isKeyword) {
    boolean strippable = prelude.bare(token.buffer(), token.length(), word);
    if (stopwords.contains(word.chars, 0, word.length)) {
      return false;
    }
    if (isKeyword) {
      prelude.normalize(token.buffer(), token.length(), word);
    } else {
      if (options.depth != YalinOptions.Depth.SURFACE) {
        stem(strippable);
      }
      if (options.prefix > 0) {
        word.keep(options.prefix);
      }
    }
    // Lucene rejects the whole document for one longer term.
    word.keepBytes(IndexWriter.MAX_TERM_LENGTH);
    token.copyBuffer(word.chars, 0, word.length);
    return true;
  }

  private void stem(boolean strippable) {
    char[] term = fixed.get(word.chars, 0, word.length);
    if (term != null) {
      word.length = 0;
      word.append(term, term.length);
    } else if (strippable) {
      stripper.strip(word);
    }
  }
}
