package org.filterchain.filters.formats;

import java.util.Optional;
import org.filterchain.filters.formats.data.PropertiesEscaper;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.text.StreamContext;

/** {@code properties}: a key or a value in a properties file. */
public final class PropertiesFormat implements Format {
  @Override
  public Declaration declaration() {
    return Declaration.of("properties", "A key or a value in a properties file.")
        .withExample(
            Example.of("expandproperties escape=properties", "city=${v}", "city=K\\u00f6ln")
                .withProperty("v", "Köln"));
  }

  @Override
  public boolean claims(String fileName) {
    return FileExtensions.hasAny(fileName, "properties");
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.of(new PropertiesEscaper());
  }
}
