package yalin.tools;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tr.TurkishAnalyzer;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import yalin.lucene.Caches;
import yalin.lucene.YalinAnalyzer;
import yalin.lucene.YalinOptions;

/** The time that each analyzer takes over a text file, with one line as one document. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 6)
@Measurement(iterations = 7)
@Fork(2)
public class AnalyzerBenchmark {
  static final String PEER = "TurkishAnalyzer";

  /** JMH goes by the wall clock, which counts the other work of a busy machine too. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Clock {
    public long cpuNanos;
  }

  @Param("")
  public String file;

  /** The peer, or one of our editions on the index side. */
  @Param({PEER, "1", "2", "3"})
  public String name;

  private Analyzer analyzer;
  private List<String> lines;

  @Setup
  public void read() throws IOException {
    lines = Files.readAllLines(Path.of(file));
  }

  /** No pass gains from having seen the same text before. */
  @Setup(Level.Iteration)
  public void startAfresh() {
    if (name.equals(PEER)) {
      analyzer = new TurkishAnalyzer();
    } else {
      Caches.drop(Integer.parseInt(name));
      analyzer = yalin(Integer.parseInt(name));
    }
  }

  @Benchmark
  public long wholeText(Clock clock) throws IOException {
    long start = cpuNanos();
    long length = analyze(analyzer, lines);
    clock.cpuNanos = cpuNanos() - start;
    return length;
  }

  static Analyzer yalin(int edition) {
    return new YalinAnalyzer(
        YalinOptions.builder().edition(edition).side(YalinOptions.Side.INDEX).build());
  }

  static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  /** The total length of the terms, so that none can be optimised away. */
  static long analyze(Analyzer analyzer, List<String> documents) throws IOException {
    long length = 0;
    for (String document : documents) {
      try (TokenStream stream = analyzer.tokenStream("text", document)) {
        CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
        stream.reset();
        while (stream.incrementToken()) {
          length += term.length();
        }
        stream.end();
      }
    }
    return length;
  }
}
