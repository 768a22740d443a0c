package org.filterchain.engine.threads;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.filterchain.Chain;
import org.filterchain.Text;
import org.filterchain.spi.Filter;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.testing.Slow;
import org.filterchain.testing.TestProviders;
import org.filterchain.text.Block;
import org.filterchain.text.FilterException;
import org.filterchain.text.Lines;
import org.filterchain.text.StreamContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Using threads changes neither the result nor the messages. */
class ParallelStagesTest {
  private static final String LINES =
      IntStream.rangeClosed(1, 400_000)
          .mapToObj(i -> "line number " + i + "\n")
          .collect(Collectors.joining());

  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private final AtomicInteger streams = new AtomicInteger();
  private final Filter prefixing =
      Filter.withIndependentLines(
          (in, context) -> {
            streams.incrementAndGet();
            threads.add(Thread.currentThread());
            return Lines.each(
                    (line, out) -> {
                      out.write(Block.of(">"));
                      out.write(line);
                    })
                .open(in, context);
          });

  @TempDir Path folder;

  private Text file(String content) throws IOException {
    return Text.of(Files.writeString(folder.resolve("in"), content));
  }

  private static String prefixed(String text) {
    return text.replaceAll("(?m)^", ">");
  }

  /** Calls back at one line, with its number as the filter has counted it. */
  private static Filter reactingAt(String wanted, Reaction reaction) {
    return Filter.withIndependentLines(
        (in, context) -> {
          long[] number = {0};
          return Lines.each(
                  (line, out) -> {
                    number[0]++;
                    if (line.toString().equals(wanted)) {
                      reaction.to(context, number[0]);
                    }
                    out.write(line);
                  })
              .open(in, context);
        });
  }

  private interface Reaction {
    void to(StreamContext context, long line) throws FilterException;
  }

  @Slow
  @ParameterizedTest
  @ValueSource(ints = {0, 10, 3_000_000})
  void theOrderIsKeptAroundALongLineAndAnUnterminatedOne(int length) throws IOException {
    String text = LINES + "x".repeat(length) + "\n" + LINES + "end";
    String result =
        TestProviders.chainOf(prefixing, prefixing).threads(4).build().apply(file(text)).read();
    assertThat(result.equals(prefixed(prefixed(text)))).isTrue();
    assertThat(streams).hasValueGreaterThan(20);
  }

  @Test
  void linesThatAStageJoinsReachTheNextStageAsOne() throws IOException {
    Filter joining =
        Filter.withIndependentLines(
            (in, context) ->
                Lines.each((line, out) -> out.write(line, 0, Lines.contentLength(line)))
                    .open(in, context));
    String result =
        TestProviders.chainOf(joining, prefixing).threads(4).build().apply(file(LINES)).read();
    assertThat(result.equals(">" + LINES.replace("\n", ""))).isTrue();
  }

  @Test
  void aFailureHasItsLineInTheWholeInput() throws IOException {
    Filter failing =
        reactingAt(
            ">line number 345678\n",
            (context, line) -> {
              throw context.failure(line, "no");
            });
    Text result = TestProviders.chainOf(prefixing, failing).threads(4).build().apply(file(LINES));
    assertThatThrownBy(result::read)
        .isInstanceOf(FilterException.class)
        .hasMessageContaining("in:345678");
  }

  private List<Problem> warningsOnThreads(Reaction reaction) throws IOException {
    List<Problem> warnings = new ArrayList<>();
    TestProviders.chainOf(reactingAt("line number 345678\n", reaction))
        .threads(4)
        .warnings(warnings::add)
        .build()
        .apply(file(LINES))
        .read();
    return warnings;
  }

  @Test
  void aWarningHasItsLineInTheWholeInput() throws IOException {
    List<Problem> warnings = warningsOnThreads((context, line) -> context.warn(line, "look"));
    assertThat(warnings).singleElement().asString().contains("in:345678");
  }

  @Test
  void aWarningKeepsItsRemedyForTheHostToWord() throws IOException {
    List<Problem> warnings =
        warningsOnThreads((context, line) -> context.warn(line, "look", Remedy.NAME_FORMAT));
    assertThat(warnings).map(Problem::remedy).containsExactly(Optional.of(Remedy.NAME_FORMAT));
  }

  @Test
  void thereAreNoThreadsUnlessAskedNorForASmallFileOrAStream() throws IOException {
    TestProviders.chainOf(prefixing).build().apply(file(LINES)).read();
    Chain threaded = TestProviders.chainOf(prefixing).threads(4).build();
    threaded.apply(file(LINES.substring(0, 1 << 20))).read();
    threaded.openStream(new ByteArrayInputStream(LINES.getBytes(UTF_8))).readAllBytes();
    assertThat(streams).hasValue(3);
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void aFilterWithoutIndependentLinesSeesOneStream() throws IOException {
    Filter silent = (in, context) -> prefixing.open(in, context);
    TestProviders.chainOf(silent).threads(4).build().apply(file(LINES)).read();
    assertThat(streams).hasValue(1);
  }

  @Test
  void stagesWhoseChunksWouldNotFitInMemoryStayOnOneThread() throws IOException {
    Filter counting =
        Filter.withIndependentLines(
            (in, context) -> {
              threads.add(Thread.currentThread());
              return in;
            });

    Text result =
        TestProviders.chainOf(Collections.nCopies(200, counting).toArray(new Filter[0]))
            .threads(16)
            .build()
            .apply(file(LINES));

    assertThat(result.read().equals(LINES)).isTrue();
    assertThat(threads).containsExactly(Thread.currentThread());
  }
}
