package yalin.tools;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.util.Version;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import yalin.lucene.YalinAnalyzer;

/** Runs {@link AnalyzerBenchmark} on a file, then prints the speed ratio and the heap in use. */
public final class BenchmarkReport {
  private static final double MEGABYTE = 1e6;

  private BenchmarkReport() {}

  public static void main(String[] args) throws IOException, RunnerException {
    if (args.length != 1 || !Files.isRegularFile(Path.of(args[0]))) {
      fail("name one text file: make bench-java TEXT=FILE");
    }
    double heap = heapMegabytes(read(Path.of(args[0])));
    var options =
        new OptionsBuilder()
            .include(AnalyzerBenchmark.class.getName())
            .param("file", args[0])
            .shouldFailOnError(true)
            .build();
    Map<String, Double> times = new HashMap<>();
    for (RunResult run : new Runner(options).run()) {
      times.put(run.getPrimaryResult().getLabel(), run.getPrimaryResult().getScore());
    }
    System.out.printf(
        Locale.ROOT,
        "%nLucene %s, Java %s%nSpeed: %.2f times TurkishAnalyzer%nHeap: %.1f MB%n",
        Version.LATEST,
        Runtime.version(),
        times.get("turkish") / times.get("yalin"),
        heap);
  }

  private static List<String> read(Path file) throws IOException {
    try {
      List<String> lines = Files.readAllLines(file);
      if (lines.stream().allMatch(String::isBlank)) {
        fail(file + " has no text");
      }
      if (lines.stream().noneMatch(line -> line.indexOf(0) >= 0)) {
        return lines;
      }
    } catch (CharacterCodingException e) {
      // Reported below, as is UTF-16 that passed for UTF-8 with NULs.
    }
    fail(file + " is not UTF-8: save it in that encoding");
    return List.of();
  }

  /** What the model and one analyzer keep alive after the whole text. */
  private static double heapMegabytes(List<String> lines) throws IOException {
    long before = liveHeap();
    try (Analyzer analyzer = new YalinAnalyzer()) {
      AnalyzerBenchmark.analyze(analyzer, lines);
      long after = liveHeap();
      java.lang.ref.Reference.reachabilityFence(lines);
      return (after - before) / MEGABYTE;
    }
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static void fail(String message) {
    System.err.println(message);
    System.exit(2);
  }
}
