package org.filterchain.it.benchmark;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringSubstitutor;
import org.apache.maven.shared.filtering.InterpolatorFilterReaderLineEnding;
import org.apache.tools.ant.filters.ReplaceTokens;
import org.codehaus.plexus.interpolation.MapBasedValueSource;
import org.codehaus.plexus.interpolation.StringSearchInterpolator;
import org.filterchain.Chain;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A JMH benchmark that replaces a token in a string inside a warm JVM, with Filterchain, Ant's
 * reader, Maven's reader and Commons Text.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class EmbeddedBenchmark {
  /** The number of log lines. */
  @Param({"1", "10", "10000"})
  public int lines;

  private final Chain chain = Chain.parse("replacetokens (token VERSION 1.2.3)");
  private final StringSubstitutor substitutor =
      new StringSubstitutor(Map.of("VERSION", "1.2.3"), "@", "@");
  private String input;

  /** Makes the input, and checks that the results agree on it. */
  @Setup
  public void setUp() throws IOException {
    Random random = new Random(1);

    input =
        lines == 1
            ? "This is version @VERSION@ of the product.\n"
            : Stream.generate(() -> InputFiles.line(random))
                .limit(lines)
                .collect(Collectors.joining());
    if (!filterchain().equals(ant())
        || !filterchain().equals(maven())
        || (lines == 1 && !filterchain().equals(commonsText()))) {
      throw new IllegalStateException("the results differ");
    }
  }

  /** Filterchain. */
  @Benchmark
  public String filterchain() {
    return chain.apply(input);
  }

  /** Commons Text. It pairs delimiters across lines, so only its result for one line is right. */
  @Benchmark
  public String commonsText() {
    return substitutor.replace(input);
  }

  /** Ant's reader. */
  @Benchmark
  public String ant() throws IOException {
    ReplaceTokens.Token token = new ReplaceTokens.Token();
    token.setKey("VERSION");
    token.setValue("1.2.3");
    ReplaceTokens reader = new ReplaceTokens(new StringReader(input));
    reader.addConfiguredToken(token);
    return read(reader);
  }

  /** The reader of maven-filtering. */
  @Benchmark
  public String maven() throws IOException {
    StringSearchInterpolator values = new StringSearchInterpolator("@", "@");
    values.addValueSource(new MapBasedValueSource(Map.of("VERSION", "1.2.3")));
    return read(
        new InterpolatorFilterReaderLineEnding(new StringReader(input), values, "@", "@", false));
  }

  private static String read(Reader reader) throws IOException {
    StringWriter result = new StringWriter();
    reader.transferTo(result);
    return result.toString();
  }
}
