package yalin.lucene;

import java.util.Map;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.TokenizerFactory;
import org.apache.lucene.util.AttributeFactory;

/**
 * Makes {@link YalinTokenizer} for Solr and {@code CustomAnalyzer}.
 *
 * <pre>{@code <tokenizer name="yalin" edition="2"/>}</pre>
 */
public final class YalinTokenizerFactory extends TokenizerFactory {
  /** The name for look-up. */
  public static final String NAME = "yalin";

  private final YalinOptions options;

  /** A factory with these settings, which it removes from the map. */
  public YalinTokenizerFactory(Map<String, String> args) {
    super(args);
    options = YalinSettings.parseTokenizer(args);
    args.clear();
  }

  /** Only for the service loader, which never calls it. */
  public YalinTokenizerFactory() {
    throw defaultCtorException();
  }

  @Override
  public Tokenizer create(AttributeFactory factory) {
    return new YalinTokenizer(factory, options);
  }
}
