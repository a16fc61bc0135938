package yalin.elasticsearch;

import org.apache.lucene.analysis.Tokenizer;
import org.elasticsearch.plugin.Inject;
import org.elasticsearch.plugin.NamedComponent;
import org.elasticsearch.plugin.analysis.TokenizerFactory;
import yalin.lucene.YalinOptions;
import yalin.lucene.YalinTokenizer;

/** The {@code yalin} tokenizer. */
@NamedComponent("yalin")
public final class TokenizerComponent implements TokenizerFactory {
  private final YalinOptions options;

  @Inject
  public TokenizerComponent(ComponentSettings settings) {
    options = SettingsReader.tokenizerOptions(settings);
  }

  @Override
  public Tokenizer create() {
    return new YalinTokenizer(options);
  }
}
