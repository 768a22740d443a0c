package org.filterchain.ant.hosting;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import org.filterchain.syntax.Location;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;
import org.filterchain.text.FilterException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RewordingReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.txt | NAME_ENCODING | a.txt:3: failed: set the task's encoding
          ''    | RAISE_BUFFER  | failed: give the build a larger heap, or split the file
          """)
  void aFailureKeepsItsLocationAndGetsTheHostsRemedy(String source, Remedy remedy, String message) {
    Problem problem = Problem.at(new Location(source, 3, 0), "failed").with(remedy);
    Reader reader =
        new RewordingReader(
            new Reader() {
              @Override
              public int read(char[] buffer, int offset, int length) throws IOException {
                throw new FilterException(List.of(problem), null);
              }

              @Override
              public void close() {}
            });
    assertThatThrownBy(reader::read).isInstanceOf(FilterException.class).hasMessage(message);
    assertThatThrownBy(() -> reader.read(new char[8])).hasMessage(message);
  }
}
