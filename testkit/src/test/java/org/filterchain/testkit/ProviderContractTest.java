package org.filterchain.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.filterchain.Registry;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Filter;
import org.filterchain.spi.FilterProvider;
import org.filterchain.spi.Settings;
import org.filterchain.text.Block;
import org.filterchain.text.Lines;
import org.filterchain.text.Source;
import org.junit.jupiter.api.Test;

/** The contract passes a correct provider, and catches each kind of broken one. */
class ProviderContractTest {
  private record Subject(Filter filter) implements FilterProvider {
    @Override
    public Declaration declaration() {
      return Declaration.of("subject", "Drops lines that hold ab.")
          .withExample("subject", "x\nab\ny\n", "x\ny\n");
    }

    @Override
    public Filter filter(Settings settings) {
      return filter;
    }
  }

  private static final Block AB = Block.of("ab");
  private static final Lines.Handler CORRECT =
      (line, out) -> out.write(line.contains(AB) ? Block.EMPTY : line);

  private static List<String> failures(Filter filter) {
    Subject subject = new Subject(filter);
    return failures(
        new ProviderContract(subject) {
          @Override
          protected Registry registry() {
            return Registry.builder().add(subject).build();
          }
        });
  }

  private static List<String> failures(ProviderContract contract) {
    return contract
        .contract()
        .filter(test -> catchThrowable(test.getExecutable()::execute) != null)
        .map(test -> test.getDisplayName().replace("subject: ", ""))
        .toList();
  }

  @Test
  void passesACorrectFilter() {
    assertThat(failures(Filter.of(Lines.each(CORRECT)))).isEmpty();
  }

  @Test
  void catchesAProviderThatIsNotRegistered() {
    assertThat(failures(new ProviderContract(new Subject(Filter.of(Lines.each(CORRECT)))) {}))
        .contains("is discovered");
  }

  @Test
  void catchesAWrongExample() {
    assertThat(failures((in, context) -> in)).contains("gives its examples' results");
  }

  @Test
  void catchesAFilterThatAssumesABlockHoldsWholeLines() {
    assertThat(
            failures(Filter.of((text, last, out) -> Lines.each(CORRECT).rewrite(text, true, out))))
        .contains("gives the same result at every block size")
        .doesNotContain("gives its examples' results");
  }

  @Test
  void catchesACrashOnEmptyInput() {
    Filter filter =
        (in, context) -> {
          Block first = in.read().copy();
          Iterator<Block> head = List.of(first).iterator();
          return Lines.each(CORRECT).open(() -> head.hasNext() ? head.next() : in.read(), context);
        };
    assertThat(failures(filter)).containsExactly("takes empty input");
  }

  @Test
  void catchesStateThatStreamsShare() {
    AtomicInteger lines = new AtomicInteger();
    Filter resetOnOpen =
        (in, context) -> {
          lines.set(0);
          return Lines.each(
                  (line, out) -> out.write(lines.incrementAndGet() == 2 ? Block.EMPTY : line))
              .open(in, context);
        };
    assertThat(failures(resetOnOpen))
        .contains("shares no state between streams")
        .doesNotContain("gives its examples' results");
  }

  @Test
  void catchesAFilterThatWorksOnOneThreadOnly() {
    Thread owner = Thread.currentThread();
    Filter filter =
        (in, context) ->
            Thread.currentThread() == owner ? Lines.each(CORRECT).open(in, context) : in;
    assertThat(failures(filter)).containsExactly("shares no state between threads");
  }

  @Test
  void catchesAFilterThatCannotBeClosedEarly() {
    Filter filter =
        (in, context) -> {
          Source correct = Lines.each(CORRECT).open(in, context);
          return new Source() {
            @Override
            public Block read() throws IOException {
              return correct.read();
            }

            @Override
            public void close() throws IOException {
              if (correct.read() != null) {
                throw new IOException("not at the end");
              }
            }
          };
        };
    assertThat(failures(filter)).containsExactly("closes");
  }

  @Test
  void catchesALineNumbererThatClaimsIndependentLines() {
    Filter numberer =
        (in, context) -> {
          int[] lines = {0};
          return Lines.each(
                  (line, out) -> {
                    out.write(Block.of(++lines[0] > 3 ? lines[0] + " " : ""));
                    CORRECT.accept(line, out);
                  })
              .open(in, context);
        };
    assertThat(failures(numberer)).isEmpty();
    assertThat(failures(Filter.withIndependentLines(numberer)))
        .containsExactly("claims independent lines only if they are");
  }
}
