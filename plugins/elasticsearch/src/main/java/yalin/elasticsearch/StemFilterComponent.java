package yalin.elasticsearch;

import org.apache.lucene.analysis.TokenStream;
import org.elasticsearch.plugin.Inject;
import org.elasticsearch.plugin.NamedComponent;
import org.elasticsearch.plugin.analysis.TokenFilterFactory;
import yalin.lucene.YalinNormalizeFilter;
import yalin.lucene.YalinOptions;
import yalin.lucene.YalinStemFilter;

/** The {@code yalin_stem} token filter. */
@NamedComponent("yalin_stem")
public final class StemFilterComponent implements TokenFilterFactory {
  private final YalinOptions options;

  /** Checks the settings at once: the node calls nothing else on a filter that no analyzer uses. */
  @Inject
  public StemFilterComponent(ComponentSettings settings) {
    options = SettingsReader.options(settings);
  }

  @Override
  public TokenStream create(TokenStream input) {
    return new YalinStemFilter(input, options);
  }

  @Override
  public TokenStream normalize(TokenStream input) {
    return new YalinNormalizeFilter(input, options);
  }
}
