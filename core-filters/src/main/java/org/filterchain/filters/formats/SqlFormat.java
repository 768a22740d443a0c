package org.filterchain.filters.formats;

import java.util.Optional;
import org.filterchain.filters.formats.data.SqlEscaper;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Example;
import org.filterchain.spi.Format;
import org.filterchain.text.StreamContext;

/** {@code sql}: standard SQL. Values are escaped for a string or a quoted identifier. */
public final class SqlFormat implements Format {
  @Override
  public Declaration declaration() {
    return Declaration.of(
            "sql", "Standard SQL. Values are escaped for a string or a quoted identifier.")
        .withExample(
            Example.of("expandproperties escape=sql", "values ('${v}')", "values ('it''s')")
                .withProperty("v", "it's"));
  }

  @Override
  public boolean claims(String fileName) {
    return FileExtensions.hasAny(fileName, "sql ddl");
  }

  @Override
  public Optional<Escaper> escaper(StreamContext context) {
    return Optional.of(new SqlEscaper(context));
  }
}
