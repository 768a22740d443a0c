package org.filterchain.filters.formats;

import java.util.Optional;
import org.filterchain.filters.formats.data.CsvEscaper;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.text.StreamContext;

/** {@code csv}: a CSV field. A value that a spreadsheet would run as a formula is refused. */
public final class CsvFormat implements Format {
  @Override
  public Declaration declaration() {
    return Declaration.of(
            "csv", "A CSV field. A value that a spreadsheet would run as a formula is refused.")
        .withExample(
            Example.of("expandproperties escape=csv", "1,${v}", "1,\"a, b\"")
                .withProperty("v", "a, b"));
  }

  @Override
  public boolean claims(String fileName) {
    return FileExtensions.hasAny(fileName, "csv");
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.of(new CsvEscaper());
  }
}
