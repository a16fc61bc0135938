package yalin.lucene;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionLengthAttribute;

/** Chains and texts for the tests of words with parts. */
final class Samples {
  private static final String[] CHUNKS =
      "haftasonu İşyerleri kitap okul ve bu nin lı gr T C 500 07 000 1 güzelll işi ayı 𐐀 日"
          .split(" ");
  private static final String[] JOINTS = {
    " ", " ", " ", "", "", "-", ".", ",", "'", "”", "-\n", "\u00ad", "\u0301", "<b>", "&ouml;", "++"
  };

  private Samples() {}

  static YalinOptions.Builder edition2() {
    return YalinOptions.builder().edition(2);
  }

  static YalinOptions.Builder edition3(YalinOptions.Side side) {
    return YalinOptions.builder().edition(3).side(side);
  }

  static Analyzer chain(Supplier<Tokenizer> tokenizers, UnaryOperator<TokenStream> filters) {
    return new Analyzer() {
      @Override
      protected TokenStreamComponents createComponents(String field) {
        Tokenizer tokenizer = tokenizers.get();
        return new TokenStreamComponents(tokenizer, filters.apply(tokenizer));
      }
    };
  }

  /** Lucene's random text seldom has a word that splits. */
  static String textWithParts(Random random) {
    StringBuilder text = new StringBuilder();
    for (int left = random.nextInt(12); left > 0; left--) {
      text.append(CHUNKS[random.nextInt(CHUNKS.length)]);
      text.append(JOINTS[random.nextInt(JOINTS.length)]);
    }
    return text.toString();
  }

  /** Each token as {@code term from>to start-end}, and then the number of positions. */
  static List<String> tokens(Analyzer analyzer, String text) throws IOException {
    List<String> tokens = new ArrayList<>();
    try (TokenStream stream = analyzer.tokenStream("text", text)) {
      CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
      OffsetAttribute offsets = stream.addAttribute(OffsetAttribute.class);
      PositionIncrementAttribute step = stream.addAttribute(PositionIncrementAttribute.class);
      PositionLengthAttribute length = stream.addAttribute(PositionLengthAttribute.class);
      stream.reset();
      int from = -1;
      while (stream.incrementToken()) {
        from += step.getPositionIncrement();
        String positions = from + ">" + (from + length.getPositionLength());
        tokens.add(
            term + " " + positions + " " + offsets.startOffset() + "-" + offsets.endOffset());
      }
      stream.end();
      tokens.add(String.valueOf(from + 1 + step.getPositionIncrement()));
    }
    return tokens;
  }

  /** Joins {@link #tokens} with a comma, and closes the analyzer. */
  static String describe(Analyzer analyzer, String text) throws IOException {
    try (analyzer) {
      return String.join(", ", tokens(analyzer, text));
    }
  }
}
