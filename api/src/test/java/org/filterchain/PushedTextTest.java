package org.filterchain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.filterchain.spi.Filter;
import org.filterchain.testing.Sweep;
import org.filterchain.testing.Sweeps;
import org.filterchain.testing.TestProviders;
import org.filterchain.text.FilterException;
import org.filterchain.text.Rewriter;
import org.junit.jupiter.api.Test;

/** A chain around a {@link Writer} or an {@link OutputStream}. */
class PushedTextTest {
  private static final Chain MARK =
      Chain.builder(TestProviders.registry().build()).addPipe("mark > | same").build();

  private static Chain chainOf(Rewriter rewriter) {
    return TestProviders.chainOf(Filter.of(rewriter)).build();
  }

  private static boolean isAThreadLeft() {
    return Thread.getAllStackTraces().keySet().stream()
        .anyMatch(thread -> thread.getName().equals("filterchain-writer"));
  }

  @Test
  @Sweep
  void afterEachFlushAllWholeLinesHaveArrivedHoweverTheWritesAreCut() throws IOException {
    Random random = new Random(1);
    List<String> pieces = List.of("a", "é", "😀", "\n", "b\n", "x".repeat(700), "y".repeat(9000));
    for (int round = 0; round < Sweeps.cases(200); round++) {
      String text =
          Stream.generate(() -> pieces.get(random.nextInt(pieces.size())))
              .limit(random.nextInt(20))
              .collect(Collectors.joining());
      byte[] utf8 = text.getBytes(UTF_8);
      int longest = 1 << random.nextInt(4, 15);
      StringWriter chars = new StringWriter();
      try (Writer writer = MARK.openWriter(chars)) {
        for (int at = 0, end; at < text.length(); at = end) {
          end = Math.min(text.length(), at + 1 + random.nextInt(longest));
          writer.write(text, at, end - at);
          if (random.nextBoolean()) {
            writer.flush();
            assertThat(chars)
                .hasToString(MARK.apply(text.substring(0, text.lastIndexOf('\n', end - 1) + 1)));
          }
        }
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (OutputStream stream = MARK.openOutputStream(bytes)) {
        for (int at = 0, end; at < utf8.length; at = end) {
          end = Math.min(utf8.length, at + 1 + random.nextInt(longest));
          stream.write(utf8, at, end - at);
          stream.flush();
          String written = new String(utf8, 0, end, UTF_8);
          assertThat(bytes.toString(UTF_8))
              .isEqualTo(MARK.apply(written.substring(0, written.lastIndexOf('\n') + 1)));
        }
      }
      assertThat(List.of(chars.toString(), bytes.toString(UTF_8))).containsOnly(MARK.apply(text));
    }
    assertThat(isAThreadLeft()).isFalse();
  }

  @Test
  void aTokenThatIsHeldAcrossManyFlushesArrivesWithItsEnd() throws IOException {
    StringWriter target = new StringWriter();
    Rewriter bySemicolon =
        (text, last, out) -> {
          int end = last ? text.length() : text.lastIndexOf(';', text.length()) + 1;
          out.write(text, 0, end);
          return end;
        };
    try (Writer writer = chainOf(bySemicolon).openWriter(target)) {
      for (char c : ("a".repeat(2000) + ";").toCharArray()) {
        writer.write(c);
        writer.flush();
      }
      assertThat(target.toString()).hasSize(2001);
    }
  }

  @Test
  void aFiltersFailureIsThrownToTheWriterAgainAndAgainAndTheTargetIsClosed() throws IOException {
    List<String> calls = new ArrayList<>();
    Writer target =
        new StringWriter() {
          @Override
          public void close() {
            calls.add("close");
          }
        };
    Writer writer =
        chainOf(
                (text, last, out) -> {
                  throw new IllegalStateException("no");
                })
            .openWriter(target);
    writer.write("a");

    assertThatThrownBy(writer::flush)
        .isInstanceOf(FilterException.class)
        .hasMessage("input: f0: no");
    assertThat(isAThreadLeft()).isFalse();
    assertThatThrownBy(() -> writer.write("b")).hasMessage("input: f0: no");
    assertThatThrownBy(writer::close).hasMessage("input: f0: no");
    writer.close();
    assertThat(calls).containsExactly("close");
    assertThat(target).hasToString("");
  }

  @Test
  void theTargetIsCalledOnTheWritingThreadAndItsFailureEndsTheChain() throws IOException {
    Thread writing = Thread.currentThread();
    OutputStream stream =
        MARK.openOutputStream(
            new OutputStream() {
              @Override
              public void write(int octet) throws IOException {
                throw new IOException("full on " + Thread.currentThread().getName());
              }
            });
    stream.write("a\nb".getBytes(UTF_8));

    assertThatThrownBy(stream::flush).hasMessage("full on " + writing.getName());
    assertThat(isAThreadLeft()).isFalse();
  }

  @Test
  void aChainThatEndsEarlyIgnoresTheRest() throws IOException {
    StringWriter target = new StringWriter();
    Rewriter first =
        (text, last, out) -> {
          out.write(text, 0, 1);
          return Rewriter.DONE;
        };
    try (Writer writer = chainOf(first).openWriter(target)) {
      writer.write("ab".repeat(50_000));
    }
    assertThat(target).hasToString("a");
  }

  @Test
  void anInterruptedThreadCanWriteAndAWarningCanBeLoggedToTheSameWriter() throws IOException {
    StringWriter target = new StringWriter();
    PrintWriter[] log = new PrintWriter[1];
    log[0] =
        new PrintWriter(
            MARK.withWarnings(warning -> log[0].print(warning + "\n")).openWriter(target));

    Thread.currentThread().interrupt();
    log[0].print("a\n\n");
    log[0].flush();
    log[0].close();

    assertThat(Thread.interrupted()).isTrue();
    assertThat(target).hasToString(">a\n>\n>input: mark: a line is blank\n");
  }

  @Test
  void halfASurrogatePairIsReplacedAndTheTextGoesOn() throws IOException {
    StringWriter target = new StringWriter();
    try (Writer writer = MARK.openWriter(target)) {
      for (String piece :
          List.of("a\uD83D", "\uDE00\uD83D", "\n\uDC80\uD83D", "\uD83D", "\uDE00\uD83D")) {
        writer.write(piece);
        writer.flush();
      }
    }
    assertThat(target).hasToString(">a😀\uFFFD\n>\uFFFD\uFFFD😀\uFFFD");
  }

  @Test
  void bytesThatAreNotUtf8AndABomArriveUnchanged() throws IOException {
    byte[] bytes = {
      (byte) 0xEF, (byte) 0xBB, (byte) 0xBF, 'a', (byte) 0xFF, '\r', '\n', (byte) 0xC3
    };
    ByteArrayOutputStream target = new ByteArrayOutputStream();
    try (OutputStream stream =
        Chain.builder(TestProviders.registry().build())
            .addPipe("same")
            .build()
            .openOutputStream(target)) {
      for (byte octet : bytes) {
        stream.write(octet);
        stream.flush();
      }
    }
    assertThat(target.toByteArray()).isEqualTo(bytes);
  }
}
