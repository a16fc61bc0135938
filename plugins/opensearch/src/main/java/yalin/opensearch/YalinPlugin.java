package yalin.opensearch;

import java.util.Map;
import java.util.function.Function;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.opensearch.common.settings.Settings;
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
import yalin.lucene.YalinOptions.Side;
import yalin.lucene.YalinStemFilter;
import yalin.lucene.YalinTokenizer;

/**
 * Registers the analyzers {@code yalin}, {@code yalin_2}, {@code yalin_3} and {@code
 * yalin_3_query}, the tokenizer {@code yalin} and the token filter {@code yalin_stem}.
 */
public final class YalinPlugin extends Plugin implements AnalysisPlugin {
  @Override
  public Map<String, AnalysisProvider<AnalyzerProvider<? extends Analyzer>>> getAnalyzers() {
    return Map.of(
        "yalin", analyzer(SettingsReader::options),
        "yalin_2", analyzer(settings -> SettingsReader.options(settings, 2)),
        "yalin_3", analyzer(settings -> SettingsReader.options(settings, 3, Side.INDEX)),
        "yalin_3_query", analyzer(settings -> SettingsReader.options(settings, 3, Side.QUERY)));
  }

  private static AnalysisProvider<AnalyzerProvider<? extends Analyzer>> analyzer(
      Function<Settings, YalinOptions> reader) {
    return (index, environment, name, settings) ->
        new IndexAnalyzer(name, new YalinAnalyzer(reader.apply(settings)));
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
