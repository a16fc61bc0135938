package yalin.elasticsearch;

import org.apache.lucene.analysis.Analyzer;
import org.elasticsearch.plugin.Inject;
import org.elasticsearch.plugin.NamedComponent;
import org.elasticsearch.plugin.analysis.AnalyzerFactory;
import yalin.lucene.YalinAnalyzer;
import yalin.lucene.YalinOptions.Side;

/** The {@code yalin_3_query} analyzer: {@link AnalyzerComponent} with edition 3, for queries. */
@NamedComponent(Edition3QueryAnalyzerComponent.NAME)
public final class Edition3QueryAnalyzerComponent implements AnalyzerFactory {
  static final String NAME = "yalin_3_query";

  private final ComponentSettings settings;

  @Inject
  public Edition3QueryAnalyzerComponent(ComponentSettings settings) {
    this.settings = settings;
  }

  @Override
  public Analyzer create() {
    return new YalinAnalyzer(SettingsReader.options(settings, 3, Side.QUERY));
  }
}
