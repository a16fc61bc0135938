package yalin.elasticsearch;

import org.apache.lucene.analysis.Analyzer;
import org.elasticsearch.plugin.Inject;
import org.elasticsearch.plugin.NamedComponent;
import org.elasticsearch.plugin.analysis.AnalyzerFactory;
import yalin.lucene.YalinAnalyzer;
import yalin.lucene.YalinOptions.Side;

/** The {@code yalin_3} analyzer: {@link AnalyzerComponent} with edition 3, for documents. */
@NamedComponent(Edition3AnalyzerComponent.NAME)
public final class Edition3AnalyzerComponent implements AnalyzerFactory {
  static final String NAME = "yalin_3";

  private final ComponentSettings settings;

  @Inject
  public Edition3AnalyzerComponent(ComponentSettings settings) {
    this.settings = settings;
  }

  @Override
  public Analyzer create() {
    return new YalinAnalyzer(SettingsReader.options(settings, 3, Side.INDEX));
  }
}
