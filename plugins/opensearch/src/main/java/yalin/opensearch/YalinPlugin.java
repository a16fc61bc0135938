package yalin.opensearch;

import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.opensearch.index.analysis.AnalyzerProvider;
import org.opensearch.index.analysis.AnalyzerScope;
import org.opensearch.index.analysis.TokenFilterFactory;
import org.opensearch.index.analysis.TokenizerFactory;
import org.opensearch.indices.analysis.AnalysisModule.AnalysisProvider;
import org.opensearch.plugins.AnalysisPlugin;
import org.opensearch.plugins.Plugin;
import yalin.lucene.YalinAnalyzer;
import yalin.lucene.YalinNormalizeFilter;
import yalin.lucene.YalinOptions;
import yalin.lucene.YalinStemFilter;
import yalin.lucene.YalinTokenizer;

/**
 * Registers the analyzers {@code yalin} and {@code yalin_2}, the tokenizer {@code yalin} and the
 * token filter {@code yalin_stem}.
 */
public final class YalinPlugin extends Plugin implements AnalysisPlugin {
  @Override
  public Map<String, AnalysisProvider<AnalyzerProvider<? extends Analyzer>>> getAnalyzers() {
    return Map.of(
        "yalin",
        (index, environment, name, settings) ->
            new IndexAnalyzer(name, new YalinAnalyzer(SettingsReader.options(settings))),
        "yalin_2",
        (index, environment, name, settings) ->
            new IndexAnalyzer(name, new YalinAnalyzer(SettingsReader.options(settings, 2))));
  }

  @Override
  public Map<String, AnalysisProvider<TokenizerFactory>> getTokenizers() {
    return Map.of(
        "yalin",
        (index, environment, name, settings) -> {
          YalinOptions options = SettingsReader.tokenizerOptions(settings);
          return TokenizerFactory.newFactory(name, () -> new YalinTokenizer(options));
        });
  }

  @Override
  public Map<String, AnalysisProvider<TokenFilterFactory>> getTokenFilters() {
    return Map.of(
        "yalin_stem",
        (index, environment, name, settings) ->
            new StemFilter(name, SettingsReader.options(settings)));
  }

  private record IndexAnalyzer(String name, Analyzer get) implements AnalyzerProvider<Analyzer> {
    @Override
    public AnalyzerScope scope() {
      return AnalyzerScope.INDEX;
    }
  }

  private record StemFilter(String name, YalinOptions options) implements TokenFilterFactory {
    @Override
    public TokenStream create(TokenStream input) {
      return new YalinStemFilter(input, options);
    }

    @Override
    public TokenStream normalize(TokenStream input) {
      return new YalinNormalizeFilter(input, options);
    }
  }
}
