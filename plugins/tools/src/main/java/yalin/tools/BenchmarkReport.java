package yalin.tools;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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

/** Runs {@link AnalyzerBenchmark} on a file, then prints the speed ratio and the heap in use. */
public final class BenchmarkReport {
  private static final double MEGABYTE = 1e6;
  private static final double NANOS_PER_MILLI = 1e6;

  private BenchmarkReport() {}

  public static void main(String[] args) throws IOException, RunnerException {
    List<String> lines = readOrExit(Path.of(args.length == 1 ? args[0] : ""));
    Map<String, Double> times = medianMillis(args[0]);
    double peer = times.get(AnalyzerBenchmark.PEER);
    System.out.printf(
        Locale.ROOT,
        "%nLucene %s, Java %s, median CPU time%n%s: %.0f ms%n",
        Version.LATEST,
        Runtime.version(),
        AnalyzerBenchmark.PEER,
        peer);
    for (int edition : new int[] {3, 2, 1}) {
      double time = times.get(String.valueOf(edition));
      System.out.printf(
          Locale.ROOT,
          "Edition %d: %.0f ms, %.2f times as fast, heap %.1f MB%n",
          edition,
          time,
          peer / time,
          heapMegabytes(edition, lines));
    }
  }

  private static Map<String, Double> medianMillis(String file) throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(AnalyzerBenchmark.class.getName())
            .param("file", file)
            .shouldFailOnError(true)
            .build();
    Map<String, Double> times = new HashMap<>();
    for (RunResult run : new Runner(options).run()) {
      double nanos = run.getSecondaryResults().get("cpuNanos").getStatistics().getPercentile(50);
      times.put(run.getParams().getParam("name"), nanos / NANOS_PER_MILLI);
    }
    return times;
  }

  private static List<String> readOrExit(Path file) {
    try {
      return read(file);
    } catch (IOException e) {
      System.err.println(e.getMessage());
      System.exit(2);
      return List.of();
    }
  }

  private static List<String> read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException("'" + file + "' is not a file: run make bench-java TEXT=FILE");
    }
    byte[] bytes = Files.readAllBytes(file);
    String text = new String(bytes, StandardCharsets.UTF_8);
    // UTF-16 without a byte-order mark can pass for UTF-8 that is full of NULs.
    boolean isUtf8 =
        Arrays.equals(bytes, text.getBytes(StandardCharsets.UTF_8)) && text.indexOf(0) < 0;
    if (text.isBlank() || !isUtf8) {
      throw new IOException(file + " is empty, or not UTF-8");
    }
    return text.lines().toList();
  }

  /** What the model and one analyzer keep alive after the whole text. */
  private static double heapMegabytes(int edition, List<String> lines) throws IOException {
    long before = liveHeap();
    try (Analyzer analyzer = AnalyzerBenchmark.yalin(edition)) {
      AnalyzerBenchmark.analyze(analyzer, lines);
      long after = liveHeap();
      Reference.reachabilityFence(lines);
      return (after - before) / MEGABYTE;
    }
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
